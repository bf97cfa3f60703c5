#include "world/interior.h"

#include "world/paint.h"

#include <hither/ray.h>

#include <math.h>

enum { SPOTS = 48, LEAST_INDOORS = 5, WAYS = 14, LEAST_WALLS = 10 };
#define SAME_PLACE 1e-6 /* Of a length. */

/* The axes and the diagonals, a little askew so that none runs along a face or into an edge. */
static hi_vec3 way_of(int32_t index)
{
    const double sign = index % 2 ? 1 : -1;
    const hi_vec3 axis = {index / 2 == 4 ? sign : 0, index / 2 == 5 ? sign : 0,
                          index / 2 == 6 ? sign : 0};
    const hi_vec3 diagonal = {sign, index & 2 ? 1 : -1, index & 4 ? 1 : -1};
    return hi_vec3_add(index < 8 ? diagonal : axis, (hi_vec3){0.031, 0.017, 0.043});
}

/* No two share a coordinate, so that no one wall or storey holds many. */
static hi_vec3 spot_in(hi_box box, int32_t index)
{
    return (hi_vec3){mix(box.min.x, box.max.x, (index + 0.5) / SPOTS),
                     mix(box.min.y, box.max.y, (index * 11 % SPOTS + 0.5) / SPOTS),
                     mix(box.min.z, box.max.z, (index * 29 % SPOTS + 0.5) / SPOTS)};
}

typedef struct walls_seen {
    int32_t fronts, one_way, twins;
} walls_seen;

/* The nearest face; of two in one place, back to back, the one that faces the ray. */
static bool cast_outward(const hi_scene *scene, hi_ray_desc ray, hi_hit *hit, hi_error *error)
{
    if (hi_scene_cast_ray(scene, &ray, hit, error) != HI_OK) {
        return false;
    }
    if (hit->node == NULL || !hit->from_behind) {
        return true;
    }
    ray.cull = HI_CULL_BACK;
    ray.reach = hit->distance * (1 + SAME_PLACE);
    return hi_scene_cast_ray(scene, &ray, hit, error) == HI_OK;
}

static bool look_around(const hi_scene *scene, hi_vec3 spot, double span, walls_seen *seen,
                        hi_error *error)
{
    for (int32_t i = 0; i < WAYS && i - seen->fronts <= WAYS - LEAST_WALLS; i++) {
        const hi_vec3 way = hi_vec3_unit(way_of(i));
        const hi_ray_desc outward = {.origin = spot, .direction = way, .cull = HI_CULL_NONE};
        const hi_ray_desc inward = {.origin = hi_vec3_add(spot, hi_vec3_scale(way, span)),
                                    .direction = hi_vec3_scale(way, -1),
                                    .reach = span};
        hi_hit hit;
        if (!cast_outward(scene, outward, &hit, error)) {
            return false;
        }
        /* A spot that lies in a two-sided sheet meets a front whichever way it looks. */
        if (hit.node == NULL || hit.from_behind || hit.distance < span * SAME_PLACE) {
            continue;
        }
        const hi_ray_desc at_back = {
            .origin = hi_vec3_add(spot, hi_vec3_scale(way, hit.distance + span * SAME_PLACE)),
            .direction = inward.direction,
            .cull = HI_CULL_BACK,
            .reach = 2 * span * SAME_PLACE};
        hi_hit twin;
        if (hi_scene_cast_ray(scene, &at_back, &twin, error) != HI_OK ||
            hi_scene_cast_ray(scene, &inward, &hit, error) != HI_OK) {
            return false;
        }
        seen->fronts++;
        seen->twins += twin.node != NULL && !twin.from_behind;
        seen->one_way += hit.node == NULL;
    }
    return true;
}

bool interior_find(const hi_scene *scene, interior *result, hi_error *error)
{
    const hi_box box = hi_scene_bounds(scene);
    const double span = hi_vec3_length(hi_vec3_sub(box.max, box.min));
    *result = INTERIOR_NONE;
    if (!(span > 0x1p-200 && span < 0x1p200)) {
        return true;
    }
    walls_seen all = {0};
    int32_t indoors = 0;
    for (int32_t i = 0; i < SPOTS; i++) {
        walls_seen seen = {0};
        if (!look_around(scene, spot_in(box, i), span, &seen, error)) {
            return false;
        }
        /* Some writers give every face a twin, so a spot that they seal in may be in a solid. */
        if (seen.fronts >= LEAST_WALLS && seen.twins < WAYS) {
            indoors++;
            all.fronts += seen.fronts;
            all.one_way += seen.one_way;
        }
    }
    if (indoors >= LEAST_INDOORS) {
        *result = 4 * all.one_way > all.fronts ? INTERIOR_CUTAWAY : INTERIOR_CLOSED;
    }
    return true;
}
