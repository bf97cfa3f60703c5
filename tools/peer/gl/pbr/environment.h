/* Hither's blurred environment maps as one texture. */
#ifndef HITHER_PEER_GL_PBR_ENVIRONMENT_H
#define HITHER_PEER_GL_PBR_ENVIRONMENT_H

#include "scene/environment.h"

#include <GLES3/gl31.h>

/* The levels lie as in environment_maps. A texel is the square root of its share of `peak`, because
 * llvmpipe has its fixed-point filter only for bytes. */
typedef struct gl_environment {
    GLuint texture;
    int32_t width, height;
    double peak;
} gl_environment;

/* Leaves the texture bound to the active unit. */
gl_environment gl_environment_create(const hi_environment *source);

#endif
