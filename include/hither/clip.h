/* Clipping lines (Cohen-Sutherland) and polygons (Sutherland-Hodgman), in doubles.
 *
 * Points are homogeneous: give w = 1 for the rectangle and the frustum. A point on a plane is
 * inside. One that is not finite is outside every plane, and takes its line or polygon with it.
 */
#ifndef HITHER_CLIP_H
#define HITHER_CLIP_H

#include <hither/view.h>

typedef enum hi_clip_volume {
    HI_CLIP_HOMOGENEOUS = 0, /* -w <= x, y <= w and 0 <= z <= w. */
    HI_CLIP_FRUSTUM,         /* The canonical one: |x|, |y| <= -z and -1 <= z <= -near. */
    HI_CLIP_RECTANGLE,       /* In x and y; z is carried along. */
} hi_clip_volume;

typedef struct hi_clip_desc {
    hi_clip_volume volume;
    double near; /* Of the frustum: a view's near / far. */
    hi_window rectangle;
    uint64_t reserved[8];
} hi_clip_desc;

/* The bits of an outcode, here and in hi_projected. A rectangle has the first four. */
typedef enum hi_outside {
    HI_OUTSIDE_LEFT = 1 << 0,
    HI_OUTSIDE_RIGHT = 1 << 1,
    HI_OUTSIDE_BOTTOM = 1 << 2,
    HI_OUTSIDE_TOP = 1 << 3,
    HI_OUTSIDE_NEAR = 1 << 4,
    HI_OUTSIDE_FAR = 1 << 5,
} hi_outside;

HI_API uint32_t hi_clip_outcode(const hi_clip_desc *desc, hi_vec4 point);

/* Shortens the line to its part inside. Returns false, and changes nothing, if there is none. */
HI_API bool hi_clip_line(const hi_clip_desc *desc, hi_vec4 *from, hi_vec4 *to);

/* Returns how many corners the part inside has, and writes the first `capacity` of them to
 * `result`, which must not overlap `corners`. A convex polygon gains at most six. A concave one
 * may gain more, and its pieces stay joined by edges along the border. */
HI_API size_t hi_clip_polygon(const hi_clip_desc *desc, const hi_vec4 *corners, size_t count,
                              hi_vec4 *result, size_t capacity);

#endif
