#include "io/model/choice.h"

#include "base/error.h"
#include "io/model/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct menu {
    const char *noun;
    size_t count;
    const char *(*name_of)(const model *source, size_t index); /* May give NULL. */
} menu;

static const char *variant_name(const model *source, size_t index)
{
    return source->variants[index];
}

static const char *animation_name(const model *source, size_t index)
{
    return source->animations[index].name;
}

static const char *camera_name(const model *source, size_t index)
{
    return source->cameras[index].name;
}

static bool refuse(const model *source, const menu *items, const char *wanted, hi_error *error)
{
    char list[sizeof error->message] = "none";
    for (size_t i = 0, used = 0; i < items->count && used < sizeof list; i++) {
        const char *name = items->name_of(source, i);
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu%s%.60s", i > 0 ? ", " : "",
                                 i, name != NULL ? " " : "", name != NULL ? name : "");
    }
    return reader_fail(&(model_reader){.file = model_name(source), .error = error},
                       "there is no %s '%.60s'; it has %s", items->noun, wanted, list);
}

/* A number comes before a name, so that every item can be chosen. */
static bool choose(const model *source, const menu *items, const char *wanted, size_t *index,
                   hi_error *error)
{
    const bool is_number = wanted[0] != '\0' && wanted[strspn(wanted, "0123456789")] == '\0';
    *index = is_number ? strtoul(wanted, NULL, 10) : SIZE_MAX;
    for (size_t i = 0; *index >= items->count && i < items->count; i++) {
        const char *name = items->name_of(source, i);
        *index = name != NULL && strcmp(name, wanted) == 0 ? i : *index;
    }
    return *index < items->count || refuse(source, items, wanted, error);
}

bool model_choose_variant(const model *source, const char *wanted, int32_t *variant,
                          hi_error *error)
{
    const menu items = {"variant", source->variant_count, variant_name};
    size_t index = 0;
    const bool ok = wanted == NULL || choose(source, &items, wanted, &index, error);
    *variant = ok && wanted != NULL ? (int32_t)index : MODEL_NONE;
    return ok;
}

bool model_choose_camera(const model *source, const char *wanted, size_t *index, hi_error *error)
{
    return choose(source, &(menu){"camera", source->camera_count, camera_name}, wanted, index,
                  error);
}

int32_t model_part_material(const model_part *part, int32_t variant)
{
    for (size_t i = 0; i < part->alternative_count; i++) {
        if (part->alternatives[i].variant == variant) {
            return part->alternatives[i].material;
        }
    }
    return part->material;
}

/* `owners` holds the animation that touches each node. */
static bool claim(const model_animation **owners, int32_t node, const model_animation *animation)
{
    const bool is_free = owners[node] == NULL || owners[node] == animation;
    owners[node] = animation;
    return is_free;
}

static bool count_default(const model *source, size_t *count, hi_error *error)
{
    if (source->animation_count < 2) {
        *count = source->animation_count;
        return true;
    }
    const model_animation **owners = calloc(source->node_count + 1, sizeof(model_animation *));
    if (owners == NULL) {
        error_no_memory(error);
        return false;
    }
    bool apart = true;
    for (size_t i = 0; i < source->animation_count; i++) {
        const model_animation *animation = &source->animations[i];
        for (size_t k = 0; apart && k < animation->channel_count; k++) {
            apart = claim(owners, animation->channels[k].node, animation);
        }
        for (size_t k = 0; apart && k < animation->morph_count; k++) {
            apart = claim(owners, animation->morphs[k].node, animation);
        }
    }
    free(owners);
    *count = apart ? source->animation_count : 1;
    return true;
}

static bool choose_range(const model *source, const char *wanted, size_t *first, size_t *count,
                         hi_error *error)
{
    const menu items = {"animation", source->animation_count, animation_name};
    if (wanted == NULL) {
        return count_default(source, count, error);
    }
    if (strcmp(wanted, "none") == 0 || strcmp(wanted, "all") == 0) {
        *count = wanted[0] == 'a' ? items.count : 0;
        return true;
    }
    *count = 1;
    return choose(source, &items, wanted, first, error);
}

static double end_of(const model_track *tracks, size_t count)
{
    double end = 0;
    for (size_t i = 0; i < count; i++) {
        end = fmax(end, tracks[i].keys[tracks[i].count - 1].time);
    }
    return end;
}

/* Where two animations move the same node, the first wins, and the loser adds no time. */
static void add_to_playlist(const model_animation *animation, model_playlist *playing)
{
    size_t won = 0;
    for (size_t i = 0; i < animation->channel_count; i++) {
        const model_channel *channel = &animation->channels[i];
        node_role *role = &playing->roles[channel->node];
        if (role->channel == NULL) {
            role->channel = channel;
            playing->duration = fmax(playing->duration, end_of(channel->tracks, MODEL_TRACK_COUNT));
            won++;
        }
    }
    for (size_t i = 0; i < animation->morph_count; i++) {
        const model_morph_channel *morph = &animation->morphs[i];
        node_role *role = &playing->roles[morph->node];
        role->morphs = role->morphs != NULL ? role->morphs : morph;
        if (role->morphs == morph || (i > 0 && role->morphs + role->morph_count == morph)) {
            role->morph_count++;
            playing->duration = fmax(playing->duration, end_of(&morph->track, 1));
            won++;
        }
    }
    if (won == animation->channel_count + animation->morph_count) {
        playing->duration = fmax(playing->duration, animation->duration);
    }
}

bool model_choose_animation(const model *source, const char *wanted, model_playlist *playing,
                            hi_error *error)
{
    *playing = (model_playlist){0};
    size_t first = 0;
    size_t count = 0;
    if (!choose_range(source, wanted, &first, &count, error)) {
        return false;
    }
    node_role *roles = count > 0 ? calloc(source->node_count + 1, sizeof *roles) : NULL;
    if (roles == NULL) {
        return count == 0 ||
               reader_no_memory(&(model_reader){.file = model_name(source), .error = error});
    }
    *playing = (model_playlist){first, count, roles, 0};
    for (size_t i = first; i < first + count; i++) {
        add_to_playlist(&source->animations[i], playing);
    }
    for (size_t i = 0; i < source->node_count; i++) {
        const int32_t parent = source->nodes[i].parent;
        roles[i].moves = roles[i].channel != NULL || (parent != MODEL_NONE && roles[parent].moves);
    }
    return true;
}

bool model_check_animation(const model *source, const char *wanted, hi_error *error)
{
    size_t first = 0;
    size_t count = 0;
    return wanted == NULL || choose_range(source, wanted, &first, &count, error);
}
