#include "world/floor/site.h"

#include <hither/edit.h>

#include <math.h>

/* As a share of the size: keeps a subject's own floor clear of the ground. */
static const double GAP = 1.0 / 1024;

floor_site site_under(hi_box subject, hi_vec3 up)
{
    const hi_vec3 half = hi_vec3_scale(hi_vec3_sub(subject.max, subject.min), 0.5);
    floor_site site = {.across = {up.x == 0, up.x != 0, 0}, .up = up, .size = hi_vec3_length(half)};
    site.along = hi_vec3_cross(up, site.across);
    site.half_across = fabs(hi_vec3_dot(half, site.across));
    site.half_along = fabs(hi_vec3_dot(half, site.along));
    const double drop = fabs(hi_vec3_dot(half, up)) + GAP * site.size;
    site.height = 2 * drop;
    site.middle = hi_vec3_sub(hi_vec3_add(subject.min, half), hi_vec3_scale(up, drop));
    /* Leaves room for the shadow of a sun that stands fairly high. */
    const double foot =
        sqrt(site.half_across * site.half_across + site.half_along * site.half_along);
    site.radius = 1.5 * foot + 0.8 * site.height;
    return site;
}

hi_vec3 site_point(const floor_site *site, double across, double along)
{
    return hi_vec3_add(site->middle, hi_vec3_add(hi_vec3_scale(site->across, across),
                                                 hi_vec3_scale(site->along, along)));
}

hi_box site_box(const floor_site *site)
{
    const double radius = site->radius;
    return hi_box_include(hi_box_include(hi_box_empty(), site_point(site, radius, radius)),
                          site_point(site, -radius, -radius));
}

void piece_remove(floor_piece *piece, hi_scene *scene)
{
    if (piece->mesh != NULL) {
        hi_scene_remove_mesh(scene, piece->mesh, NULL);
    }
    if (piece->material != NULL) {
        hi_scene_remove_material(scene, piece->material, NULL);
    }
    if (piece->texture != NULL) {
        hi_scene_remove_texture(scene, piece->texture, NULL);
    }
    *piece = (floor_piece){0};
}
