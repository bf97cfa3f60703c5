/* The integer forms that take a pixel back toward the world. */
#ifndef HITHER_RENDERER_UNPROJECT_H
#define HITHER_RENDERER_UNPROJECT_H

#include "renderer/screen.h"

unprojection unprojection_of(const screen *where, const eye_space *space);

/* The numerator that gives axis . (point - eye) under that unprojection. Within the view volume the
 * result must stay below 2^EYE_BITS. */
pixel_form numerator_along(hi_vec3 axis, const screen *where, const eye_space *space);

/* The direction from a pixel's point toward the viewer. */
ray_fan viewer_fan(const screen *where, const eye_space *space);

/* The direction in which a pixel sees the sky. Returns the angle of a pixel, in radians. */
double sky_fan(const screen *where, const eye_space *space, ray_fan *fan);

#endif
