#include "world/script/builder.h"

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
