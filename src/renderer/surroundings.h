/* Turning an environment, or two ambient colours, to the world's axes and into integers. */
#ifndef HITHER_RENDERER_SURROUNDINGS_H
#define HITHER_RENDERER_SURROUNDINGS_H

#include "kernels/light/pbr/pbr.h"

/* The radiance that is one in their harmonics and maps. */
double surroundings_level(const hi_lighting *lighting);

/* `up` is a unit vector. */
surroundings surroundings_of(const hi_lighting *lighting, hi_vec3 up, double exposure);

#endif
