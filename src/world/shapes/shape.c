#include "world/shapes/shape.h"

#include <math.h>
#include <stdlib.h>

/* Returns the array, which is the old one if it could not grow. */
static void *grown(shape *s, void *array, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity) {
        return array;
    }
    const size_t wanted = needed > 2 * *capacity ? needed : 2 * *capacity;
    void *larger = realloc(array, wanted * item_size);
    if (larger == NULL) {
        settings_fail(s->source, NULL, "out of memory");
        return array;
    }
    *capacity = wanted;
    return larger;
}

bool shape_has_room(shape *s, size_t vertices)
{
    if (s->only_counts) {
        atomic_fetch_sub(s->vertex_budget, (long long)vertices);
        s->source->failed = true;
        return false;
    }
    return atomic_load(s->vertex_budget) >= (long long)vertices ||
           settings_fail(s->source, NULL, TOO_MANY_VERTICES);
}

bool shape_reserve(shape *s, size_t vertices, shape_part part, size_t triangles)
{
    if (s->only_counts) {
        return shape_has_room(s, vertices);
    }
    if (s->source->failed) {
        return false;
    }
    /* Spent before it is checked, so that two threads cannot both take the last of it. */
    atomic_fetch_sub(s->vertex_budget, (long long)vertices);
    if (!shape_has_room(s, 0)) {
        return false;
    }
    struct shape_indices *list = &s->parts[part];
    s->vertices =
        grown(s, s->vertices, &s->vertex_capacity, s->vertex_count + vertices, sizeof *s->vertices);
    list->values =
        grown(s, list->values, &list->capacity, list->count + 3 * triangles, sizeof *list->values);
    return !s->source->failed;
}

static bool coincide(const shape *s, size_t a, size_t b)
{
    const hi_vec3 p = s->vertices[a].position;
    const hi_vec3 q = s->vertices[b].position;
    return p.x == q.x && p.y == q.y && p.z == q.z;
}

void shape_add_triangle(shape *s, shape_part part, size_t a, size_t b, size_t c)
{
    if (coincide(s, a, b) || coincide(s, b, c) || coincide(s, c, a)) {
        return;
    }
    struct shape_indices *list = &s->parts[part];
    list->values[list->count++] = (uint32_t)a;
    list->values[list->count++] = (uint32_t)b;
    list->values[list->count++] = (uint32_t)c;
}

/* The vertex `step` places from `index` along a line of `last` + 1 vertices. */
static int32_t neighbour(int32_t index, int32_t step, int32_t last, bool closed)
{
    const int32_t next = index + step;
    if (next >= 0 && next <= last) {
        return next;
    }
    return closed ? (next + last) % last : index;
}

static hi_vec3 grid_normal(const shape_grid *grid, const shape_vertex *first, int32_t column,
                           int32_t row)
{
    const ptrdiff_t stride = grid->columns + 1;
    const int32_t left = neighbour(column, -1, grid->columns, grid->closed_columns);
    const int32_t right = neighbour(column, 1, grid->columns, grid->closed_columns);
    const shape_vertex *below = first + stride * neighbour(row, -1, grid->rows, grid->closed_rows);
    const shape_vertex *above = first + stride * neighbour(row, 1, grid->rows, grid->closed_rows);
    /* Both neighbouring rows, because this one may have shrunk to a pole. */
    const hi_vec3 across = hi_vec3_add(hi_vec3_sub(below[right].position, below[left].position),
                                       hi_vec3_sub(above[right].position, above[left].position));
    const hi_vec3 along = hi_vec3_sub(above[column].position, below[column].position);
    return hi_vec3_unit(hi_vec3_cross(across, along));
}

void shape_add_grid(shape *s, shape_grid grid)
{
    const size_t stride = (size_t)grid.columns + 1;
    const size_t count = stride * ((size_t)grid.rows + 1);
    if (!shape_reserve(s, count, grid.part, 2 * count)) {
        return;
    }
    shape_vertex *first = s->vertices + s->vertex_count;
    for (size_t i = 0; i < count; i++) {
        first[i] = grid.vertex(grid.context, (int32_t)(i % stride), (int32_t)(i / stride));
    }
    for (size_t i = 0; i < count; i++) {
        const int32_t column = (int32_t)(i % stride);
        const int32_t row = (int32_t)(i / stride);
        if (hi_vec3_dot(first[i].normal, first[i].normal) == 0) {
            first[i].normal = grid_normal(&grid, first, column, row);
        }
        if (column < grid.columns && row < grid.rows) {
            const size_t corner = s->vertex_count + i;
            shape_add_triangle(s, grid.part, corner, corner + 1, corner + stride + 1);
            shape_add_triangle(s, grid.part, corner, corner + stride + 1, corner + stride);
        }
    }
    s->vertex_count += count;
}

shape_vertex shape_flat_vertex(hi_vec3 position, hi_vec3 normal)
{
    shape_vertex vertex = {position, normal, position.x, position.z, PAINT_WHITE};
    if (fabs(normal.y) < 0.99) {
        const hi_vec3 right = hi_vec3_unit((hi_vec3){normal.z, 0, -normal.x});
        vertex.u = hi_vec3_dot(position, right);
        vertex.v = -hi_vec3_dot(position, hi_vec3_cross(normal, right));
    }
    return vertex;
}

static shape_vertex face_vertex(const void *context, int32_t column, int32_t row)
{
    const shape_face *face = context;
    const hi_vec3 offset = hi_vec3_add(hi_vec3_scale(face->right, (double)column / face->columns),
                                       hi_vec3_scale(face->up, (double)row / face->rows));
    return shape_flat_vertex(hi_vec3_add(face->corner, offset),
                             hi_vec3_unit(hi_vec3_cross(face->right, face->up)));
}

void shape_add_face(shape *s, shape_face face)
{
    shape_add_grid(s, (shape_grid){.columns = face.columns,
                                   .rows = face.rows,
                                   .part = face.part,
                                   .vertex = face_vertex,
                                   .context = &face});
}

void shape_free(shape *s)
{
    free(s->vertices);
    free(s->ground.heights);
    free(s->wave.shifts);
    for (size_t i = 0; i < SHAPE_PART_COUNT; i++) {
        free(s->parts[i].values);
    }
}
