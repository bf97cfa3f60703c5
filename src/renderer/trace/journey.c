/* A primitive's corners, from the mesh's grid to the screen. */
#include "math/quantize.h"
#include "pipeline/geometry/clip.h"
#include "renderer/trace/replay.h"

/* How many clip_coord steps the cuts of all planes may leave a vertex off one of them. */
#define ON_PLANE 64

static void place_corners(const layer *chosen, traced_journey *journey)
{
    const hi_node *node = chosen->source->owner->node;
    const mesh_grid *grid = &node->mesh->grid;
    journey->grid_step = grid->step;
    for (int32_t i = 0; i < journey->corner_count; i++) {
        traced_corner *corner = &journey->corners[i];
        const int32_t vertex = triangle_corner(layer_primitive(chosen), i);
        for (int32_t axis = 0; axis < 3; axis++) {
            corner->grid[axis] = cluster_positions(chosen->source->cluster, axis)[vertex];
        }
        const hi_vec3 steps = {corner->grid[0], corner->grid[1], corner->grid[2]};
        corner->model = hi_vec3_add(grid->origin, hi_vec3_scale(steps, grid->step));
        corner->world = hi_mat4_point(node->world, corner->model);
    }
}

/* What one clip_coord stands for. The matrix was scaled by a power of two, which it does not keep.
 */
static double clip_step(const camera *viewer, const polygon *shape, const traced_journey *journey)
{
    double exact = 0, scaled = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        const hi_vec3 world = journey->corners[i].world;
        const hi_vec4 at = hi_mat4_apply(viewer->to_clip, (hi_vec4){world.x, world.y, world.z, 1});
        exact += fabs(at.x) + fabs(at.y) + fabs(at.z) + fabs(at.w);
        for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
            scaled += fabs((double)shape->vertices[i].at[axis]);
        }
    }
    return ldexp(1, binary_exponent(exact / scaled * sqrt(0.5)));
}

static void scale_to_view(const pass_plan *pass, const polygon *shape, traced_journey *journey)
{
    const double step = clip_step(&pass->viewer, shape, journey);
    const double band = 2.0 * journey->guard_pixels;
    for (int32_t i = 0; i < shape->count; i++) {
        const clip_coord *at = shape->vertices[i].at;
        journey->corners[i].clip =
            (hi_vec4){(double)at[CLIP_X] * step * band / pass->width,
                      (double)-at[CLIP_Y] * step * band / pass->height,
                      (double)(at[CLIP_W] - at[CLIP_DEPTH]) * step, (double)at[CLIP_W] * step};
    }
}

static outcode planes_under(const clip_coord at[CLIP_AXES], clip_coord slack)
{
    const clip_coord w = at[CLIP_W];
    const clip_coord distances[CLIP_PLANES_WITH_EYE] = {[CLIP_LEFT] = w + at[CLIP_X],
                                                        [CLIP_RIGHT] = w - at[CLIP_X],
                                                        [CLIP_BOTTOM] = w - at[CLIP_Y],
                                                        [CLIP_TOP] = w + at[CLIP_Y],
                                                        [CLIP_NEAR] = w - at[CLIP_DEPTH] + slack,
                                                        [CLIP_FAR] = at[CLIP_DEPTH] + slack,
                                                        [CLIP_EYE] = w - 2 * slack};
    outcode planes = 0;
    for (int32_t plane = 0; plane < CLIP_PLANES_WITH_EYE; plane++) {
        planes |= (outcode)(abs64(distances[plane]) <= ON_PLANE) << plane;
    }
    return planes;
}

static int32_t corner_under(const clip_vertex *vertex, const polygon *whole)
{
    for (int32_t i = 0; i < whole->count; i++) {
        const clip_vertex *corner = &whole->vertices[i];
        bool is_same = true;
        for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
            is_same &= vertex->at[axis] == corner->at[axis];
        }
        if (is_same) {
            return i;
        }
    }
    return TRACE_NO_CORNER;
}

static void divide_polygon(const pass_plan *pass, const polygon *whole, const polygon *cut,
                           clip_coord slack, traced_journey *journey)
{
    const kernel_table *kernels = pass->kernels;
    clip_vertices clip = {0};
    screen_vertices divided;
    journey->vertex_count = min32(cut->count, TRACE_MOST_VERTICES);
    for (int32_t i = 0; i < journey->vertex_count; i++) {
        for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
            clip_coord_store(&clip, axis, i, cut->vertices[i].at[axis]);
        }
    }
    kernels->divide(&clip, journey->vertex_count, &pass->viewport, &divided);
    const int32_t *words = divided.places.word;
    for (int32_t i = 0; i < journey->vertex_count; i++) {
        const int32_t corner = corner_under(&cut->vertices[i], whole);
        journey->vertices[i] = (traced_vertex){
            corner, corner == TRACE_NO_CORNER ? planes_under(cut->vertices[i].at, slack) : 0,
            words[screen_word(kernels, SCREEN_X, i)], words[screen_word(kernels, SCREEN_Y, i)],
            words[screen_word(kernels, SCREEN_DEPTH, i)]};
    }
}

static void find_piece(const replay *again, const layer *chosen, traced_journey *journey)
{
    for (int32_t i = 0; i < 3 * journey->vertex_count; i++) {
        const traced_vertex *vertex = &journey->vertices[i / 3];
        if (vertex->x == layer_field(again, chosen, i % 3, SCREEN_X) &&
            vertex->y == layer_field(again, chosen, i % 3, SCREEN_Y)) {
            journey->piece[i % 3] = i / 3;
        }
    }
}

/* An edge function weighs the vertex opposite, and dividing by w takes perspective out. */
static hi_vec3 shares_of(const polygon *cut, const traced_journey *journey, const double edges[3])
{
    double sum = 0, b = 0, c = 0;
    for (int32_t i = 0; i < 3; i++) {
        const clip_vertex *vertex = &cut->vertices[journey->piece[(i + 2) % 3]];
        const double weight = edges[i] / (double)vertex->at[CLIP_W];
        sum += weight;
        b += weight * vertex->weight_b / RATIO_ONE;
        c += weight * vertex->weight_c / RATIO_ONE;
    }
    return (hi_vec3){1 - (b + c) / sum, b / sum, c / sum};
}

/* A subpixel's step stands for the derivative. */
static void weigh_corners(const replay *again, const polygon *cut, traced_journey *journey)
{
    double here[3], to_right[3], below[3];
    for (int32_t i = 0; i < 3; i++) {
        const traced_vertex *from = &journey->vertices[journey->piece[i]];
        const traced_vertex *to = &journey->vertices[journey->piece[(i + 1) % 3]];
        const int64_t across = to->x - from->x, down = to->y - from->y;
        journey->edges[i] = across * (again->y * SUBPIXEL_ONE - from->y) -
                            down * (again->x * SUBPIXEL_ONE - from->x);
        here[i] = (double)journey->edges[i];
        to_right[i] = (double)(journey->edges[i] - down);
        below[i] = (double)(journey->edges[i] + across);
    }
    const hi_vec3 shares = journey->shares = shares_of(cut, journey, here);
    journey->shares_to_right =
        hi_vec3_scale(hi_vec3_sub(shares_of(cut, journey, to_right), shares), SUBPIXEL_ONE);
    journey->shares_below =
        hi_vec3_scale(hi_vec3_sub(shares_of(cut, journey, below), shares), SUBPIXEL_ONE);
}

static void place_point(const eye_space *space, traced_journey *journey)
{
    const traced_corner *corners = journey->corners;
    journey->point = hi_vec3_add(hi_vec3_add(hi_vec3_scale(corners[0].world, journey->shares.x),
                                             hi_vec3_scale(corners[1].world, journey->shares.y)),
                                 hi_vec3_scale(corners[2].world, journey->shares.z));
    const hi_vec3 offset = hi_vec3_sub(journey->point, space->origin);
    if (!space->parallel) {
        journey->distance = hi_vec3_length(offset);
        return;
    }
    const double(*from_clip)[4] = (const double(*)[4])space->from_clip.m;
    const hi_vec4 clip = hi_mat4_apply(space->to_clip, (hi_vec4){offset.x, offset.y, offset.z, 1});
    journey->distance =
        clip.z * hi_vec3_length((hi_vec3){from_clip[0][2], from_clip[1][2], from_clip[2][2]});
}

void trace_journey(const replay *again, const layer *chosen, traced_journey *journey)
{
    const pass_plan *pass = &again->plan.pass;
    const mesh_cluster *cluster = chosen->source->cluster;
    const clip_matrix *matrix = &chosen->source->owner->to_clip;
    const triangle_word primitive = layer_primitive(chosen);
    journey->corner_count = (int32_t)corners_of(cluster->primitive);
    journey->guard_pixels = 1 << (pass->viewer.guard_bits - SUBPIXEL_BITS);
    place_corners(chosen, journey);

    clip_vertices clip;
    int32_t codes[CLUSTER_VERTICES];
    polygon whole;
    pass->kernels->transform(matrix, cluster, &clip);
    pass->kernels->outcodes(&clip, cluster->vertex_count, matrix->slack, codes);
    polygon_from_primitive(&clip, primitive, journey->corner_count, &whole);
    scale_to_view(pass, &whole, journey);
    for (int32_t i = 0; i < journey->corner_count; i++) {
        journey->corners[i].outside = (outcode)codes[triangle_corner(primitive, i)];
    }

    polygon cut = whole;
    clip_polygon(&cut, matrix->slack);
    divide_polygon(pass, &whole, &cut, matrix->slack, journey);
    if (chosen->source->style.stroke_width == 0) {
        journey->from_behind = (chosen->word & TRIANGLE_SEEN_FROM_BEHIND) != 0;
        find_piece(again, chosen, journey);
        weigh_corners(again, &cut, journey);
        place_point(&again->plan.space, journey);
    }
}
