#include "pipeline/geometry/shore.h"

footing footing_in(const height_form *form, const grid_box *box)
{
    int64_t center = form->offset, reach = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        center += (int64_t)form->weights[axis] * box->center[axis];
        reach += abs64(form->weights[axis]) * box->radius[axis];
    }
    if (center - reach > form->slack) {
        return FOOTING_DRY;
    }
    if (center + reach <= form->slack) {
        return FOOTING_SUNK;
    }
    return center + reach > form->tall ? FOOTING_STANDING : FOOTING_AWASH;
}

static void find_heights(const height_form *form, const mesh_cluster *cluster, int64_t *heights)
{
    const grid_coord *x = cluster_positions(cluster, 0), *y = cluster_positions(cluster, 1);
    const grid_coord *z = cluster_positions(cluster, 2);
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        heights[i] = form->offset + (int64_t)form->weights[0] * x[i] +
                     (int64_t)form->weights[1] * y[i] + (int64_t)form->weights[2] * z[i];
    }
}

void project_ashore(projector *state, const batch_style *style)
{
    const mesh_cluster *cluster = state->item->cluster;
    const height_form *form = state->item->owner->height;
    triangle_word *whole = worker_allocate(
        state->self, state->memory, (size_t)(cluster->primitive_count + MAX_LANES) * sizeof *whole);
    if (whole == NULL) {
        return;
    }
    int64_t heights[CLUSTER_VERTICES];
    find_heights(form, cluster, heights);
    int32_t count = 0;
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const triangle_word triangle = cluster_triangles(cluster)[i];
        const int64_t own[3] = {heights[triangle_corner(triangle, 0)],
                                heights[triangle_corner(triangle, 1)],
                                heights[triangle_corner(triangle, 2)]};
        if (max64(max64(own[0], own[1]), own[2]) <= form->slack) {
            continue;
        }
        if (min64(min64(own[0], own[1]), own[2]) >= -form->slack) {
            whole[count++] = triangle;
            continue;
        }
        polygon shape;
        polygon_from_primitive(&state->clip, triangle, 3, &shape);
        clip_against(&shape, own);
        project_polygon(state, triangle, &shape, style);
    }
    project_triangles(state, whole, count, style);
}
