#include "renderer/mirror_area.h"

#include "renderer/lighting.h"

#include <hither/clip.h>
#include <math.h>

enum { CORNERS = 4, MOST_CORNERS = CORNERS + 6 };

static bool may_be_smooth(const hi_material *material)
{
    const surface_material *surface = &material->surface;
    bool is_smooth = surface->factors[BANK_BASE][SURFACE_ROUGHNESS] < MIRROR_ENDS ||
                     surface->factors[BANK_TOP][SURFACE_AMOUNT] > 0;
    for (int32_t i = 0; i < surface->maps->sheet_count; i++) {
        is_smooth |= (surface->maps->sheets[i].channels >> SURFACE_ROUGHNESS & 1) != 0;
    }
    return is_smooth && !material->unlit;
}

static bool has_smooth_part(const hi_node *node)
{
    if (node->material != NULL) {
        return may_be_smooth(node->material);
    }
    for (size_t i = 0; i < node->source->part_count; i++) {
        if (may_be_smooth(node->source->materials[i])) {
            return true;
        }
    }
    return false;
}

static bool comes_near(const hi_node *node, const hi_frame_desc *desc, hi_vec3 up, double tolerance)
{
    const double *row = desc->view.m[3];
    const hi_vec3 to_w = {row[0], row[1], row[2]};
    const double w = hi_vec3_dot(to_w, node->center) + row[3] + node_reach_along(node, to_w);
    return fabs(hi_vec3_dot(node->center, up) - desc->mirror_level) <=
           node_reach_along(node, up) + tolerance * w;
}

/* x and y run along the first two axes, and the third is up. */
static hi_box extent_in_plane(const pass_plan *pass, const hi_frame_desc *desc,
                              const hi_vec3 axes[3], double tolerance)
{
    hi_box extent = hi_box_empty();
    for (const hi_node *node = pass->scene->nodes; node != NULL; node = node->next) {
        if (!node->drawable || !has_smooth_part(node) ||
            !comes_near(node, desc, axes[2], tolerance) || !camera_may_see(&pass->viewer, node)) {
            continue;
        }
        const hi_vec3 center = {hi_vec3_dot(node->center, axes[0]),
                                hi_vec3_dot(node->center, axes[1]), 0};
        const hi_vec3 reach = {node_reach_along(node, axes[0]), node_reach_along(node, axes[1]), 0};
        extent = hi_box_include(extent, hi_vec3_sub(center, reach));
        extent = hi_box_include(extent, hi_vec3_add(center, reach));
    }
    return extent;
}

hi_box mirror_area(const frame_plan *frame, const hi_frame_desc *desc, const screen *where,
                   double tolerance)
{
    const hi_vec3 up = up_of(desc);
    const hi_vec3 across =
        hi_vec3_unit(hi_vec3_cross(up, fabs(up.x) < 0.9 ? (hi_vec3){1, 0, 0} : (hi_vec3){0, 1, 0}));
    const hi_vec3 axes[3] = {across, hi_vec3_cross(up, across), up};
    const hi_box extent = extent_in_plane(&frame->pass, desc, axes, tolerance);
    hi_vec4 corners[CORNERS], seen[MOST_CORNERS];
    for (int32_t i = 0; i < CORNERS; i++) {
        const hi_vec3 point = hi_vec3_add(
            hi_vec3_add(hi_vec3_scale(axes[0], i == 1 || i == 2 ? extent.max.x : extent.min.x),
                        hi_vec3_scale(axes[1], i >= 2 ? extent.max.y : extent.min.y)),
            hi_vec3_scale(up, desc->mirror_level));
        corners[i] = hi_mat4_apply(desc->view, (hi_vec4){point.x, point.y, point.z, 1});
    }
    const size_t count = extent.min.x <= extent.max.x
                             ? hi_clip_polygon(&(hi_clip_desc){.volume = HI_CLIP_HOMOGENEOUS},
                                               corners, CORNERS, seen, MOST_CORNERS)
                             : 0;
    const hi_rect viewport = where->viewport;
    hi_box area = hi_box_empty();
    for (size_t i = 0; i < count && i < MOST_CORNERS; i++) {
        const double x = (1 + seen[i].x / seen[i].w) * viewport.width / 2;
        const double y = (1 - seen[i].y / seen[i].w) * viewport.height / 2;
        area = hi_box_include(area, (hi_vec3){viewport.x - where->visible.x + x,
                                              viewport.y - where->visible.y + y, 0});
    }
    return area;
}
