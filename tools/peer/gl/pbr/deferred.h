/* Deferred shading: all surfaces go into a buffer, and then each pixel is lit once. */
#ifndef HITHER_PEER_GL_PBR_DEFERRED_H
#define HITHER_PEER_GL_PBR_DEFERRED_H

#include "gl/draws.h"

typedef struct gl_deferred {
    const gl_program *light;
    GLuint framebuffer, surfaces;
    GLint width, height;
} gl_deferred;

gl_deferred gl_deferred_create(const gl_program *light);
/* Accepts one that is all zero. */
void gl_deferred_destroy(const gl_deferred *deferred);

/* Clears the bound framebuffer and draws the list's chosen calls into it. */
void gl_deferred_draw(gl_deferred *deferred, const draw_list *list, bool flush);

#endif
