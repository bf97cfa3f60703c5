/* A scene as someone who stands in it finds it out: by looking along rays. */
#ifndef HITHER_APP_WALK_SITE_H
#define HITHER_APP_WALK_SITE_H

#include <hither/ray.h>

typedef struct walk_site {
    const hi_scene *scene; /* Borrowed. */
    hi_vec3 up;            /* Of length 1. */
    hi_box bounds;         /* Of all of it. */
    hi_box subject;        /* Without distant scenery. */
} walk_site;

/* The first surface on the way, from either side. A miss has no node and an infinite distance, and
 * so has a ray for which memory ran out. */
hi_hit site_look(const walk_site *site, hi_vec3 from, hi_vec3 way, double reach);
/* How far the first surface lies below a point, or above it; infinite if there is none. */
double site_drop(const walk_site *site, hi_vec3 point);
double site_headroom(const walk_site *site, hi_vec3 point);
/* Whether the fronts of walls stand around and over a point. */
bool site_encloses(const walk_site *site, hi_vec3 point);
/* Whether a surface is level enough to stand on. */
bool site_is_floor(const walk_site *site, const hi_hit *hit);

/* A direction, by degrees around the vertical and above the horizon. Bearings 0 and 90 are axes of
 * the world, if the vertical is one. */
hi_vec3 site_way(const walk_site *site, double bearing, double elevation);
hi_vec3 site_raise(const walk_site *site, hi_vec3 point, double height);
/* Without its vertical part. */
hi_vec3 site_flatten(const walk_site *site, hi_vec3 way);
/* The extent of a box along a direction of length 1. */
double box_width_along(hi_box box, hi_vec3 way);
/* The subject's longer level side. */
double site_span(const walk_site *site);

/* The least comes first. */
void sort_lengths(double *lengths, size_t count);

#endif
