#include "world/outline.h"

#include "pipeline/geometry/deform.h"
#include "scene/scene.h"

#include <math.h>

enum { MOST_POSES = 24, USUAL_VISITS = 500000, MOST_VISITS = 8000000 };

typedef struct tracing {
    outline *result;
    hi_vec3 middle, to_cube;
    double squares[OUTLINE_POINTS]; /* Of each point's distance in the cube; 0 for none. */
} tracing;

static size_t cell_along(double side, double major)
{
    const size_t cell = (size_t)((side / major + 1) * (OUTLINE_CELLS / 2.0));
    return cell < OUTLINE_CELLS ? cell : OUTLINE_CELLS - 1;
}

static void take_point(tracing *trace, hi_vec3 point)
{
    const double at[3] = {(point.x - trace->middle.x) * trace->to_cube.x,
                          (point.y - trace->middle.y) * trace->to_cube.y,
                          (point.z - trace->middle.z) * trace->to_cube.z};
    const double square = at[0] * at[0] + at[1] * at[1] + at[2] * at[2];
    if (!(square > 0 && square < INFINITY)) {
        return;
    }
    size_t axis = fabs(at[1]) > fabs(at[0]);
    axis = fabs(at[2]) > fabs(at[axis]) ? 2 : axis;
    const double major = fabs(at[axis]);
    const size_t row =
        (2 * axis + (at[axis] < 0)) * OUTLINE_CELLS + cell_along(at[(axis + 1) % 3], major);
    const size_t cell = row * OUTLINE_CELLS + cell_along(at[(axis + 2) % 3], major);
    if (square > trace->squares[cell]) {
        trace->squares[cell] = square;
        trace->result->points[cell] = point;
    }
    hi_box *box = &trace->result->box;
    if (point.x < box->min.x || point.y < box->min.y || point.z < box->min.z ||
        point.x > box->max.x || point.y > box->max.y || point.z > box->max.z) {
        *box = hi_box_include(*box, point);
    }
}

static void take_node(tracing *trace, const hi_node *node)
{
    if (node->pose != NULL) {
        mutex_lock(&node->owner->lock);
        deform_pose(kernels_for(best_isa()), node->pose);
        mutex_unlock(&node->owner->lock);
    }
    const hi_mesh *mesh = node->mesh;
    const hi_vec3 origin = mesh->grid.origin;
    const double step = mesh->grid.step;
    for (const mesh_cluster *cluster = mesh->clusters;
         cluster < mesh->clusters + mesh->cluster_count; cluster++) {
        for (int32_t i = 0; i < cluster->vertex_count; i++) {
            const hi_vec3 own = {origin.x + step * cluster_positions(cluster, 0)[i],
                                 origin.y + step * cluster_positions(cluster, 1)[i],
                                 origin.z + step * cluster_positions(cluster, 2)[i]};
            take_point(trace, hi_mat4_point(node->world, own));
        }
    }
}

static bool take_pose(void *context, const hi_scene *scene)
{
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        if (node->drawable) {
            take_node(context, node);
        }
    }
    return true;
}

static size_t count_vertices(const hi_scene *scene)
{
    size_t count = 0;
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        count += node->drawable ? node->source->source_count : 0;
    }
    return count;
}

static void take_corners(outline *result, hi_box box)
{
    result->box = box;
    for (result->count = 0; result->count < 8; result->count++) {
        const size_t i = result->count;
        result->points[i] = (hi_vec3){i & 1 ? box.max.x : box.min.x, i & 2 ? box.max.y : box.min.y,
                                      i & 4 ? box.max.z : box.min.z};
    }
}

void outline_trace(outline *result, world *loaded, hi_box reach)
{
    const hi_vec3 sides = hi_vec3_sub(reach.max, reach.min);
    const double least = hi_vec3_length(sides) / 1024;
    tracing trace = {
        .result = result,
        .middle = hi_vec3_add(reach.min, hi_vec3_scale(sides, 0.5)),
        .to_cube = {1 / fmax(sides.x, least), 1 / fmax(sides.y, least), 1 / fmax(sides.z, least)}};
    result->box = hi_box_empty();
    result->count = 0;
    const size_t vertices = count_vertices(world_scene(loaded));
    if (vertices > 0 && vertices <= MOST_VISITS) {
        const size_t poses = 3 + USUAL_VISITS / vertices;
        world_visit_poses(loaded, poses < MOST_POSES ? poses : MOST_POSES, take_pose, &trace);
    }
    for (size_t cell = 0; cell < OUTLINE_POINTS; cell++) {
        if (trace.squares[cell] > 0) {
            result->points[result->count++] = result->points[cell];
        }
    }
    if (result->count < 2) {
        take_corners(result, reach);
    }
}
