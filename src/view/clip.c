/* Both algorithms see a volume only through the distance of a point from each of its planes. */
#include "view/outcode.h"

#include <hither/clip.h>
#include <math.h>

_Static_assert(HI_OUTSIDE_LEFT == 1 << CLIP_LEFT && HI_OUTSIDE_FAR == 1 << CLIP_FAR,
               "the public outcode bits follow the order of the planes");

static clip_plane plane_count(const hi_clip_desc *desc)
{
    return desc->volume == HI_CLIP_RECTANGLE ? CLIP_NEAR : CLIP_PLANE_COUNT;
}

static double *bounded_coordinate(hi_vec4 *point, clip_plane plane)
{
    double *const coordinates[] = {&point->x, &point->y, &point->z};
    return coordinates[plane / 2];
}

/* The value of the bounded coordinate that would put the point on the plane. */
static double bound(const hi_clip_desc *desc, clip_plane plane, hi_vec4 p)
{
    if (desc->volume == HI_CLIP_RECTANGLE) {
        const hi_window r = desc->rectangle;
        return (const double[CLIP_PLANE_COUNT]){r.left, r.right, r.bottom, r.top}[plane] * p.w;
    }
    if (desc->volume == HI_CLIP_FRUSTUM) {
        return (const double[]){p.z, -p.z, p.z, -p.z, -desc->near * p.w, -p.w}[plane];
    }
    return (const double[]){-p.w, p.w, -p.w, p.w, 0, p.w}[plane];
}

/* Positive inside. */
static double distance(const hi_clip_desc *desc, clip_plane plane, hi_vec4 point)
{
    /* The frustum looks down -z, so its near plane bounds z from above. */
    const bool reversed = desc->volume == HI_CLIP_FRUSTUM && plane >= CLIP_NEAR;
    const double excess = *bounded_coordinate(&point, plane) - bound(desc, plane, point);
    return (plane % 2 == 0) != reversed ? excess : -excess;
}

static bool is_inside(const hi_clip_desc *desc, clip_plane plane, hi_vec4 point)
{
    return distance(desc, plane, point) >= 0;
}

/* Always measured from the inner end, so that polygons which share an edge share the cut. */
static hi_vec4 cut(const hi_clip_desc *desc, clip_plane plane, hi_vec4 in, hi_vec4 out)
{
    const double inner = distance(desc, plane, in);
    const double t = inner / (inner - distance(desc, plane, out));
    hi_vec4 point = {in.x + t * (out.x - in.x), in.y + t * (out.y - in.y),
                     in.z + t * (out.z - in.z), in.w + t * (out.w - in.w)};
    *bounded_coordinate(&point, plane) = bound(desc, plane, point);
    return point;
}

static bool is_finite(hi_vec4 point)
{
    return isfinite(point.x) && isfinite(point.y) && isfinite(point.z) && isfinite(point.w);
}

uint32_t hi_clip_outcode(const hi_clip_desc *desc, hi_vec4 point)
{
    outcode code = 0;
    for (clip_plane plane = CLIP_LEFT; plane < plane_count(desc); plane++) {
        code |= is_finite(point) && is_inside(desc, plane, point) ? 0 : outcode_bit(plane);
    }
    return code;
}

bool hi_clip_line(const hi_clip_desc *desc, hi_vec4 *from, hi_vec4 *to)
{
    if (!is_finite(*from) || !is_finite(*to)) {
        return false;
    }
    hi_vec4 ends[2] = {*from, *to};
    outcode codes[2] = {hi_clip_outcode(desc, ends[0]), hi_clip_outcode(desc, ends[1])};
    /* Each plane has one turn, so rounding at a corner cannot make the loop endless. */
    for (clip_plane plane = CLIP_LEFT; (codes[0] | codes[1]) != 0; plane++) {
        if ((codes[0] & codes[1]) != 0) {
            return false;
        }
        if (outcode_has(codes[0] | codes[1], plane)) {
            const size_t outer = outcode_has(codes[0], plane) ? 0 : 1;
            const outcode settled = 2 * outcode_bit(plane) - 1;
            ends[outer] = cut(desc, plane, ends[1 - outer], ends[outer]);
            codes[outer] = hi_clip_outcode(desc, ends[outer]) & ~settled;
        }
    }
    *from = ends[0];
    *to = ends[1];
    return true;
}

/* Sutherland and Hodgman's re-entrant form: each plane passes corners on to the next as they come,
 * so a polygon of any size needs no buffer. */
typedef struct polygon_clipper {
    const hi_clip_desc *desc;
    struct {
        bool started;
        hi_vec4 first, last;
    } planes[CLIP_PLANE_COUNT];
    hi_vec4 *result;
    size_t count, capacity;
} polygon_clipper;

/* Whether the edge passes through the plane. An end that only touches it is its own cut. */
static bool crossing(const hi_clip_desc *desc, clip_plane plane, hi_vec4 a, hi_vec4 b,
                     hi_vec4 *point)
{
    const double from = distance(desc, plane, a);
    const double to = distance(desc, plane, b);
    if ((from > 0 && to < 0) || (from < 0 && to > 0)) {
        *point = from > 0 ? cut(desc, plane, a, b) : cut(desc, plane, b, a);
        return true;
    }
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each plane. */
static void pass_corner(polygon_clipper *clipper, clip_plane plane, hi_vec4 corner)
{
    if (plane >= plane_count(clipper->desc)) {
        if (clipper->count < clipper->capacity) {
            clipper->result[clipper->count] = corner;
        }
        clipper->count++;
        return;
    }
    hi_vec4 point;
    if (!clipper->planes[plane].started) {
        clipper->planes[plane].started = true;
        clipper->planes[plane].first = corner;
    } else if (crossing(clipper->desc, plane, clipper->planes[plane].last, corner, &point)) {
        pass_corner(clipper, plane + 1, point);
    }
    clipper->planes[plane].last = corner;
    if (is_inside(clipper->desc, plane, corner)) {
        pass_corner(clipper, plane + 1, corner);
    }
}

size_t hi_clip_polygon(const hi_clip_desc *desc, const hi_vec4 *corners, size_t count,
                       hi_vec4 *result, size_t capacity)
{
    polygon_clipper clipper = {.desc = desc, .result = result, .capacity = capacity};
    for (size_t i = 0; i < count; i++) {
        if (!is_finite(corners[i])) {
            return 0;
        }
        pass_corner(&clipper, CLIP_LEFT, corners[i]);
    }
    for (clip_plane plane = CLIP_LEFT; plane < plane_count(desc); plane++) {
        hi_vec4 point;
        if (clipper.planes[plane].started && crossing(desc, plane, clipper.planes[plane].last,
                                                      clipper.planes[plane].first, &point)) {
            pass_corner(&clipper, plane + 1, point);
        }
    }
    return clipper.count;
}
