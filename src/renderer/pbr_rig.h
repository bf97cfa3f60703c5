/* Turning a frame's lights into the integers that physically based shading takes. */
#ifndef HITHER_RENDERER_PBR_RIG_H
#define HITHER_RENDERER_PBR_RIG_H

#include "kernels/light/pbr/pbr.h"
#include "renderer/screen.h"

/* The frame must name its lighting. This replaces the points of `rig`, which is otherwise ready. */
void build_pbr_rig(const hi_frame_desc *desc, const screen *where, const eye_space *space,
                   light_rig *rig, pbr_rig *pbr);

#endif
