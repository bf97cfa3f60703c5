/* The table of named things. */
#include "base/error.h"
#include "world/script/builder.h"

#include <stdlib.h>
#include <string.h>

static const struct definition_form {
    const char *keyword, *form;
    size_t words;
} forms[] = {
    [DEFINES_TEXTURE] = {"texture", " NAME KIND NAME=VALUE ...", 2},
    [DEFINES_MATERIAL] = {"material", " NAME NAME=VALUE ...", 1},
    [DEFINES_SHAPE] = {"shape", " NAME KIND NAME=VALUE ...", 2},
    [DEFINES_MODEL] = {"model", " NAME file=FILE", 1},
    [DEFINES_GROUP] = {"group", " NAME { ... }", 1},
};

static const struct definition_form *form_of(const char *keyword)
{
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (strcmp(forms[i].keyword, keyword) == 0) {
            return &forms[i];
        }
    }
    return NULL;
}

bool definitions_include(const char *keyword)
{
    return form_of(keyword) != NULL;
}

static int compare(definition_kind kind, const char *name, const definition *other)
{
    const int own_space = kind < DEFINES_SHAPE ? (int)kind : DEFINES_SHAPE;
    const int other_space = other->kind < DEFINES_SHAPE ? (int)other->kind : DEFINES_SHAPE;
    /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): by_name lists only named entries. */
    return own_space != other_space ? own_space - other_space : strcmp(name, other->name);
}

/* Returns whether the name is in `by_name`, and sets where it is or belongs. */
static bool locate(const builder *b, definition_kind kind, const char *name, size_t *place)
{
    size_t low = 0;
    for (size_t high = b->definition_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (compare(kind, name, &b->definitions[b->by_name[middle]]) > 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *place = low;
    return low < b->definition_count && compare(kind, name, &b->definitions[b->by_name[low]]) == 0;
}

definition *builder_find(const builder *b, settings *from, const char *key, definition_kind kind,
                         const char *name)
{
    size_t place = 0;
    if (locate(b, kind, name, &place)) {
        return &b->definitions[b->by_name[place]];
    }
    settings_fail(from, key, "there is no %s called '%.60s'",
                  kind == DEFINES_SHAPE ? "shape, model or group" : forms[kind].keyword, name);
    return NULL;
}

const hi_material *builder_material(const builder *b, settings *from, const char *key)
{
    const field *names = settings_find(from, key);
    if (names == NULL) {
        return NULL;
    }
    const char *name = names->count > 0 ? settings_pick(from, names) : "";
    const definition *found = builder_find(b, from, key, DEFINES_MATERIAL, name);
    return found != NULL ? found->material : NULL;
}

settings definition_open(const builder *b, const definition *d, size_t variant, hi_error *error)
{
    return settings_open(b->source->name, d->source, seed_with_text(variant, d->name), error);
}

kind_name definition_kind_name(const definition *d)
{
    kind_name kind;
    (void)snprintf(kind.letters, sizeof kind.letters, "%s", d->source->fields->items[1]);
    text_make_lower_case(kind.letters);
    return kind;
}

static bool collect(builder *b, const statement *source, const struct definition_form *form)
{
    const definition_kind kind = (definition_kind)(form - forms);
    settings from = settings_open(b->source->name, source, 0, b->error);
    if (!builder_check_form(&from, form->words, kind == DEFINES_GROUP, form->form)) {
        return false;
    }
    if (b->definition_count == SCRIPT_MAX_DEFINITIONS) {
        return settings_fail(&from, NULL, "a scene may name at most 4096 things");
    }
    const char *name = source->fields->items[0];
    size_t place = 0;
    if (locate(b, kind, name, &place)) {
        return settings_fail(&from, NULL, "'%.60s' is already defined on line %d", name,
                             b->definitions[b->by_name[place]].source->fields->line);
    }
    memmove(b->by_name + place + 1, b->by_name + place,
            (b->definition_count - place) * sizeof *b->by_name);
    b->by_name[place] = b->definition_count;
    b->definitions[b->definition_count++] =
        (definition){.kind = kind, .name = name, .source = source};
    return true;
}

bool definitions_collect(builder *b, const statement *first)
{
    size_t room = 0;
    for (const statement *each = first; each && room < SCRIPT_MAX_DEFINITIONS; each = each->next) {
        room++;
    }
    b->definitions = calloc(room + 1, sizeof *b->definitions);
    b->by_name = calloc(room + 1, sizeof *b->by_name);
    if (b->definitions == NULL || b->by_name == NULL) {
        error_no_memory(b->error);
        return false;
    }
    for (const statement *each = first; each != NULL; each = each->next) {
        const struct definition_form *form = form_of(each->fields->key);
        if (form != NULL && !collect(b, each, form)) {
            return false;
        }
    }
    return true;
}

void definitions_free(builder *b)
{
    for (size_t i = 0; i < b->definition_count; i++) {
        free(b->definitions[i].ground.heights);
        image_free(&b->definitions[i].picture);
    }
    free(b->definitions);
    free(b->by_name);
}
