#include "world/script/builder.h"

#include "io/file/file_name.h"

bool builder_may_go_on(const builder *b, settings *from)
{
    const load_monitor *monitor = b->source->monitor;
    if (monitor != NULL && atomic_load(&monitor->cancel)) {
        settings_fail(from, NULL, "loading was cancelled");
    }
    return !from->failed;
}

bool builder_check_form(settings *from, size_t count, bool takes_block, const char *form)
{
    if (from->source->fields->count != count || from->source->has_block != takes_block) {
        settings_fail(from, NULL, "expected '%s%s'", from->source->fields->key, form);
    }
    return !from->failed;
}

char *builder_find_file(const builder *b, settings *from)
{
    settings_require(from, "file");
    const char *reference = settings_word(from, "file");
    if (!settings_finish(from)) {
        return NULL;
    }
    char *file = b->source->limits.files ? file_name_resolve(b->source->name, reference) : NULL;
    if (file == NULL) {
        settings_fail(from, "file", "cannot find the file '%s'", reference);
    }
    return file;
}

void builder_warn(const builder *b, const char *line)
{
    const load_monitor *monitor = b->source->monitor;
    if (monitor != NULL && monitor->warn != NULL) {
        monitor->warn(monitor->context, line);
    }
}
