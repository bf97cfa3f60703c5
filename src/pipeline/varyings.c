#include "pipeline/varyings.h"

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

static void resample_channels(const batch *source, channel_table *table, channel_use use)
{
    for (int32_t channel = 0; source->origins != NULL && channel < (int32_t)use; channel++) {
        int32_t values[CLUSTER_VERTICES];
        memcpy(values, table->channel[channel], sizeof values);
        resample(source, values, table->channel[channel]);
    }
}

void add_uvs(varyings *inputs, const batch *source, made_uvs *room)
{
    static const uv_coord origin[CLUSTER_VERTICES] = {0};
    if ((source->piece->attributes & HAS_UVS) == 0) {
        inputs->u = inputs->v = origin;
        return;
    }
    inputs->u = cluster_uvs(source->piece, 0);
    inputs->v = cluster_uvs(source->piece, 1);
    if (source->origins != NULL) {
        resample(source, inputs->u, room->u);
        resample(source, inputs->v, room->v);
        inputs->u = room->u;
        inputs->v = room->v;
    }
}

static void find_face_normals(worker *self, const triangle_list *list)
{
    /* The list's own words may be turned round, or be pieces of a clipped triangle. */
    const cluster *piece = list->source->piece;
    triangle_word whole[TRIANGLE_SLOTS];
    for (int32_t i = 0; i < list->count; i++) {
        whole[i] = cluster_triangles(piece)[triangle_primitive(list->words[i])];
    }
    self->plan->kernels->face_normals(piece, whole, list->count,
                                      &list->source->owner->node->normals, &self->tile->at_faces);
}

varyings constant_varyings(const worker *self, const triangle_list *list)
{
    return (varyings){
        .screen = &list->source->screen, .use = CHANNELS_LIGHT, .at_vertices = &self->tile->ones};
}

static bool has_normals(const batch *source)
{
    return (source->piece->attributes & HAS_NORMALS) != 0;
}

varyings color_varyings(worker *self, const triangle_list *list, light_source light)
{
    const kernel_table *kernels = self->plan->kernels;
    const batch *source = list->source;
    tile_state *tile = self->tile;
    varyings inputs = constant_varyings(self, list);
    if (light == LIGHT_AT_VERTICES && has_normals(source)) {
        kernels->vertex_normals(source->piece, &source->owner->node->normals, &tile->at_vertices);
        kernels->sunlight(&tile->at_vertices, source->piece->vertex_count, self->plan->to_sun);
        inputs.at_vertices = &tile->at_vertices;
    } else if (light != LIGHT_NONE) {
        find_face_normals(self, list);
        kernels->sunlight(&tile->at_faces, list->count, self->plan->to_sun);
        inputs.at_faces = &tile->at_faces;
    }
    if ((source->piece->attributes & HAS_COLORS) != 0 && !source->style.plain) {
        kernels->vertex_colors(source->piece, inputs.at_vertices->channel[0], &tile->at_vertices);
        inputs.at_vertices = &tile->at_vertices;
        inputs.use = source->piece->attributes & COLORS_ARE_GREY ? CHANNELS_LIGHT : CHANNELS_COLOR;
    }
    if (inputs.at_vertices == &tile->at_vertices) {
        resample_channels(source, &tile->at_vertices, inputs.use);
    }
    return inputs;
}

varyings normal_varyings(worker *self, const triangle_list *list)
{
    const batch *source = list->source;
    tile_state *tile = self->tile;
    varyings inputs = constant_varyings(self, list);
    inputs.use = CHANNELS_NORMAL;
    inputs.turns_behind = self->plan->shade == HI_SHADE_PHONG;
    if (has_normals(source) && self->plan->shade != HI_SHADE_FLAT) {
        self->plan->kernels->vertex_normals(source->piece, &source->owner->node->normals,
                                            &tile->at_vertices);
        resample_channels(source, &tile->at_vertices, inputs.use);
        inputs.at_vertices = &tile->at_vertices;
    } else {
        find_face_normals(self, list);
        inputs.at_faces = &tile->at_faces;
    }
    return inputs;
}
