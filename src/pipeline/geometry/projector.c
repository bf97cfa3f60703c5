#include "pipeline/geometry/projector.h"

#include <string.h>

#define STROKE_VERTICES 4

void projector_begin(projector *state, worker *self, const draw *item, arena *memory)
{
    const kernel_table *kernels = self->plan->kernels;
    state->self = self;
    state->memory = memory;
    state->item = item;
    state->finished = NULL;
    state->open = NULL;
    kernels->transform(&item->owner->to_clip, item->cluster, &state->clip);
    if (item->may_need_clipping) {
        kernels->outcodes(&state->clip, item->cluster->vertex_count, item->owner->to_clip.slack,
                          state->outcodes);
    }
}

static void *allocate(const projector *state, size_t bytes)
{
    return worker_allocate(state->self, state->memory, bytes);
}

static batch *start_batch(const projector *state, const batch_style *style)
{
    batch *result = allocate(state, sizeof *result);
    if (result != NULL) {
        result->owner = state->item->owner;
        result->cluster = state->item->cluster;
        result->origins = NULL;
        result->triangle_count = 0;
        result->vertex_count = 0;
        result->style = *style;
    }
    return result;
}

static void finish_batch(projector *state, batch *done, const clip_vertices *clip)
{
    const pass_plan *plan = state->self->plan;
    plan->kernels->divide(clip, done->vertex_count, &plan->viewport, &done->screen);
    done->next = state->finished;
    state->finished = done;
}

/* A stroke has each end twice. A line widens across its minor axis only, so that one of width 1
 * has exactly one pixel in each column or row; a point widens into a square. */
static void widen_strokes(const kernel_table *kernels, batch *strokes)
{
    const subpixel half = strokes->style.stroke_width / 2;
    subpixel *words = strokes->screen.places.word;
    for (int32_t first = 0; first < strokes->vertex_count; first += STROKE_VERTICES) {
        subpixel *x[STROKE_VERTICES];
        subpixel *y[STROKE_VERTICES];
        for (int32_t corner = 0; corner < STROKE_VERTICES; corner++) {
            x[corner] = words + screen_word(kernels, SCREEN_X, first + corner);
            y[corner] = words + screen_word(kernels, SCREEN_Y, first + corner);
        }
        const bool is_level = abs64(*x[2] - *x[0]) >= abs64(*y[2] - *y[0]);
        for (int32_t corner = 0; corner < STROKE_VERTICES; corner++) {
            *(is_level ? y : x)[corner] += corner % 2 == 0 ? -half : half;
            if (strokes->style.stroke_is_point) {
                *x[corner] += corner < 2 ? -half : half;
            }
        }
    }
}

static void close_open_batch(projector *state)
{
    if (state->open == NULL) {
        return;
    }
    finish_batch(state, state->open, &state->made);
    if (state->open->style.stroke_width > 0) {
        widen_strokes(state->self->plan->kernels, state->open);
    }
    state->open = NULL;
}

batch *projector_end(projector *state)
{
    close_open_batch(state);
    return state->finished;
}

/* Within one cluster, styles that share a material are the same. */
static bool make_room(projector *state, int32_t vertices, const batch_style *style)
{
    if (state->open != NULL && state->open->style.material == style->material &&
        state->open->vertex_count + vertices <= CLUSTER_VERTICES) {
        return true;
    }
    close_open_batch(state);
    batch *fresh = start_batch(state, style);
    state->open_origins = allocate(state, CLUSTER_VERTICES * sizeof(vertex_origin));
    state->open_triangles = allocate(state, CLUSTER_VERTICES * sizeof(triangle_word));
    if (fresh == NULL || state->open_origins == NULL || state->open_triangles == NULL) {
        return false;
    }
    fresh->origins = state->open_origins;
    fresh->triangles = state->open_triangles;
    state->open = fresh;
    return true;
}

static void add_vertex(projector *state, triangle_word primitive, const clip_vertex *vertex)
{
    const int32_t index = state->open->vertex_count++;
    for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
        clip_coord_store(&state->made, axis, index, vertex->at[axis]);
    }
    state->open_origins[index] = (vertex_origin){primitive, vertex->weight_b, vertex->weight_c};
}

static void add_triangle(projector *state, triangle_word primitive, int32_t a, int32_t b, int32_t c)
{
    state->open_triangles[state->open->triangle_count++] =
        triangle_of(a, b, c, triangle_primitive(primitive));
}

static void add_stroke(projector *state, triangle_word primitive, const polygon *shape)
{
    const int32_t first = state->open->vertex_count;
    for (int32_t corner = 0; corner < STROKE_VERTICES; corner++) {
        add_vertex(state, primitive, &shape->vertices[corner < 2 ? 0 : shape->count - 1]);
    }
    add_triangle(state, primitive, first, first + 1, first + 2);
    add_triangle(state, primitive, first + 2, first + 1, first + 3);
}

static int32_t nearest_vertex(const polygon *shape)
{
    int32_t nearest = 0;
    for (int32_t i = 1; i < shape->count; i++) {
        nearest = shape->vertices[i].at[CLIP_W] < shape->vertices[nearest].at[CLIP_W] ? i : nearest;
    }
    return nearest;
}

/* A value's error grows with its distance from the triangle's first corner. With the hub nearest
 * to the eye, a floor that runs to the horizon is most precise where its texels are largest. */
static void add_fan(projector *state, triangle_word primitive, const polygon *shape)
{
    const int32_t first = state->open->vertex_count;
    const int32_t hub = nearest_vertex(shape);
    for (int32_t i = 0; i < shape->count; i++) {
        add_vertex(state, primitive, &shape->vertices[(hub + i) % shape->count]);
        if (i >= 2) {
            add_triangle(state, primitive, first, first + i - 1, first + i);
        }
    }
}

void project_polygon(projector *state, triangle_word primitive, polygon *shape,
                     const batch_style *style)
{
    if (state->item->may_need_clipping) {
        clip_polygon(shape, state->item->owner->to_clip.slack);
    }
    const bool is_stroke = style->stroke_width > 0;
    if (shape->count == 0 || !make_room(state, is_stroke ? STROKE_VERTICES : shape->count, style)) {
        return;
    }
    if (is_stroke) {
        add_stroke(state, primitive, shape);
    } else {
        add_fan(state, primitive, shape);
    }
}

/* Clips the triangles that cross a plane, and lists those that lie inside all. */
static int32_t clip_triangles(projector *state, const triangle_word *triangles, int32_t count,
                              const batch_style *style, triangle_word *inside)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t a = state->outcodes[triangle_corner(triangles[i], 0)];
        const int32_t b = state->outcodes[triangle_corner(triangles[i], 1)];
        const int32_t c = state->outcodes[triangle_corner(triangles[i], 2)];
        inside[kept] = triangles[i];
        kept += (a | b | c) == 0;
        if (((a | b | c) != 0) & ((a & b & c) == 0)) {
            polygon shape;
            polygon_from_primitive(&state->clip, triangles[i], 3, &shape);
            project_polygon(state, triangles[i], &shape, style);
            state->self->counts.clipped += shape.count > 0;
        }
    }
    return kept;
}

void project_triangles(projector *state, const triangle_word *triangles, int32_t count,
                       const batch_style *style)
{
    if (state->item->may_need_clipping) {
        triangle_word *inside = allocate(state, (size_t)(count + MAX_LANES) * sizeof *inside);
        count = inside != NULL ? clip_triangles(state, triangles, count, style, inside) : 0;
        triangles = inside;
    }
    batch *whole = count > 0 ? start_batch(state, style) : NULL;
    if (whole != NULL) {
        whole->triangles = triangles;
        whole->triangle_count = count;
        whole->vertex_count = state->item->cluster->vertex_count;
        finish_batch(state, whole, &state->clip);
    }
}
