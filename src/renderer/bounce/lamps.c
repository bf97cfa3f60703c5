/* The direct light of lamps at each probe. How much of a lamp is seen passes outward from probe to
 * probe as light does in a sweep, which gives soft shadows for one step a probe. */
#include "math/constants.h"
#include "math/quantize.h"
#include "renderer/bounce/bake.h"

/* In cells. Nearer walls are taken for the lamp's own housing, and nearer probes for that far. */
#define HOUSING 1.5
#define NEAREST 0.75
#define FAINTEST_LIGHT (1.0 / 2048)

/* Lengths are in cells. */
typedef struct lamp {
    const bake *work;
    float *seen;
    double place[3];
    radiance color;
    double range, reach;
    bool is_physical, is_spot;
    hi_vec3 axis;
    double inner_cosine, outer_cosine;
} lamp;

static double falloff(const lamp *source, hi_vec3 offset, double squared)
{
    const double part = squared / (source->range * source->range);
    if (!source->is_physical) {
        return part < 1 ? (1 - part) * (1 - part) : 0;
    }
    double cone = 1;
    if (source->is_spot) {
        cone =
            clamp_real((hi_vec3_dot(offset, source->axis) / sqrt(squared) - source->outer_cosine) /
                           fmax(source->inner_cosine - source->outer_cosine, 0.01),
                       0, 1);
    }
    return cone * cone * clamp_real(1 - part * part, 0, 1) / fmax(squared, NEAREST * NEAREST);
}

static double share_seen(const lamp *source, const int32_t at[3], const double offset[3])
{
    const bake *work = source->work;
    const size_t probe = probe_at(work, at);
    double sum = 0, total = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t side = 2 * axis + (offset[axis] < 0), next = at[axis] + (side & 1 ? 1 : -1);
        const double weight = fabs(offset[axis]);
        if (weight > 1) {
            const bool is_inside = next >= 0 && next < work->grid.size[axis];
            sum += weight * clear_share(work, probe, side) *
                   (is_inside ? source->seen[probe_beside(work, probe, side)] : 1);
            total += weight;
        }
    }
    return total > 0 ? sum / total : 1;
}

static void shine_on(const lamp *source, const int32_t at[3])
{
    const double offset[3] = {at[0] - source->place[0], at[1] - source->place[1],
                              at[2] - source->place[2]};
    const double squared =
        offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2] + 1e-9;
    if (squared > source->reach * source->reach) {
        return;
    }
    const size_t probe = probe_at(source->work, at);
    const double seen = squared < HOUSING * HOUSING ? 1 : share_seen(source, at, offset);
    source->seen[probe] = seen > 1e-6 ? (float)seen : 0;
    const double amount =
        source->seen[probe] * falloff(source, (hi_vec3){offset[0], offset[1], offset[2]}, squared);
    const radiance mean = source->color * (float)(amount / 4);
    const radiance away = {(float)offset[0], (float)offset[1], (float)offset[2], 0};
    first_order *light = &source->work->lamplight[probe];
    light->mean += mean;
    light->slope -= away * (float)(2 * brightness_in(mean) / sqrt(squared));
}

static void shine_octant(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const lamp *source = context;
    int32_t first[3], count[3], step[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const double place = source->place[axis], size = source->work->grid.size[axis];
        const int32_t middle = (int32_t)clamp_real(ceil(place), 0, size);
        const bool goes_down = job >> axis & 1;
        step[axis] = goes_down ? -1 : 1;
        first[axis] = middle - goes_down;
        count[axis] = goes_down ? middle - (int32_t)clamp_real(place - source->reach, 0, size)
                                : (int32_t)clamp_real(place + source->reach + 1, 0, size) - middle;
    }
    for (int32_t z = 0; z < count[2]; z++) {
        for (int32_t y = 0; y < count[1]; y++) {
            for (int32_t x = 0; x < count[0]; x++) {
                shine_on(source, (int32_t[3]){first[0] + x * step[0], first[1] + y * step[1],
                                              first[2] + z * step[2]});
            }
        }
    }
}

static void shine(lamp *source, hi_vec3 position, hi_color color, double gain)
{
    const lattice *grid = &source->work->grid;
    const hi_vec3 place = hi_vec3_scale(hi_vec3_sub(position, grid->origin), 1 / grid->step);
    const double values[2][3] = {{place.x, place.y, place.z}, {color.r, color.g, color.b}};
    for (int32_t i = 0; i < 3; i++) {
        source->place[i] = values[0][i];
        source->color[i] = (float)clamp_real(values[1][i] * gain, 0, BRIGHTEST_RADIANCE);
    }
    source->reach = source->is_physical
                        ? fmin(source->range, sqrt(brightness_in(source->color) / FAINTEST_LIGHT))
                        : source->range;
    if (source->reach > 0 && hi_vec3_length(place) < 1e9) {
        thread_pool_run(source->work->threads, shine_octant, source, OCTANTS);
    }
}

static void shine_light(lamp source, const hi_light *light)
{
    const double step = source.work->grid.step;
    source.is_physical = true;
    source.range = light->range > 0 ? light->range / step : INFINITY;
    source.is_spot = light->kind == HI_LIGHT_SPOT;
    source.axis = hi_vec3_unit(light->direction);
    source.inner_cosine = hi_cos(clamp_real(light->inner_angle, 0, 90));
    source.outer_cosine = hi_cos(clamp_real(light->outer_angle, 0, 90));
    if (light->kind != HI_LIGHT_DIRECTIONAL) {
        shine(&source, light->position, light->color, light->intensity / PI / (step * step));
    }
}

bool shine_lamps(bake *work)
{
    const hi_lighting *lighting = work->desc.lighting;
    if (lighting->point_count == 0 && lighting->light_count == 0) {
        return true;
    }
    work->lamplight = memory_allocate_zeroed(work->count, sizeof *work->lamplight);
    const lamp blank = {.work = work, .seen = memory_allocate(work->count, sizeof(float))};
    const bool has_room = work->lamplight != NULL && blank.seen != NULL;
    for (size_t i = 0; has_room && i < lighting->point_count; i++) {
        lamp source = blank;
        source.range = lighting->points[i].range / work->grid.step;
        shine(&source, lighting->points[i].position, lighting->points[i].color, 1);
    }
    for (size_t i = 0; has_room && i < lighting->light_count; i++) {
        shine_light(blank, &lighting->lights[i]);
    }
    memory_release(blank.seen);
    return has_room;
}
