/* Turning a frame's lights, fog and sky into the integers that the kernels take. */
#ifndef HITHER_RENDERER_LIGHTING_H
#define HITHER_RENDERER_LIGHTING_H

#include "renderer/screen.h"

hi_vec3 sun_direction_of(const hi_frame_desc *desc);

/* `lit` is false where only fog is wanted. The rig has no shadows yet. */
void build_light_rig(const hi_frame_desc *desc, const screen *where, const eye_space *space,
                     bool lit, light_rig *rig);
sky_rig sky_rig_of(const hi_frame_desc *desc, const screen *where, const eye_space *space);

#endif
