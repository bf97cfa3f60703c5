/* The planes of the clip volume and what outcodes decide. Free of floating point, so that the
 * renderer's integer clipper and <hither/clip.h> share it. */
#ifndef HITHER_VIEW_OUTCODE_H
#define HITHER_VIEW_OUTCODE_H

#include <stdbool.h>
#include <stdint.h>

/* Plane p bounds coordinate p / 2: from below if p is even, from above if it is odd. */
typedef enum clip_plane {
    CLIP_LEFT = 0,
    CLIP_RIGHT,
    CLIP_BOTTOM,
    CLIP_TOP,
    CLIP_NEAR,
    CLIP_FAR,
    CLIP_PLANE_COUNT,
} clip_plane;

/* Bit p is set for a point outside plane p. */
typedef uint32_t outcode;

static inline outcode outcode_bit(clip_plane plane)
{
    return 1U << plane;
}

static inline bool outcode_has(outcode code, clip_plane plane)
{
    return (code & outcode_bit(plane)) != 0;
}

#endif
