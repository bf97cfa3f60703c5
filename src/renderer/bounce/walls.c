/* The walls around each probe, and the light that leaves them. */
#include "math/quantize.h"
#include "renderer/bounce/bake.h"

/* Under 1, or a strength that is turned up could make light grow from bounce to bounce. */
#define MOST_ALBEDO 0.95F
/* In cells: how far off its surface a wall looks for the sun. */
#define SUN_OFFSET 0.7

static const crossing *crossing_of(const bake *work, size_t probe, int32_t side)
{
    const axis_links *links = &work->links[side / 2];
    /* The last probe of a line has no link up, so the first of the next finds none down. */
    const size_t lower = side & 1 ? probe : probe_beside(work, probe, side);
    const uint32_t number = lower < work->count ? links->numbers[lower] : 0;
    return number != 0 ? (const crossing *)links->crossings.data + number - 1 : NULL;
}

static double sun_seen(const sun_map *sun, hi_vec3 point)
{
    const hi_vec3 at = hi_mat4_point(sun->from_lattice, point);
    const int32_t x = (int32_t)clamp_real(at.x, 0, sun->size[0] - 2);
    const int32_t y = (int32_t)clamp_real(at.y, 0, sun->size[1] - 2);
    const double across = at.x - x, down = at.y - y;
    const float *top = sun->heights + x + (ptrdiff_t)y * sun->size[0], *low = top + sun->size[0];
    return ((top[0] < at.z) * (1 - across) + (top[1] < at.z) * across) * (1 - down) +
           ((low[0] < at.z) * (1 - across) + (low[1] < at.z) * across) * down;
}

static double sunlight_on(const bake *work, const hit *seen, const int32_t at[3], int32_t side)
{
    const hi_vec3 normal = hi_vec3_scale(
        (hi_vec3){seen->normal[0], seen->normal[1], seen->normal[2]}, 1.0 / NORMAL_ONE);
    const double cosine = hi_vec3_dot(normal, work->to_sun);
    if (work->sun.heights == NULL || cosine <= 0) {
        return 0;
    }
    double place[3] = {at[0], at[1], at[2]};
    place[side / 2] += seen->along - (side & 1 ? 0.0 : 1.0);
    return cosine * sun_seen(&work->sun, hi_vec3_add((hi_vec3){place[0], place[1], place[2]},
                                                     hi_vec3_scale(normal, SUN_OFFSET)));
}

static wall wall_from(const bake *work, const crossing *link, const int32_t at[3], int32_t side)
{
    const hit *seen = side & 1 ? &link->from_below : &link->from_above;
    const hi_color sun = work->desc.lighting->sun;
    const double colors[3] = {sun.r, sun.g, sun.b}, sunlight = sunlight_on(work, seen, at, side);
    const double strength = work->desc.strength == 0 ? 1 : work->desc.strength;
    const double brightest = max32(seen->albedo[0], max32(seen->albedo[1], seen->albedo[2]));
    const double gain = fmin(strength, fmax(1, MOST_ALBEDO * UINT8_MAX / fmax(brightest, 1)));
    wall result = {.clear = link->clear, .facing = seen->facing};
    for (int32_t i = 0; i < 3; i++) {
        result.normal[i] = seen->normal[i];
        result.albedo[i] = (uint8_t)quantize(seen->albedo[i] * gain, 1, 0, UINT8_MAX);
        result.own[i] = (float)clamp_real(
            seen->emission[i] + colors[i] * sunlight * seen->albedo[i] * strength / UINT8_MAX, 0,
            BRIGHTEST_RADIANCE);
    }
    return result;
}

static void raise_layer(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const bake *work = context;
    for (int32_t i = 0; i < work->stride[2]; i++) {
        const size_t probe = job * (size_t)work->stride[2] + (size_t)i;
        for (int32_t side = 0; work->walled[probe] >> side != 0; side++) {
            wall *made = wall_of(work, probe, side);
            if (made != NULL) {
                const int32_t at[3] = {i % work->grid.size[0], i / work->grid.size[0],
                                       (int32_t)job};
                *made = wall_from(work, crossing_of(work, probe, side), at, side);
            }
        }
    }
}

bool raise_walls(bake *work)
{
    const size_t links = (size_t)work->links[0].count + work->links[1].count + work->links[2].count;
    work->walled = memory_allocate_zeroed(work->count, sizeof *work->walled);
    work->first_wall = memory_allocate(work->count, sizeof *work->first_wall);
    work->walls = memory_allocate(2 * links + 1, sizeof *work->walls);
    if (work->walled == NULL || work->first_wall == NULL || work->walls == NULL) {
        return false;
    }
    uint32_t next = 0;
    for (size_t probe = 0; probe < work->count; probe++) {
        for (int32_t axis = 0; axis < 3; axis++) {
            if (work->links[axis].numbers[probe] != 0) {
                work->walled[probe] |= (uint8_t)(2 << 2 * axis);
                work->walled[probe + (size_t)work->stride[axis]] |= (uint8_t)(1 << 2 * axis);
            }
        }
        work->first_wall[probe] = next;
        for (uint32_t rest = work->walled[probe]; rest != 0; rest &= rest - 1) {
            next++;
        }
    }
    thread_pool_run(work->threads, raise_layer, work, (size_t)work->grid.size[2]);
    return true;
}

/* Each octant counts by how squarely it meets the wall. */
static radiance swept_onto(const bake *work, size_t probe, const wall *target)
{
    radiance sum = {0};
    int32_t total = 0;
    for (int32_t octant = 0; octant < OCTANTS; octant++) {
        const int8_t *normal = target->normal;
        const int32_t cosine =
            max32((octant & 1 ? normal[0] : -normal[0]) + (octant & 2 ? normal[1] : -normal[1]) +
                      (octant & 4 ? normal[2] : -normal[2]),
                  0);
        sum += lengthened(work->octants[octant][probe]) * (float)cosine;
        total += cosine;
    }
    return sum * (1 / (float)max32(total, 1));
}

/* For one lamp, the slope is twice the mean, and head on a surface gets four times it. */
static radiance lamplight_on(const first_order *light, const wall *target)
{
    const float level = brightness_in(light->mean);
    const float toward = light->slope[0] * (float)target->normal[0] +
                         light->slope[1] * (float)target->normal[1] +
                         light->slope[2] * (float)target->normal[2];
    return light->mean * (toward > 0 && level > 0 ? 2 * toward / NORMAL_ONE / level : 0);
}

typedef struct reflection {
    const bake *work;
    bool has_swept;
} reflection;

static void reflect_layer(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const reflection *step = context;
    const bake *work = step->work;
    const size_t layer = (size_t)work->stride[2];
    for (size_t probe = job * layer; probe < (job + 1) * layer; probe++) {
        wall *next = work->walls + work->first_wall[probe];
        for (uint32_t rest = work->walled[probe]; rest != 0; rest &= rest - 1, next++) {
            radiance arriving = step->has_swept ? swept_onto(work, probe, next) : (radiance){0};
            if (work->lamplight != NULL) {
                arriving += lamplight_on(&work->lamplight[probe], next);
            }
            const radiance albedo = {next->albedo[0], next->albedo[1], next->albedo[2], 0};
            next->light = (next->own + arriving * albedo * (1.0F / UINT8_MAX)) * (1 - next->clear);
        }
    }
}

void reflect_light(bake *work, bool has_swept)
{
    thread_pool_run(work->threads, reflect_layer, &(reflection){work, has_swept},
                    (size_t)work->grid.size[2]);
}
