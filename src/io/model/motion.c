/* Keeps the nodes and lights of a placed model in step with time. */
#include "io/model/animation.h"
#include "io/model/array.h"

#include <math.h>

typedef struct lamp {
    hi_node *node;
    hi_light light;
} lamp;

struct model_motion {
    model_animation animation;
    hi_node **nodes; /* One for each channel. */
    lamp *lamps;
    hi_light *lights; /* Room for each lamp in world space. */
    size_t lamp_count;
};

static bool add_channel(model_motion *motion, const model_channel *from, hi_node *node)
{
    model_animation *animation = &motion->animation;
    if (!array_make_room(&motion->nodes, animation->channel_count, sizeof(hi_node *)) ||
        !ARRAY_APPEND(animation->channels, animation->channel_count, (model_channel){0})) {
        return false;
    }
    motion->nodes[animation->channel_count - 1] = node;
    model_channel *to = &animation->channels[animation->channel_count - 1];
    for (int i = 0; i < MODEL_TRACK_COUNT; i++) {
        const size_t size = from->tracks[i].count * sizeof(model_key);
        to->tracks[i] = from->tracks[i];
        to->tracks[i].keys = malloc(size);
        if (to->tracks[i].keys == NULL) {
            return false;
        }
        memcpy(to->tracks[i].keys, from->tracks[i].keys, size);
    }
    return true;
}

model_motion *model_motion_create(const model *source, const model_playlist *playing,
                                  hi_node *const *nodes)
{
    model_motion *motion = calloc(1, sizeof *motion);
    if (motion == NULL) {
        return NULL;
    }
    motion->animation.duration = playing->duration;
    bool ok = array_resize(&motion->lights, source->light_count, sizeof *motion->lights);
    for (size_t i = 0; ok && i < source->node_count; i++) {
        ok = playing->channels[i] == NULL || add_channel(motion, playing->channels[i], nodes[i]);
    }
    for (size_t i = 0; ok && i < source->light_count; i++) {
        const model_light *light = &source->lights[i];
        ok = ARRAY_APPEND(motion->lamps, motion->lamp_count,
                          (lamp){nodes[light->node], light->light});
    }
    if (!ok) {
        model_motion_destroy(motion);
        return NULL;
    }
    return motion;
}

bool model_motion_moves(const model_motion *motion)
{
    return motion != NULL && motion->animation.channel_count > 0;
}

void model_motion_set_time(const model_motion *motion, double seconds)
{
    for (size_t i = 0; motion != NULL && i < motion->animation.channel_count; i++) {
        const hi_mat4 transform =
            model_channel_at(&motion->animation.channels[i], motion->animation.duration, seconds);
        hi_node_set_transform(motion->nodes[i], &transform);
    }
}

/* False for a lamp whose node has no place, or gives it no direction. */
static bool place_lamp(const lamp *source, hi_light *light)
{
    const hi_mat4 to_world = hi_node_world_transform(source->node);
    const hi_vec3 ahead = source->light.direction;
    const hi_vec4 turned = hi_mat4_apply(to_world, (hi_vec4){ahead.x, ahead.y, ahead.z, 0});
    *light = source->light;
    light->position = hi_mat4_point(to_world, light->position);
    light->direction = hi_vec3_unit((hi_vec3){turned.x, turned.y, turned.z});
    const double aim = hi_vec3_length(light->direction);
    return isfinite(hi_vec3_length(light->position) + aim) &&
           (light->kind == HI_LIGHT_POINT || aim > 0);
}

const hi_light *model_motion_lights(model_motion *motion, size_t *count)
{
    *count = 0;
    for (size_t i = 0; motion != NULL && i < motion->lamp_count; i++) {
        *count += place_lamp(&motion->lamps[i], &motion->lights[*count]) ? 1 : 0;
    }
    return motion != NULL ? motion->lights : NULL;
}

void model_motion_destroy(model_motion *motion)
{
    if (motion != NULL) {
        model_animation_free(&motion->animation);
        free(motion->nodes);
        free(motion->lamps);
        free(motion->lights);
        free(motion);
    }
}
