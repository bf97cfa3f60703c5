#include "pipeline/paint/varyings.h"

#include <string.h>

/* From values at the cluster's vertices to values at those that clipping made. */
static void resample(const batch *source, const int32_t *values, int32_t *result)
{
    for (int32_t i = 0; i < source->vertex_count; i++) {
        const vertex_origin origin = source->origins[i];
        const int64_t a = values[triangle_corner(origin.primitive, 0)];
        const int64_t change =
            (values[triangle_corner(origin.primitive, 1)] - a) * origin.weight_b +
            (values[triangle_corner(origin.primitive, 2)] - a) * origin.weight_c;
        result[i] = (int32_t)(a + ((change + RATIO_ONE / 2) >> RATIO_BITS));
    }
}

static void resample_channels(const batch *source, channel_table *table, int32_t first,
                              int32_t count)
{
    for (int32_t channel = first; source->origins != NULL && channel < first + count; channel++) {
        int32_t values[CLUSTER_VERTICES];
        memcpy(values, table->channel[channel], sizeof values);
        resample(source, values, table->channel[channel]);
    }
}

void resample_uvs(const batch *source, plane_inputs *inputs, made_uvs *room)
{
    if (source->origins != NULL) {
        resample(source, inputs->u, room->u);
        resample(source, inputs->v, room->v);
        inputs->u = room->u;
        inputs->v = room->v;
    }
}

void resample_bitangents(const batch *source, bitangent values[CLUSTER_VERTICES])
{
    for (int32_t shift = 0; source->origins != NULL && shift < 32; shift += 8) {
        int32_t given[CLUSTER_VERTICES];
        int32_t made[CLUSTER_VERTICES];
        for (int32_t i = 0; i < source->cluster->vertex_count; i++) {
            given[i] = (int32_t)((uint32_t)values[i] << (24 - shift)) >> 24;
        }
        resample(source, given, made);
        for (int32_t i = 0; i < source->vertex_count; i++) {
            values[i] = (bitangent)(((uint32_t)values[i] & ~(255U << shift)) |
                                    ((uint32_t)made[i] & 255) << shift);
        }
    }
}

void find_whole_triangles(const paint_task *task, triangle_word whole[TRIANGLE_SLOTS])
{
    for (int32_t i = 0; i < task->triangles.count; i++) {
        whole[i] =
            cluster_triangles(task->source->cluster)[triangle_primitive(task->triangles.words[i])];
    }
}

static void find_face_normals(worker *self, const paint_task *task)
{
    triangle_word whole[TRIANGLE_SLOTS];
    find_whole_triangles(task, whole);
    self->plan->kernels->face_normals(task->source->cluster, whole, task->triangles.count,
                                      &task->source->owner->node->normals, &self->tile->at_faces);
}

static bool has_colors(const batch *source)
{
    return (source->cluster->attributes & HAS_COLORS) != 0 && !source->style.plain;
}

gain_use gains_for(const batch *source, light_source light)
{
    if (has_colors(source)) {
        return source->cluster->attributes & COLORS_ARE_GREY ? GAINS_GREY : GAINS_COLOR;
    }
    return light != LIGHT_NONE ? GAINS_GREY : GAINS_NONE;
}

static normal_use find_normals(worker *self, const paint_task *task)
{
    const batch *source = task->source;
    if ((source->cluster->attributes & HAS_NORMALS) == 0 || self->plan->shade == HI_SHADE_FLAT) {
        find_face_normals(self, task);
        return NORMALS_AT_FACES;
    }
    self->plan->kernels->vertex_normals(source->cluster, &source->owner->node->normals,
                                        &self->tile->at_vertices);
    return NORMALS_AT_VERTICES;
}

static int32_t light_along(const channel_table *normals, int32_t i, const unit14 direction[3])
{
    return (normals->channel[CHANNEL_NORMAL][i] * direction[0] +
            normals->channel[CHANNEL_NORMAL + 1][i] * direction[1] +
            normals->channel[CHANNEL_NORMAL + 2][i] * direction[2]) >>
           UNIT_BITS;
}

/* Sets the first gain from the normal. */
static void light_normals(const pass_plan *plan, channel_table *table, int32_t count)
{
    /* The kernel also sets the lanes past the count, which later kernels read. */
    plan->kernels->sunlight(table, count, plan->to_sun);
    const fill_rig *fill = plan->fill;
    for (int32_t i = 0; fill != NULL && i < count; i++) {
        const int32_t light = fill->ambient + light_along(table, i, fill->tilt) +
                              max32(light_along(table, i, fill->sun), 0) +
                              max32(light_along(table, i, fill->eye), 0);
        table->channel[CHANNEL_GAIN][i] = min32(light, UNIT_ONE);
    }
}

varyings find_varyings(worker *self, const paint_task *task, light_source light, bool wants_normals)
{
    const pass_plan *plan = self->plan;
    const batch *source = task->source;
    tile_state *tile = self->tile;
    const normal_use found =
        wants_normals || light != LIGHT_NONE ? find_normals(self, task) : NORMALS_NONE;
    varyings inputs = {.normals = wants_normals ? found : NORMALS_NONE,
                       .gains = task->gains,
                       .at_vertices = &tile->at_vertices,
                       .at_faces = &tile->at_faces,
                       .vertex_count = source->vertex_count,
                       .gains_at_vertices = light != LIGHT_NONE && found == NORMALS_AT_VERTICES,
                       .light_at_faces = light != LIGHT_NONE && found == NORMALS_AT_FACES,
                       .turns_behind = plan->shade == HI_SHADE_PHONG || plan->pbr != NULL};
    if (inputs.gains_at_vertices) {
        light_normals(plan, &tile->at_vertices, source->cluster->vertex_count);
    } else if (inputs.light_at_faces) {
        light_normals(plan, &tile->at_faces, task->triangles.count);
    }
    if (has_colors(source) && task->gains != GAINS_NONE) {
        plan->kernels->vertex_colors(source->cluster, task->gains,
                                     plan->pbr != NULL          ? COLORS_LINEAR
                                     : inputs.gains_at_vertices ? COLORS_LIT
                                                                : COLORS_AS_STORED,
                                     &tile->at_vertices);
        inputs.gains_at_vertices = true;
    }
    resample_channels(source, &tile->at_vertices, CHANNEL_NORMAL,
                      inputs.normals == NORMALS_AT_VERTICES ? 3 : 0);
    resample_channels(source, &tile->at_vertices, CHANNEL_GAIN,
                      inputs.gains_at_vertices ? (int32_t)task->gains : 0);
    return inputs;
}
