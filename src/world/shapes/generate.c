/* From a shape statement to a mesh of the scene: the steps that all kinds share. */
#include "world/shapes/kinds.h"

#include <hither/pose.h>
#include <stdlib.h>
#include <string.h>

static const struct shape_kind {
    const char *name;
    void (*build)(shape *s, settings *from);
} kinds[] = {
    {"arch", shape_arch},           {"box", shape_box},           {"card", shape_card},
    {"cloth", shape_cloth},         {"cylinder", shape_cylinder}, {"disc", shape_disc},
    {"extrusion", shape_extrusion}, {"gear", shape_gear},         {"hull", shape_hull},
    {"knot", shape_knot},           {"lathe", shape_lathe},       {"plane", shape_plane},
    {"ring", shape_ring},           {"sphere", shape_sphere},     {"terrain", shape_terrain},
    {"torus", shape_torus},         {"tower", shape_tower},       {"tree", shape_tree},
};

static void tile_and_tint(shape *s)
{
    double tile[2] = {1, 1};
    settings_lengths(s->source, "tile", tile, 2);
    const ramp tint = settings_ramp(s->source, "tint", PAINT_WHITE, PAINT_WHITE);
    hi_box bounds = hi_box_empty();
    for (size_t i = 0; i < s->vertex_count; i++) {
        bounds = hi_box_include(bounds, s->vertices[i].position);
    }
    const double height = bounds.max.y - bounds.min.y;
    for (size_t i = 0; i < s->vertex_count; i++) {
        shape_vertex *vertex = &s->vertices[i];
        const double share = height > 0 ? (vertex->position.y - bounds.min.y) / height : 0;
        vertex->color = paint_multiply(vertex->color, ramp_at(&tint, share));
        vertex->u /= tile[0];
        vertex->v /= tile[1];
    }
}

bool shape_generate(shape *s, const char *kind)
{
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (strcmp(kinds[i].name, kind) == 0) {
            kinds[i].build(s, s->source);
            tile_and_tint(s);
            return !s->source->failed;
        }
    }
    return settings_fail(s->source, NULL, "'%s' is not a kind of shape", kind);
}

typedef struct vertex_arrays {
    double *positions;
    float *normals, *uvs;
    uint8_t *colors;
} vertex_arrays;

/* Returns whether any vertex is other than white. */
static bool split_vertices(const shape *s, vertex_arrays to)
{
    bool colored = false;
    for (size_t i = 0; i < s->vertex_count; i++) {
        const shape_vertex *v = &s->vertices[i];
        const double position[3] = {v->position.x, v->position.y, v->position.z};
        const float normal[3] = {(float)v->normal.x, (float)v->normal.y, (float)v->normal.z};
        const float uv[2] = {(float)v->u, (float)v->v};
        uint8_t *color = to.colors + 4 * i;
        memcpy(to.positions + 3 * i, position, sizeof position);
        memcpy(to.normals + 3 * i, normal, sizeof normal);
        memcpy(to.uvs + 2 * i, uv, sizeof uv);
        paint_store(v->color, color);
        colored |= (color[0] & color[1] & color[2] & color[3]) != 255;
    }
    return colored;
}

static const hi_mesh *add_mesh(const shape *s, hi_scene *scene,
                               const hi_material *const materials[SHAPE_PART_COUNT],
                               vertex_arrays arrays)
{
    hi_part_desc parts[SHAPE_PART_COUNT];
    hi_mesh_desc desc = {.vertex_count = s->vertex_count,
                         .positions = arrays.positions,
                         .normals = arrays.normals,
                         .uvs = arrays.uvs,
                         .colors = split_vertices(s, arrays) ? arrays.colors : NULL,
                         .parts = parts};
    for (size_t i = 0; i < SHAPE_PART_COUNT; i++) {
        if (s->parts[i].count > 0) {
            parts[desc.part_count++] = (hi_part_desc){.indices = s->parts[i].values,
                                                      .index_count = s->parts[i].count,
                                                      .material = materials[i]};
        }
    }
    hi_morph_desc targets[WAVE_TARGETS];
    const hi_rig_desc rig = {.targets = targets, .target_count = WAVE_TARGETS};
    for (size_t i = 0; s->wave.shifts != NULL && i < WAVE_TARGETS; i++) {
        targets[i] = (hi_morph_desc){.positions = shape_wave_shifts(s, i, false),
                                     .normals = shape_wave_shifts(s, i, true)};
        desc.rig = &rig;
    }
    hi_error cause;
    const hi_mesh *mesh = hi_scene_add_mesh(scene, &desc, &cause);
    if (mesh == NULL) {
        settings_fail_with(s->source, &cause);
    }
    return mesh;
}

const hi_mesh *shape_commit(const shape *s, hi_scene *scene,
                            const hi_material *const materials[SHAPE_PART_COUNT])
{
    if (s->parts[SHAPE_MAIN].count + s->parts[SHAPE_ACCENT].count == 0) {
        settings_fail(s->source, NULL, "the shape has no area");
        return NULL;
    }
    const vertex_arrays arrays = {
        calloc(s->vertex_count, 3 * sizeof(double)), calloc(s->vertex_count, 3 * sizeof(float)),
        calloc(s->vertex_count, 2 * sizeof(float)), calloc(s->vertex_count, 4)};
    const hi_mesh *mesh = NULL;
    if (arrays.positions && arrays.normals && arrays.uvs && arrays.colors) {
        mesh = add_mesh(s, scene, materials, arrays);
    } else {
        settings_fail(s->source, NULL, "out of memory");
    }
    free(arrays.positions);
    free(arrays.normals);
    free(arrays.uvs);
    free(arrays.colors);
    return mesh;
}
