/* How much light a model's own lamps bring to it. */
#include "base/random.h"
#include "io/model/animation.h"
#include "io/survey/survey.h"
#include "math/quantize.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_PROBES = 8192, STEPS_PER_STOP = 4, STOPS = 256, LEVELS = STOPS * STEPS_PER_STOP };

enum { USEFUL_STOPS = 4 };

typedef struct light_meter {
    hi_light lights[HI_MAX_POINT_LIGHTS]; /* In the model's space. */
    size_t light_count;
    double areas[LEVELS]; /* By the logarithm of the light that falls on them; first, the unlit. */
} light_meter;

static double spot_share(const hi_light *light, hi_vec3 to_light)
{
    const double along = -hi_vec3_dot(to_light, light->direction);
    const double outer = hi_cos(light->outer_angle);
    const double share =
        clamp_real((along - outer) / fmax(hi_cos(light->inner_angle) - outer, 0.001), 0, 1);
    return share * share;
}

/* On whichever side faces the light. */
static double lux_at(const hi_light *light, hi_vec3 point, hi_vec3 normal)
{
    const double strength =
        light->intensity * fmax(light->color.r, fmax(light->color.g, light->color.b));
    if (light->kind == HI_LIGHT_DIRECTIONAL) {
        return strength * fabs(hi_vec3_dot(normal, light->direction));
    }
    const hi_vec3 offset = hi_vec3_sub(light->position, point), to_light = hi_vec3_unit(offset);
    const double square = hi_vec3_dot(offset, offset);
    const double reach = light->range > 0 ? square / (light->range * light->range) : 0;
    const double cone = light->kind == HI_LIGHT_SPOT ? spot_share(light, to_light) : 1;
    return strength * fabs(hi_vec3_dot(normal, to_light)) * cone *
           clamp_real(1 - reach * reach, 0, 1) / square;
}

static size_t level_of(double lux)
{
    int exponent = 0;
    const double mantissa = frexp(lux, &exponent);
    if (!(lux > 0 && isfinite(lux)) || abs(exponent) >= STOPS / 2) {
        return 0;
    }
    return (size_t)(exponent + STOPS / 2) * STEPS_PER_STOP +
           (size_t)((2 * mantissa - 1) * STEPS_PER_STOP);
}

static double lux_of(size_t level)
{
    return ldexp(0.5 + ((double)(level % STEPS_PER_STOP) + 0.5) / (2 * STEPS_PER_STOP),
                 (int)(level / STEPS_PER_STOP) - STOPS / 2);
}

static void probe_triangle(light_meter *meter, const hi_vec3 corners[3], uint64_t seed,
                           double weight)
{
    const hi_vec3 across =
        hi_vec3_cross(hi_vec3_sub(corners[1], corners[0]), hi_vec3_sub(corners[2], corners[0]));
    random_state random = {seed};
    const hi_vec3 on_edge = hi_vec3_lerp(corners[1], corners[2], random_real(&random, 0, 1));
    const hi_vec3 point = hi_vec3_lerp(corners[0], on_edge, sqrt(random_real(&random, 0, 1)));
    double lux = 0;
    for (size_t i = 0; i < meter->light_count; i++) {
        lux += lux_at(&meter->lights[i], point, hi_vec3_unit(across));
    }
    meter->areas[level_of(lux)] += weight * hi_vec3_length(across);
}

static void probe_part(light_meter *meter, const model_mesh *mesh, const model_part *part,
                       const hi_mat4 *transform, size_t probes)
{
    const size_t triangles = part->primitive == HI_TRIANGLES ? part->index_count / 3 : 0;
    for (size_t i = 0; triangles > 0 && i < probes; i++) {
        const uint32_t *indices = part->indices + 3 * (size_t)((uint64_t)i * triangles / probes);
        hi_vec3 corners[3];
        for (size_t k = 0; k < 3; k++) {
            const double *p = mesh->positions + 3 * (size_t)indices[k];
            corners[k] = hi_mat4_point(*transform, (hi_vec3){p[0], p[1], p[2]});
        }
        probe_triangle(meter, corners, i, (double)triangles / (double)probes);
    }
}

static void probe_model(light_meter *meter, const model *source, const hi_mat4 *transforms)
{
    for (size_t i = 0; i < source->node_count; i += 1 + source->node_count / MOST_PROBES) {
        const int32_t index = source->nodes[i].mesh;
        const model_mesh *mesh = index != MODEL_NONE ? &source->meshes[index] : &(model_mesh){0};
        for (size_t j = 0; j < mesh->part_count; j++) {
            probe_part(meter, mesh, &mesh->parts[j], &transforms[i],
                       1 + MOST_PROBES / source->node_count / mesh->part_count);
        }
    }
}

static void gather_lights(light_meter *meter, const model *source, const hi_mat4 *transforms)
{
    for (size_t i = 0; i < source->light_count && i < HI_MAX_POINT_LIGHTS; i++) {
        const model_light *own = &source->lights[i];
        meter->lights[meter->light_count++] = light_moved(own->light, &transforms[own->node]);
    }
}

static double area_from(const light_meter *meter, size_t level)
{
    double area = 0;
    for (; level < LEVELS; level++) {
        area += meter->areas[level];
    }
    return area;
}

static void judge(const light_meter *meter, model_survey *survey)
{
    const double lit = area_from(meter, 1);
    if (!(lit > 0 && isfinite(lit))) {
        return;
    }
    size_t level = LEVELS - 1;
    for (double brighter = meter->areas[level]; level > 1 && brighter < HIGHLIGHT_SHARE * lit;) {
        brighter += meter->areas[--level];
    }
    const size_t span = (size_t)USEFUL_STOPS * STEPS_PER_STOP;
    survey->lit_share = area_from(meter, level > span ? level - span : 1) / area_from(meter, 0);
    survey->lux = lux_of(level);
}

bool survey_lighting(const model *source, model_survey *survey)
{
    if (source->light_count == 0) {
        return true;
    }
    hi_mat4 *transforms = calloc(source->node_count, sizeof *transforms);
    const bool posed = transforms != NULL && model_world_transforms(source, 0, transforms);
    if (posed) {
        light_meter meter = {0};
        gather_lights(&meter, source, transforms);
        probe_model(&meter, source, transforms);
        judge(&meter, survey);
    }
    free(transforms);
    return posed;
}
