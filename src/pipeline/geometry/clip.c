#include "pipeline/geometry/clip.h"

#include <string.h>

#define CUT_BITS 62

void polygon_from_primitive(const clip_vertices *clip, triangle_word primitive, int32_t corners,
                            polygon *shape)
{
    shape->count = corners;
    for (int32_t corner = 0; corner < corners; corner++) {
        const int32_t index = triangle_corner(primitive, corner);
        clip_vertex *vertex = &shape->vertices[corner];
        for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
            vertex->at[axis] = clip_coord_of(clip, axis, index);
        }
        vertex->weight_b = corner == 1 ? RATIO_ONE : 0;
        vertex->weight_c = corner == 2 ? RATIO_ONE : 0;
    }
}

/* Negative outside. */
static clip_coord distance_to(int32_t plane, const clip_vertex *vertex, clip_coord slack)
{
    const clip_coord *at = vertex->at;
    switch (plane) {
    case CLIP_LEFT:
        return at[CLIP_W] + at[CLIP_X];
    case CLIP_RIGHT:
        return at[CLIP_W] - at[CLIP_X];
    case CLIP_BOTTOM:
        return at[CLIP_W] - at[CLIP_Y];
    case CLIP_TOP:
        return at[CLIP_W] + at[CLIP_Y];
    case CLIP_NEAR:
        return at[CLIP_W] - at[CLIP_DEPTH] + slack;
    case CLIP_FAR:
        return at[CLIP_DEPTH] + slack;
    default:
        return at[CLIP_W] - 2 * slack;
    }
}

static int64_t part_way(int64_t from, int64_t to, int64_t share)
{
    return from + (int64_t)((int128)(to - from) * share >> CUT_BITS);
}

/* Always measured from the inside end. Two triangles run along their shared edge in opposite
 * directions, and this way both still get the very same vertex. */
static clip_vertex cut_edge(const clip_vertex *inside, clip_coord inside_distance,
                            const clip_vertex *outside, clip_coord outside_distance)
{
    const uint64_t length = (uint64_t)inside_distance - (uint64_t)outside_distance;
    const int64_t share = (int64_t)(((uint128)(uint64_t)inside_distance << CUT_BITS) / length);
    clip_vertex cut = {.weight_b = (ratio30)part_way(inside->weight_b, outside->weight_b, share),
                       .weight_c = (ratio30)part_way(inside->weight_c, outside->weight_c, share)};
    for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
        cut.at[axis] = part_way(inside->at[axis], outside->at[axis], share);
    }
    return cut;
}

void clip_against(polygon *shape, const clip_coord *distances)
{
    clip_vertex kept[2 * POLYGON_CAPACITY];
    int32_t count = 0;
    const int32_t edges = shape->count == 2 ? 1 : shape->count;
    for (int32_t i = 0; i < shape->count; i++) {
        const int32_t next = i + 1 < shape->count ? i + 1 : 0;
        if (distances[i] >= 0) {
            kept[count++] = shape->vertices[i];
        }
        if (i < edges && (distances[i] < 0) != (distances[next] < 0)) {
            const int32_t in = distances[i] < 0 ? next : i;
            const int32_t out = distances[i] < 0 ? i : next;
            kept[count++] = cut_edge(&shape->vertices[in], distances[in], &shape->vertices[out],
                                     distances[out]);
        }
    }
    shape->count = min32(count, POLYGON_CAPACITY);
    memcpy(shape->vertices, kept, (size_t)shape->count * sizeof *kept);
}

void clip_polygon(polygon *shape, clip_coord slack)
{
    /* Every plane, in one order, whatever the outcodes said: a shared edge must meet the same cuts
     * from both sides. The depth planes come first, as they leave the least for the others. */
    for (int32_t plane = CLIP_EYE; plane >= 0; plane--) {
        clip_coord distances[POLYGON_CAPACITY];
        clip_coord signs = 0;
        for (int32_t i = 0; i < shape->count; i++) {
            distances[i] = distance_to(plane, &shape->vertices[i], slack);
            signs |= distances[i];
        }
        if (signs < 0) {
            clip_against(shape, distances);
        }
    }
}

bool runs_clockwise(const polygon *triangle)
{
    /* The determinant of x, y and w, cut down to 29 + 48 + 48 bits. */
    static const int32_t axes[3] = {CLIP_X, CLIP_Y, CLIP_W};
    const clip_coord *a = triangle->vertices[0].at;
    const clip_coord *b = triangle->vertices[1].at;
    const clip_coord *c = triangle->vertices[2].at;
    int128 determinant = 0;
    for (int32_t i = 0; i < 3; i++) {
        const int32_t j = axes[(i + 1) % 3];
        const int32_t k = axes[(i + 2) % 3];
        const int128 minor = (int128)((b[j] - a[j]) >> 15) * ((c[k] - a[k]) >> 15) -
                             (int128)((b[k] - a[k]) >> 15) * ((c[j] - a[j]) >> 15);
        determinant += minor * (a[axes[i]] >> 32);
    }
    return determinant > 0;
}
