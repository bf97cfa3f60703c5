#include "scene/waterline.h"

#include "math/quantize.h"

/* Three products with grid_coords then stay far below this height, and a difference of two fits. */
#define WEIGHT_BITS 28
#define HIGHEST 0x1p60

double node_reach_along(const hi_node *node, hi_vec3 axis)
{
    return fabs(axis.x) * node->radius.x + fabs(axis.y) * node->radius.y +
           fabs(axis.z) * node->radius.z;
}

bool waterline_keeps(const waterline *line, const camera *viewer, const hi_node *node)
{
    const double *to_w = viewer->to_clip.m[CLIP_W];
    const hi_vec3 center = node->center, radius = node->radius;
    const double w = to_w[0] * center.x + to_w[1] * center.y + to_w[2] * center.z + to_w[3];
    const double least = line->least_radius * w;
    return (radius.x >= least || radius.y >= least || radius.z >= least) &&
           hi_vec3_dot(center, line->up) + node_reach_along(node, line->up) >
               line->level + line->slack;
}

static int64_t whole_height(double height)
{
    return round_to_int64(clamp_real(height, -HIGHEST, HIGHEST));
}

height_form height_form_of(const waterline *line, const hi_node *node)
{
    const mesh_grid *grid = &node->mesh->grid;
    const hi_mat4 *world = &node->world;
    double weights[3], sum = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        weights[axis] = (line->up.x * world->m[0][axis] + line->up.y * world->m[1][axis] +
                         line->up.z * world->m[2][axis]) *
                        grid->step;
        sum += fabs(weights[axis]);
    }
    const double scale = (1 << WEIGHT_BITS) / clamp_real(sum, 1e-200, 1e200);
    const double origin = hi_vec3_dot(hi_mat4_point(*world, grid->origin), line->up);
    height_form form = {.offset = whole_height((origin - line->level) * scale),
                        .slack = whole_height(line->slack * scale) + (4 << WEIGHT_BITS),
                        .tall = whole_height(line->tall * scale)};
    for (int32_t axis = 0; axis < 3; axis++) {
        form.weights[axis] = quantize(weights[axis] * scale, 1, -0x1p29, 0x1p29);
    }
    return form;
}
