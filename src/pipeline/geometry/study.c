#include "pipeline/geometry/study.h"

typedef struct studied_cluster {
    clip_vertices clip;
    int32_t outcodes[CLUSTER_VERTICES];
} studied_cluster;

/* Moves a polygon that was cut in the studied camera's space into the observer's, by its weights.
 */
static void carry_over(const projector *state, triangle_word primitive, polygon *shape)
{
    polygon source;
    polygon_from_primitive(&state->clip, primitive, 3, &source);
    for (clip_vertex *vertex = shape->vertices; vertex < shape->vertices + shape->count; vertex++) {
        for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
            const clip_coord a = source.vertices[0].at[axis];
            const int128 change = (int128)(source.vertices[1].at[axis] - a) * vertex->weight_b +
                                  (int128)(source.vertices[2].at[axis] - a) * vertex->weight_c;
            vertex->at[axis] = a + (clip_coord)(change >> RATIO_BITS);
        }
    }
}

bool study_crop(const projector *state, triangle_word primitive, polygon *shape)
{
    if (!state->self->plan->study->crop) {
        return true;
    }
    const clip_matrix *to_study = state->item->owner->to_study;
    clip_vertices clip;
    state->self->plan->kernels->transform(to_study, state->item->cluster, &clip);
    polygon_from_primitive(&clip, primitive, shape->count, shape);
    clip_polygon(shape, to_study->slack);
    carry_over(state, primitive, shape);
    return shape->count > 0;
}

/* The part that is cut off lies under the part that remains, and that under its outline. */
static batch_style style_of(const projector *state, hi_fate fate)
{
    return (batch_style){.material = &state->self->plan->study->fates[fate],
                         .facing = {.front_is_clockwise = state->item->owner->node->mirrored},
                         .plain = true,
                         .recede = fate == HI_FATE_OUTSIDE ? 2 : 1};
}

static void outline(projector *state, triangle_word triangle, const polygon *shape)
{
    const batch_style style = {.material = &state->self->plan->study->outline,
                               .plain = true,
                               .stroke_width = OWN_STROKE_WIDTH};
    for (int32_t i = 0; i < shape->count; i++) {
        polygon edge;
        edge.count = 2;
        edge.vertices[0] = shape->vertices[i];
        edge.vertices[1] = shape->vertices[(i + 1) % shape->count];
        project_polygon(state, triangle, &edge, &style);
    }
}

static void show_remainder(projector *state, triangle_word triangle, polygon *shape, bool culled)
{
    const batch_style style = style_of(state, culled ? HI_FATE_BACK_FACING : HI_FATE_CLIPPED);
    carry_over(state, triangle, shape);
    if (!culled) {
        outline(state, triangle, shape);
    }
    project_polygon(state, triangle, shape, &style);
}

/* Returns the colour in which the uncut triangle is shown. */
static hi_fate study_triangle(projector *state, const studied_cluster *studied,
                              triangle_word triangle, facing_rule facing)
{
    const int32_t a = studied->outcodes[triangle_corner(triangle, 0)];
    const int32_t b = studied->outcodes[triangle_corner(triangle, 1)];
    const int32_t c = studied->outcodes[triangle_corner(triangle, 2)];
    if ((a & b & c) != 0) {
        return HI_FATE_OUTSIDE;
    }
    polygon shape;
    polygon_from_primitive(&studied->clip, triangle, 3, &shape);
    const bool culled = facing.cull_back && runs_clockwise(&shape) != facing.front_is_clockwise;
    if ((a | b | c) == 0) {
        return culled ? HI_FATE_BACK_FACING : HI_FATE_DRAWN;
    }
    clip_polygon(&shape, state->item->owner->to_study->slack);
    show_remainder(state, triangle, &shape, culled);
    return HI_FATE_OUTSIDE;
}

void study_triangles(projector *state, facing_rule facing)
{
    const pass_plan *plan = state->self->plan;
    const mesh_cluster *cluster = state->item->cluster;
    const clip_matrix *to_study = state->item->owner->to_study;
    triangle_word *lists = worker_allocate(state->self, state->memory,
                                           (size_t)FATE_COUNT * TRIANGLE_SLOTS * sizeof *lists);
    if (lists == NULL) {
        return;
    }
    studied_cluster studied;
    int32_t counts[FATE_COUNT] = {0};
    plan->kernels->transform(to_study, cluster, &studied.clip);
    plan->kernels->outcodes(&studied.clip, cluster->vertex_count, to_study->slack,
                            studied.outcodes);
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const triangle_word triangle = cluster_triangles(cluster)[i];
        const int32_t fate = study_triangle(state, &studied, triangle, facing);
        lists[fate * TRIANGLE_SLOTS + counts[fate]++] = triangle;
    }
    for (hi_fate fate = 0; fate < FATE_COUNT; fate++) {
        const batch_style style = style_of(state, fate);
        if (fate != HI_FATE_OUTSIDE || !plan->study->crop) {
            project_triangles(state, lists + (ptrdiff_t)fate * TRIANGLE_SLOTS, counts[fate],
                              &style);
        }
    }
}
