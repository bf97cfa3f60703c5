#include "pipeline/geometry/project.h"

#include "pipeline/geometry/projector.h"
#include "pipeline/geometry/shore.h"
#include "pipeline/geometry/study.h"

/* Reading the clock costs a tenth of what a projection does, so only some are timed. */
#define TIMED_ONE_IN 16

static void project_strokes(projector *state, const hi_material *material)
{
    const mesh_cluster *cluster = state->item->cluster;
    const batch_style style = {.material = material,
                               .stroke_width = cluster->line_width,
                               .stroke_is_point = cluster->primitive == HI_POINTS};
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const triangle_word primitive = cluster_triangles(cluster)[i];
        polygon shape;
        polygon_from_primitive(&state->clip, primitive, (int32_t)corners_of(cluster->primitive),
                               &shape);
        if (state->self->plan->study == NULL || study_crop(state, primitive, &shape)) {
            project_polygon(state, primitive, &shape, &style);
        }
    }
}

static void project_edges(projector *state, facing_rule facing)
{
    const mesh_cluster *cluster = state->item->cluster;
    const batch_style style = {
        .material = &state->self->plan->wire_line, .plain = true, .stroke_width = OWN_STROKE_WIDTH};
    uint64_t drawn[CLUSTER_VERTICES] = {0}; /* Bit b of entry a: the edge from a to b. */
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const triangle_word triangle = cluster_triangles(cluster)[i];
        polygon shape;
        polygon_from_primitive(&state->clip, triangle, 3, &shape);
        if (facing.cull_back && runs_clockwise(&shape) != facing.front_is_clockwise) {
            continue;
        }
        for (int32_t corner = 0; corner < 3; corner++) {
            const int32_t from = triangle_corner(triangle, corner);
            const int32_t to = triangle_corner(triangle, (corner + 1) % 3);
            if ((drawn[to] >> from & 1) == 0) {
                const triangle_word line = triangle_of(from, to, to, i);
                drawn[from] |= (uint64_t)1 << to;
                polygon_from_primitive(&state->clip, line, 2, &shape);
                project_polygon(state, line, &shape, &style);
            }
        }
    }
}

static void project_cluster(projector *state)
{
    const pass_plan *plan = state->self->plan;
    const mesh_cluster *cluster = state->item->cluster;
    const hi_node *node = state->item->owner->node;
    const hi_material *material = material_for(node, cluster);
    /* The screen's y points down, which turns the anticlockwise front faces of the world into ones
     * with a negative area. */
    const facing_rule facing = {node->mirrored, plan_culls_back(plan, material)};
    batch_style style = {.material = material, .facing = facing};
    if (cluster->primitive != HI_TRIANGLES) {
        project_strokes(state, material);
        return;
    }
    if (plan->study != NULL) {
        study_triangles(state, facing);
        return;
    }
    const footing foot = footing_of(state->item->owner, &cluster->box);
    if (foot != FOOTING_DRY) {
        style.facing.cull_back &= foot != FOOTING_STANDING;
        project_ashore(state, &style);
        return;
    }
    if (plan_draws_wires(plan)) {
        project_edges(state, facing);
        style = (batch_style){&plan->wire_fill, facing, .plain = true, .recede = 1};
    }
    const bool hides_wires = plan->shade == HI_SHADE_WIRE && material->alpha_mode != HI_ALPHA_BLEND;
    if (hides_wires || !plan_draws_wires(plan)) {
        project_triangles(state, cluster_triangles(cluster), cluster->primitive_count, &style);
    }
}

batch *project(worker *self, const draw *item, arena *memory)
{
    const bool timed = ++self->projections % TIMED_ONE_IN == 0;
    const int64_t started = timed ? clock_nanoseconds() : 0;
    projector state;
    projector_begin(&state, self, item, memory);
    project_cluster(&state);
    batch *batches = projector_end(&state);
    if (timed) {
        /* The lap that is running must not count this time as well. */
        const int64_t estimate = (clock_nanoseconds() - started) * TIMED_ONE_IN;
        self->counts.nanoseconds[HI_STAGE_TRANSFORM] += estimate;
        self->lap_started += estimate;
    }
    return batches;
}
