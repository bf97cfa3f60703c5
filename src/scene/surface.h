/* A material as HI_SHADE_PBR reads it. */
#ifndef HITHER_SCENE_SURFACE_H
#define HITHER_SCENE_SURFACE_H

#include "scene/maps.h"

/* What a non-metal with an index of refraction of 1.5 reflects head on. */
#define USUAL_REFLECTION (GAIN_ONE / 25)

typedef struct surface_material {
    /* Linear. The emission is its gains times 2^emission_exponent. */
    gain15 factors[SURFACE_BANKS][SURFACE_NORMAL];
    int32_t emission_exponent;
    bool emits, has_own_reflection;
    const hi_maps *maps; /* Never NULL. */
} surface_material;

/* Empty ones if the material has none. */
const hi_maps *maps_of(const hi_material_desc *desc);
surface_material surface_of(const hi_material_desc *desc);

#endif
