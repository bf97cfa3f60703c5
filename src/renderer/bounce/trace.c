/* Finds where triangles cross the lattice's lines along each axis, and what the sun sees. All four
 * are the same job: to draw the scene at whole coordinates in a parallel view. */
#include "math/quantize.h"
#include "renderer/bounce/bake.h"
#include "renderer/bounce/finish.h"
#include "scene/scene.h"
#include "scene/texel_supply.h"

#include <float.h>

#define SUN_VIEW 3

typedef struct tracing {
    bake *work;
    srgb_tables tables;
} tracing;

/* Lines run along its z. */
typedef struct line_view {
    bake *work;
    const srgb_tables *tables;
    int32_t axis; /* Or SUN_VIEW. */
    hi_mat4 from_world;
    int32_t size[2];

    const hi_node *node;
    const mesh_cluster *cluster;
    const hi_material *material;
    hi_vec3 reach; /* Half the sides of the cluster's box. */
    bool has_finish;
    finish colors;
} line_view;

/* The whole numbers between two reals, and within the view. */
typedef struct span {
    int32_t first, last;
} span;

static span span_of(double low, double high, int32_t size)
{
    return (span){size - (int32_t)(size - clamp_real(low, 0, size)),
                  (int32_t)(clamp_real(high, -1, size - 1) + 1) - 1};
}

static hit hit_on(const line_view *view, hi_vec3 normal, double along, bool from_above)
{
    const bool is_front = (normal.z > 0) == from_above;
    const bool has_two_sides = view->material->double_sided || view->colors.clear > 0;
    const double turned[3] = {normal.z, normal.x, normal.y};
    /* A small flame that a line happens to hit must not shine as a whole cell would. */
    const double extent = fmin(2 * view->reach.x, 1) * fmin(2 * view->reach.y, 1);
    hit result = {.along = (float)along,
                  .facing = is_front        ? FACING_FRONT
                            : has_two_sides ? FACING_SECOND_SIDE
                                            : FACING_BACK};
    for (int32_t i = 0; i < 3; i++) {
        result.normal[(view->axis + i) % 3] =
            (int8_t)quantize(turned[i], is_front ? NORMAL_ONE : -NORMAL_ONE, -1, 1);
        result.albedo[i] = (uint8_t)quantize(view->colors.albedo[i], UINT8_MAX, 0, 1);
        result.emission[i] =
            result.facing == FACING_BACK ? 0 : (float)(view->colors.emission[i] * extent);
    }
    return result;
}

/* Of two faces in one place, back to back, a line meets the one that faces it. `lead` is how much
 * nearer than the known one this face is, in cells. */
static bool is_met_first(double lead, bool is_front, const hit *known)
{
    static const double same_place = 1e-3;
    const bool are_opposed = is_front != (known->facing == FACING_FRONT);
    return are_opposed && fabs(lead) < same_place ? is_front : lead > 0;
}

/* NULL if memory runs out. */
static crossing *crossing_at(axis_links *links, size_t probe)
{
    if (links->numbers[probe] == 0) {
        if (!buffer_reserve(&links->crossings, (links->count + (size_t)1) * sizeof(crossing))) {
            links->out_of_memory = true;
            return NULL;
        }
        ((crossing *)links->crossings.data)[links->count] =
            (crossing){.from_below.along = 2, .from_above.along = -1, .clear = 1};
        links->numbers[probe] = ++links->count;
    }
    return (crossing *)links->crossings.data + links->numbers[probe] - 1;
}

static void cross_link(line_view *view, const hi_vec3 corners[3], int32_t x, int32_t y, double z)
{
    bake *work = view->work;
    const int32_t axis = view->axis;
    if (!(z >= 0 && z < work->grid.size[axis] - 1)) {
        return;
    }
    int32_t at[3];
    at[axis] = (int32_t)z;
    at[(axis + 1) % 3] = x;
    at[(axis + 2) % 3] = y;
    crossing *link = crossing_at(&work->links[axis], probe_at(work, at));
    if (link == NULL) {
        return;
    }
    if (!view->has_finish) {
        view->colors = finish_of(view->cluster, view->material, view->tables);
        view->has_finish = true;
    }
    const hi_vec3 normal =
        hi_vec3_scale(hi_vec3_unit(hi_vec3_cross(hi_vec3_sub(corners[1], corners[0]),
                                                 hi_vec3_sub(corners[2], corners[0]))),
                      view->node->mirrored ? -1 : 1);
    const double along = z - at[axis];
    link->clear *= (float)view->colors.clear;
    if (is_met_first(link->from_below.along - along, normal.z < 0, &link->from_below)) {
        link->from_below = hit_on(view, normal, along, false);
    }
    if (is_met_first(along - link->from_above.along, normal.z > 0, &link->from_above)) {
        link->from_above = hit_on(view, normal, along, true);
    }
}

/* Two triangles get the same number, negated, for an edge that they share. No line can therefore
 * slip between them. */
static double edge_at(hi_vec3 a, hi_vec3 b, double x, double y)
{
    return (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);
}

static void try_line(line_view *view, const hi_vec3 corners[3], int32_t x, int32_t y)
{
    const double a = edge_at(corners[1], corners[2], x, y);
    const double b = edge_at(corners[2], corners[0], x, y);
    const double c = edge_at(corners[0], corners[1], x, y);
    if (((a < 0 || b < 0 || c < 0) && (a > 0 || b > 0 || c > 0)) || a + b + c == 0) {
        return;
    }
    const double z = (a * corners[0].z + b * corners[1].z + c * corners[2].z) / (a + b + c);
    if (view->axis != SUN_VIEW) {
        cross_link(view, corners, x, y, z);
        return;
    }
    float *height = &view->work->sun.heights[x + (ptrdiff_t)y * view->size[0]];
    *height = (float)clamp_real(z, *height, FLT_MAX);
}

static span joined(span a, span b, span c)
{
    return (span){min32(a.first, min32(b.first, c.first)), max32(a.last, max32(b.last, c.last))};
}

static void trace_cluster(line_view *view, const hi_mat4 *from_grid)
{
    const mesh_cluster *cluster = view->cluster;
    hi_vec3 points[CLUSTER_VERTICES];
    span columns[CLUSTER_VERTICES], rows[CLUSTER_VERTICES];
    for (int32_t i = 0; i < cluster->vertex_count; i++) {
        double place[3];
        for (int32_t axis = 0; axis < 3; axis++) {
            const double *row = from_grid->m[axis];
            place[axis] = row[0] * cluster_positions(cluster, 0)[i] +
                          row[1] * cluster_positions(cluster, 1)[i] +
                          row[2] * cluster_positions(cluster, 2)[i] + row[3];
        }
        points[i] = (hi_vec3){place[0], place[1], place[2]};
        columns[i] = span_of(place[0], place[0], view->size[0]);
        rows[i] = span_of(place[1], place[1], view->size[1]);
    }
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const triangle_word word = cluster_triangles(cluster)[i];
        const int32_t a = triangle_corner(word, 0), b = triangle_corner(word, 1),
                      c = triangle_corner(word, 2);
        const span across = joined(columns[a], columns[b], columns[c]);
        const span down = joined(rows[a], rows[b], rows[c]);
        for (int32_t y = down.first; y <= down.last; y++) {
            for (int32_t x = across.first; x <= across.last; x++) {
                try_line(view, (hi_vec3[3]){points[a], points[b], points[c]}, x, y);
            }
        }
    }
}

static bool meets_lines(const line_view *view, centered_box box)
{
    const span across =
        span_of(box.center.x - box.radius.x, box.center.x + box.radius.x, view->size[0]);
    const span down =
        span_of(box.center.y - box.radius.y, box.center.y + box.radius.y, view->size[1]);
    return across.first <= across.last && down.first <= down.last;
}

static centered_box grid_box_through(const hi_mat4 *matrix, const grid_box *box)
{
    const hi_vec3 center = {box->center[0], box->center[1], box->center[2]};
    const hi_vec3 radius = {box->radius[0] + 1.0, box->radius[1] + 1.0, box->radius[2] + 1.0};
    return box_through(matrix, (hi_box){hi_vec3_sub(center, radius), hi_vec3_add(center, radius)});
}

static void trace_node(line_view *view, const hi_node *node)
{
    const hi_mesh *mesh = node->mesh;
    const hi_vec3 origin = mesh->grid.origin;
    const double step = mesh->grid.step;
    const hi_mat4 to_mesh = {
        {{step, 0, 0, origin.x}, {0, step, 0, origin.y}, {0, 0, step, origin.z}, {0, 0, 0, 1}}};
    const hi_mat4 from_grid = hi_mat4_mul(hi_mat4_mul(view->from_world, node->world), to_mesh);
    if (!meets_lines(view, grid_box_through(&from_grid, &mesh->box))) {
        return;
    }
    view->node = node;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        view->cluster = &mesh->clusters[i];
        view->material = node->material != NULL ? node->material : view->cluster->material;
        const centered_box box = grid_box_through(&from_grid, &view->cluster->box);
        const bool counts = view->axis == SUN_VIEW ? view->material->casts_shadow
                                                   : view->material->alpha_mode != HI_ALPHA_BLEND;
        if (counts && view->cluster->primitive == HI_TRIANGLES && meets_lines(view, box)) {
            view->reach = box.radius;
            view->has_finish = false;
            trace_cluster(view, &from_grid);
        }
    }
}

static void trace_view(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const tracing *shared = context;
    bake *work = shared->work;
    const double scale = 1 / work->grid.step;
    const hi_vec3 shift = hi_vec3_scale(work->grid.origin, -scale);
    const hi_mat4 to_lattice = {
        {{scale, 0, 0, shift.x}, {0, scale, 0, shift.y}, {0, 0, scale, shift.z}, {0, 0, 0, 1}}};
    line_view view = {.work = work, .tables = &shared->tables, .axis = (int32_t)job};
    hi_mat4 turn = {{[3] = {0, 0, 0, 1}}};
    for (int32_t i = 0; i < 3; i++) {
        turn.m[i][(view.axis + 1 + i) % 3] = 1;
    }
    for (int32_t i = 0; i < 2; i++) {
        view.size[i] =
            job == SUN_VIEW ? work->sun.size[i] : work->grid.size[(view.axis + 1 + i) % 3];
    }
    view.from_world = hi_mat4_mul(job == SUN_VIEW ? work->sun.from_lattice : turn, to_lattice);
    for (const hi_node *node = work->scene->nodes; node != NULL; node = node->next) {
        if (node_stands_still(node)) {
            trace_node(&view, node);
        }
    }
}

static bool prepare_sun(bake *work)
{
    const hi_vec3 z = work->to_sun;
    const int32_t *size = work->grid.size;
    const int32_t longest = max32(size[0], max32(size[1], size[2]));
    /* With its rows along the lattice's longest side, the map is least wasteful. */
    const hi_vec3 side = {size[0] == longest, size[0] != longest && size[1] == longest,
                          size[0] != longest && size[1] != longest};
    const hi_vec3 y = hi_vec3_unit(hi_vec3_cross(
        z, fabs(hi_vec3_dot(side, z)) < 0.99 ? side : (hi_vec3){side.y, side.z, side.x}));
    const hi_vec3 axes[3] = {hi_vec3_cross(y, z), y, z};
    sun_map *sun = &work->sun;
    sun->from_lattice = (hi_mat4){{[3] = {0, 0, 0, 1}}};
    for (int32_t i = 0; i < 3; i++) {
        sun->from_lattice.m[i][0] = axes[i].x * SUN_TEXELS_PER_CELL;
        sun->from_lattice.m[i][1] = axes[i].y * SUN_TEXELS_PER_CELL;
        sun->from_lattice.m[i][2] = axes[i].z * SUN_TEXELS_PER_CELL;
    }
    const centered_box box = box_through(
        &sun->from_lattice, (hi_box){{-2, -2, -2}, {size[0] + 2, size[1] + 2, size[2] + 2}});
    sun->from_lattice.m[0][3] = box.radius.x - box.center.x;
    sun->from_lattice.m[1][3] = box.radius.y - box.center.y;
    sun->size[0] = (int32_t)(2 * box.radius.x) + 2;
    sun->size[1] = (int32_t)(2 * box.radius.y) + 2;
    const size_t count = (size_t)sun->size[0] * (size_t)sun->size[1];
    sun->heights = memory_allocate(count, sizeof *sun->heights);
    for (size_t i = 0; sun->heights != NULL && i < count; i++) {
        sun->heights[i] = -FLT_MAX;
    }
    return sun->heights != NULL;
}

bool trace_links(bake *work)
{
    const hi_color sun = work->desc.lighting->sun;
    const bool has_sun = sun.r > 0 || sun.g > 0 || sun.b > 0;
    bool has_room = scene_supply_texels(work->scene, FORM_SHEET, work->threads) &&
                    (!has_sun || prepare_sun(work));
    for (int32_t axis = 0; axis < 3 && has_room; axis++) {
        work->links[axis].numbers = memory_allocate_zeroed(work->count, sizeof(uint32_t));
        has_room = work->links[axis].numbers != NULL;
    }
    if (!has_room) {
        return false;
    }
    tracing shared = {.work = work};
    srgb_fill_tables(&shared.tables);
    thread_pool_run(work->threads, trace_view, &shared, has_sun ? SUN_VIEW + 1 : SUN_VIEW);
    return !(work->links[0].out_of_memory || work->links[1].out_of_memory ||
             work->links[2].out_of_memory);
}
