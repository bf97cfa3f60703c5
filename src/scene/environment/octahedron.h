/* Directions of the octahedral maps that scene/environment.h describes. */
#ifndef HITHER_SCENE_ENVIRONMENT_OCTAHEDRON_H
#define HITHER_SCENE_ENVIRONMENT_OCTAHEDRON_H

#include <hither/math.h>

typedef struct octahedral_texel {
    hi_vec3 direction; /* Of length 1. */
    double area;       /* Its share of the sphere. */
} octahedral_texel;

octahedral_texel octahedral_texel_at(int32_t size, int32_t column, int32_t row);

#endif
