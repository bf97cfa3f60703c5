#include "app/walk/site.h"

#include "math/direction.h"

#include <math.h>
#include <stdlib.h>

enum { WAYS = 24, MOST_OPEN_WAYS = 8 };

#define EAVES_DEGREES 40.0
/* The cosine of 50 degrees. */
#define STEEPEST_FLOOR 0.64

hi_hit site_look(const walk_site *site, hi_vec3 from, hi_vec3 way, double reach)
{
    const hi_ray_desc ray = {
        .origin = from, .direction = way, .reach = reach, .cull = HI_CULL_NONE};
    hi_hit hit;
    if (hi_scene_cast_ray(site->scene, &ray, &hit, NULL) != HI_OK || hit.node == NULL)
        return (hi_hit){.distance = INFINITY};
    return hit;
}

double site_drop(const walk_site *site, hi_vec3 point)
{
    return site_look(site, point, hi_vec3_scale(site->up, -1), INFINITY).distance;
}

double site_headroom(const walk_site *site, hi_vec3 point)
{
    return site_look(site, point, site->up, INFINITY).distance;
}

bool site_encloses(const walk_site *site, hi_vec3 point)
{
    /* Farther off stand hills and backdrops. */
    const double reach = 1.5 * site_span(site);
    int32_t open = 0;
    for (int32_t i = 0; i < WAYS && open <= MOST_OPEN_WAYS; i++) {
        const hi_vec3 way = site_way(site, (i + 0.3) * 360 / WAYS, i % 2 * EAVES_DEGREES);
        const hi_hit hit = site_look(site, point, way, reach);
        open += hit.node == NULL || hit.from_behind;
    }
    return open <= MOST_OPEN_WAYS;
}

bool site_is_floor(const walk_site *site, const hi_hit *hit)
{
    return hi_vec3_dot(hit->normal, site->up) > STEEPEST_FLOOR;
}

hi_vec3 site_way(const walk_site *site, double bearing, double elevation)
{
    return direction_at(site->up, bearing, elevation);
}

hi_vec3 site_raise(const walk_site *site, hi_vec3 point, double height)
{
    return hi_vec3_add(point, hi_vec3_scale(site->up, height));
}

hi_vec3 site_flatten(const walk_site *site, hi_vec3 way)
{
    return site_raise(site, way, -hi_vec3_dot(way, site->up));
}

double box_width_along(hi_box box, hi_vec3 way)
{
    return hi_vec3_dot(hi_vec3_sub(box.max, box.min),
                       (hi_vec3){fabs(way.x), fabs(way.y), fabs(way.z)});
}

double site_span(const walk_site *site)
{
    return fmax(box_width_along(site->subject, site_way(site, 0, 0)),
                box_width_along(site->subject, site_way(site, 90, 0)));
}

static int by_size(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

void sort_lengths(double *lengths, size_t count)
{
    qsort(lengths, count, sizeof *lengths, by_size);
}
