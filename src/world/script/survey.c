/* Adds up what a scene file asks for before any of it is made, so that one past a limit is refused
 * at once. Each sum is a lower bound. Other mistakes are left to the passes that follow. */
#include "world/script/builder.h"
#include "world/textures/pattern.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 64, UNKNOWN = -1 };

static bool refuse_at(const builder *b, const statement *source, const char *key,
                      const char *message)
{
    settings from = settings_open(b->source->name, source, 0, b->error);
    return settings_fail(&from, key, "%s", message);
}

/* Notes each generated picture's size, for the materials. */
static bool survey_textures(builder *b)
{
    int64_t left = b->source->limits.texels;
    for (definition *d = b->definitions; d < b->definitions + b->definition_count; d++) {
        settings from = definition_open(b, d, 0, NULL);
        pattern p;
        if (d->kind != DEFINES_TEXTURE ||
            !pattern_read(&from, definition_kind_name(d).letters, &p)) {
            continue;
        }
        d->picture = (image){NULL, p.size[0], p.size[1]};
        left -= (int64_t)p.size[0] * p.size[1];
        if (left < 0) {
            return refuse_at(b, d->source, "size",
                             "the scene's generated textures have too many texels");
        }
    }
    return true;
}

static bool survey_materials(builder *b)
{
    int64_t left = b->map_texels_left;
    for (definition *d = b->definitions; b->version > 1 && d < b->definitions + b->definition_count;
         d++) {
        if (d->kind != DEFINES_MATERIAL) {
            continue;
        }
        settings from = definition_open(b, d, 0, NULL);
        d->choice = material_read_maps(b, &from);
        left -= maps_new_texels(b, d);
        if (left < 0) {
            return refuse_at(b, d->source, NULL, TOO_MANY_MAP_TEXELS);
        }
    }
    return true;
}

static bool survey_shapes(const builder *b)
{
    atomic_llong left = b->source->limits.vertices;
    for (const definition *d = b->definitions; d < b->definitions + b->definition_count; d++) {
        for (int32_t variant = 0, variants = d->kind == DEFINES_SHAPE; variant < variants;
             variant++) {
            settings from = definition_open(b, d, (size_t)variant, NULL);
            variants = settings_int(&from, "variants", 1, 1, SCRIPT_MAX_VARIANTS);
            shape counted = {.source = &from, .vertex_budget = &left, .only_counts = true};
            shape_generate(&counted, definition_kind_name(d).letters);
            shape_free(&counted);
        }
        if (left < 0) {
            return refuse_at(b, d->source, NULL, TOO_MANY_VERTICES);
        }
    }
    return true;
}

typedef struct census {
    const builder *b;
    int64_t most;      /* Any greater number is cut to one more. */
    int64_t *in_group; /* For each definition; UNKNOWN at first. */
} census;

static bool is_drawn_by_lot(settings *from, const char *key)
{
    const field *given = settings_find(from, key);
    bool is_range = false;
    for (size_t i = 0; given != NULL && i < given->count; i++) {
        is_range = is_range || strstr(given->items[i], "..") != NULL;
    }
    return is_range;
}

static int64_t capped(const census *tally, int64_t copies)
{
    return copies > tally->most ? tally->most + 1 : copies;
}

static int64_t copies_in_block(const census *tally, const statement *first, int32_t depth);

/* NOLINTBEGIN(misc-no-recursion): `depth` bounds it. */

/* The fewest that any of the statement's names would bring. */
static int64_t copies_in_names(const census *tally, settings *from, int32_t depth)
{
    const field *head = from->source->fields;
    int64_t fewest = head->count > 0 ? tally->most + 1 : 0;
    for (size_t i = 0; i < head->count && fewest > 0; i++) {
        const definition *thing = builder_find(tally->b, from, NULL, DEFINES_SHAPE, head->items[i]);
        if (thing == NULL || thing->kind != DEFINES_GROUP) {
            return 0;
        }
        int64_t *known = &tally->in_group[thing - tally->b->definitions];
        if (*known == UNKNOWN) {
            *known = 0; /* For a group that contains itself. */
            *known = copies_in_block(tally, thing->source->child, depth + 1);
        }
        fewest = *known < fewest ? *known : fewest;
    }
    return fewest;
}

static int64_t copies_in_statement(const census *tally, const statement *source, int32_t depth)
{
    if (strcmp(source->fields->key, "place") != 0 || depth > DEEPEST) {
        return 0;
    }
    settings from = settings_open(tally->b->source->name, source, 0, NULL);
    int32_t counts[3] = {1, 1, 1};
    if (!is_drawn_by_lot(&from, "count") && !is_drawn_by_lot(&from, "grid")) {
        placement_read_counts(&from, counts);
    }
    const int64_t own = capped(tally, (int64_t)counts[0] * counts[1] * counts[2]);
    const bool keeps_all = settings_find(&from, "chance") == NULL &&
                           settings_find(&from, "on") == NULL &&
                           settings_find(&from, "distances") == NULL;
    const int64_t inside = keeps_all ? copies_in_block(tally, source->child, depth + 1) +
                                           copies_in_names(tally, &from, depth)
                                     : 0;
    return from.failed ? 0 : capped(tally, own * (1 + inside));
}

static int64_t copies_in_block(const census *tally, const statement *first, int32_t depth)
{
    int64_t sum = 0;
    for (const statement *each = first; each != NULL; each = each->next) {
        sum = capped(tally, sum + copies_in_statement(tally, each, depth));
    }
    return sum;
}

/* NOLINTEND(misc-no-recursion) */

static bool survey_copies(const builder *b, const statement *first)
{
    int64_t in_group[SCRIPT_MAX_DEFINITIONS];
    const census tally = {b, b->source->limits.copies, in_group};
    for (size_t i = 0; i < b->definition_count; i++) {
        in_group[i] = UNKNOWN;
    }
    int64_t left = tally.most;
    for (const statement *each = first; each != NULL; each = each->next) {
        left -= copies_in_statement(&tally, each, 0);
        if (left < 0) {
            return refuse_at(b, each, NULL, TOO_MANY_COPIES);
        }
    }
    return true;
}

bool survey_limits(builder *b, const statement *first)
{
    return survey_textures(b) && survey_materials(b) && survey_shapes(b) && survey_copies(b, first);
}
