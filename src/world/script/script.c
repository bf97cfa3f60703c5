#include "world/script/script.h"

#include "base/error.h"
#include "world/script/builder.h"

#include <stdlib.h>
#include <string.h>

static bool run_statements(builder *b, const statement *first)
{
    uint64_t placements = 0;
    for (const statement *each = first; each != NULL; each = each->next) {
        const char *keyword = each->fields->key;
        staging_reader *read = staging_reader_for(keyword);
        if (read != NULL) {
            settings from = settings_open(b->source->name, each, 0, b->error);
            if (version_allows(b, &from) &&
                builder_check_form(&from, 0, false, " NAME=VALUE ...")) {
                read(b, &from);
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
                 .map_texels_left = 4 * source->limits.texels,
                 .copies_left = source->limits.copies};
    syntax_tree tree = {0};
    char *text = plain_lines(source, error);
    const bool done = text != NULL && syntax_parse(source->name, text, &tree, error) &&
                      version_read(&b, tree.first) && definitions_collect(&b, tree.first) &&
                      survey_limits(&b, tree.first->next) && assets_build(&b) &&
                      models_check_choices(&b) && run_statements(&b, tree.first->next);
    linear_light_derive(target);
    definitions_free(&b);
    syntax_free(&tree);
    free(text);
    return done;
}
