/* Turning an environment, or two ambient colours, to the world's axes and into integers. */
#ifndef HITHER_RENDERER_SURROUNDINGS_H
#define HITHER_RENDERER_SURROUNDINGS_H

#include "kernels/light/pbr/pbr.h"

/* The radiance that is one in their harmonics and maps. */
double surroundings_level(const hi_lighting *lighting);

/* `up` is a unit vector. */
surroundings surroundings_of(const hi_lighting *lighting, hi_vec3 up, double exposure);

/* Where an environment's x, y and z point in the world. */
typedef struct environment_axes {
    double along[3][3];
} environment_axes;

environment_axes environment_axes_of(hi_vec3 up, double turn);
/* The lighting's own, or else one with no maps that gives its two ambient colours. */
hi_environment environment_of(const hi_lighting *lighting);

#endif
