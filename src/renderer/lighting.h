/* Turning a frame's lights, fog and sky into the integers that the kernels take. */
#ifndef HITHER_RENDERER_LIGHTING_H
#define HITHER_RENDERER_LIGHTING_H

#include "pipeline/plan.h"
#include "renderer/screen.h"

hi_vec3 sun_direction_of(const hi_frame_desc *desc);
hi_vec3 up_of(const hi_frame_desc *desc);
void pack_direction(hi_vec3 direction, triple16 result);
/* The factor that takes `length`, from 1 to INT16_MAX, to `result`, at most UNIT_ONE. */
scale_factor factor_for(int32_t length, double result);
/* Sets all but its colour. Returns how many of its eye_coords make a world unit, or 0 if it can
 * light nothing. */
double place_lamp(hi_vec3 position, double range, const screen *where, const eye_space *space,
                  point_light *lamp);

/* `lit` is false where only fog is wanted. The rig has no shadows yet. */
void build_light_rig(const hi_frame_desc *desc, const screen *where, const eye_space *space,
                     bool lit, light_rig *rig);
fill_rig fill_rig_of(const hi_frame_desc *desc, const eye_space *space);
sky_rig sky_rig_of(const hi_frame_desc *desc, const screen *where, const eye_space *space);

#endif
