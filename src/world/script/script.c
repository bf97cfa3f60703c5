#include "world/script/script.h"

#include "base/error.h"
#include "world/script/builder.h"

#include <stdlib.h>
#include <string.h>

static bool check_version(const builder *b, const statement *first)
{
    if (first == NULL || strcmp(first->fields->key, "hither-scene") != 0) {
        error_set(b->error, HI_ERROR_ARGUMENT, "%s:%d: a scene file begins with 'hither-scene 1'",
                  b->source->name, first != NULL ? first->fields->line : 1);
        return false;
    }
    settings from = settings_open(b->source->name, first, 0, b->error);
    if (builder_check_form(&from, 1, false, " 1") && strcmp(first->fields->items[0], "1") != 0) {
        settings_fail(&from, NULL, "this Hither reads scene files of version 1, not %.60s",
                      first->fields->items[0]);
    }
    return settings_finish(&from);
}

static bool run_statements(builder *b, const statement *first)
{
    uint64_t placements = 0;
    for (const statement *each = first; each != NULL; each = each->next) {
        const char *keyword = each->fields->key;
        staging_reader *read = staging_reader_for(keyword);
        if (read != NULL) {
            settings from = settings_open(b->source->name, each, 0, b->error);
            if (builder_check_form(&from, 0, false, " NAME=VALUE ...")) {
                read(b->target, &from);
            }
            if (!settings_finish(&from)) {
                return false;
            }
        } else if (!definitions_include(keyword) && !placement_run(b, each, placements++)) {
            return false;
        }
    }
    return true;
}

/* Outside quotes, white space of any kind becomes a plain space. Returns the end of the copy. */
static char *copy_line(char *out, text_span line)
{
    for (bool quoted = false; line.begin < line.end;) {
        const size_t space = quoted ? 0 : text_space_length(line);
        quoted = quoted != (*line.begin == '"');
        *out++ = (char)(space > 0 ? ' ' : *line.begin);
        line.begin += space > 0 ? space : 1;
    }
    return out;
}

/* A terminated copy in which every line ends in \n. */
static char *plain_lines(const script_source *source, hi_error *error)
{
    char *text = malloc(text_length(source->text) + 2);
    if (text == NULL) {
        error_no_memory(error);
        return NULL;
    }
    char *end = text;
    text_lines lines = {.name = source->name, .rest = source->text};
    for (text_span line; text_next_line(&lines, &line);) {
        if (memchr(line.begin, '\0', text_length(line)) != NULL) {
            text_fail(&lines, error, "a scene file is text, but this line holds a zero byte");
            free(text);
            return NULL;
        }
        end = copy_line(end, line);
        *end++ = '\n';
    }
    *end = '\0';
    return text;
}

bool script_run(world *target, const script_source *source, hi_error *error)
{
    builder b = {.target = target,
                 .source = source,
                 .error = error,
                 .vertices_left = source->limits.vertices,
                 .texels_left = source->limits.texels,
                 .copies_left = source->limits.copies};
    syntax_tree tree = {0};
    char *text = plain_lines(source, error);
    const bool done = text != NULL && syntax_parse(source->name, text, &tree, error) &&
                      check_version(&b, tree.first) && definitions_collect(&b, tree.first) &&
                      assets_build(&b) && run_statements(&b, tree.first->next);
    linear_light_derive(target);
    definitions_free(&b);
    syntax_free(&tree);
    free(text);
    return done;
}
