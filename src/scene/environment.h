/* An environment as the kernels read it: one octahedral map for each step of roughness, and a
 * polynomial for what a matte surface gets. Here y is up.
 *
 * A direction is divided by |x| + |y| + |z|. If y >= 0, (u, v) is then (x, z); below, it is
 * (sign(x) (1 - |z|), sign(z) (1 - |x|)). Texel i of n has its centre at (2 i + 1) / n - 1. */
#ifndef HITHER_SCENE_ENVIRONMENT_H
#define HITHER_SCENE_ENVIRONMENT_H

#include <hither/light.h>

/* Level k is the mirror image in a surface of roughness k / (ENVIRONMENT_LEVELS - 1). */
#define ENVIRONMENT_LEVELS 8
#define LARGEST_ENVIRONMENT_LEVEL 1024

/* Multiples of the environment's unit, Q10; never negative. */
typedef int16_t radiance10;
#define RADIANCE_BITS 10

typedef struct radiance_texel {
    radiance10 red, green, blue, unused;
} radiance_texel;

/* Each level has a border of one texel, which continues it across its folds. They lie one under
 * another, all against the left edge. */
typedef struct environment_maps {
    radiance_texel *texels;
    int32_t stride;
    int16_t size[ENVIRONMENT_LEVELS]; /* Without the border. */
    int16_t top[ENVIRONMENT_LEVELS];  /* The row of the upper border. */
} environment_maps;

/* The radiance of a white matte surface with normal n is constant + linear . n + n . quadratic n,
 * in the environment's unit. The matrix is symmetric. */
typedef struct irradiance_form {
    double constant, linear[3], quadratic[3][3];
} irradiance_form;

struct hi_environment {
    environment_maps maps;
    irradiance_form irradiance[3]; /* Red, green and blue. */
    double unit; /* The mean radiance of the brightest channel; 0 if all is black. */
};

#endif
