/* A generated mesh while it is being built. */
#ifndef HITHER_WORLD_SHAPES_SHAPE_H
#define HITHER_WORLD_SHAPES_SHAPE_H

#include "world/script/settings.h"
#include "world/wave.h"

#include <hither/scene.h>
#include <stdatomic.h>

enum { SHAPE_MAX_DIVISIONS = 16384 };

typedef enum shape_part { SHAPE_MAIN, SHAPE_ACCENT, SHAPE_PART_COUNT } shape_part;

typedef struct shape_vertex {
    hi_vec3 position, normal;
    double u, v;
    paint color;
} shape_vertex;

/* A terrain's heights, kept so that things can stand on it. Zero is no terrain. */
typedef struct height_field {
    double *heights; /* Rows of divisions + 1, from -z to +z. */
    int32_t divisions;
    double size;
} height_field;

#define TOO_MANY_VERTICES "the scene's shapes have too many vertices"

typedef struct shape {
    settings *source;            /* Takes the mistakes. */
    atomic_llong *vertex_budget; /* Shared by the whole scene. */
    bool only_counts; /* Vertices are spent, but the shape fails instead of making them. */
    shape_vertex *vertices;
    size_t vertex_count, vertex_capacity;
    struct shape_indices {
        uint32_t *values;
        size_t count, capacity;
    } parts[SHAPE_PART_COUNT];
    height_field ground;
    struct {
        float *shifts; /* NULL for a shape that keeps still. */
        double period;
    } wave;
} shape;

/* What one morph target adds to each position, or to each normal. */
static inline float *shape_wave_shifts(const shape *s, size_t target, bool of_normals)
{
    return s->wave.shifts + (2 * target + of_normals) * 3 * s->vertex_count;
}

/* A sheet of columns x rows quads. Seen from its front, columns run right and rows run up. */
typedef struct shape_grid {
    int32_t columns, rows;
    bool closed_columns, closed_rows; /* The last meets the first, without a crease. */
    shape_part part;
    /* Leaves the normal zero to have it worked out. Two rows in one place make a crease. */
    shape_vertex (*vertex)(const void *context, int32_t column, int32_t row);
    const void *context;
} shape_grid;

/* A parallelogram, with texture coordinates in the shape's own units. */
typedef struct shape_face {
    hi_vec3 corner, right, up;
    int32_t columns, rows;
    shape_part part;
} shape_face;

/* Each of these does nothing once `source` has failed, and fails it when room runs out. */
bool shape_has_room(shape *s, size_t vertices);
bool shape_reserve(shape *s, size_t vertices, shape_part part, size_t triangles);
void shape_add_grid(shape *s, shape_grid grid);
void shape_add_face(shape *s, shape_face face);

/* Into reserved room. Leaves out a triangle of which two corners coincide. */
void shape_add_triangle(shape *s, shape_part part, size_t a, size_t b, size_t c);

/* A white vertex, textured as a wall or a floor according to its normal. */
shape_vertex shape_flat_vertex(hi_vec3 position, hi_vec3 normal);

/* Builds the shape called `kind` from `s->source`. */
bool shape_generate(shape *s, const char *kind);
const hi_mesh *shape_commit(const shape *s, hi_scene *scene,
                            const hi_material *const materials[SHAPE_PART_COUNT]);
void shape_free(shape *s);

/* False outside the terrain. `slope` is in degrees. */
bool height_field_at(const height_field *ground, double x, double z, double *height, double *slope);

#endif
