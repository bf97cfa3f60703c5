/* Deferred shading: all surfaces go into a buffer, and then each pixel is lit once. */
#ifndef HITHER_PEER_GL_PBR_DEFERRED_H
#define HITHER_PEER_GL_PBR_DEFERRED_H

#include "gl/pbr/programs.h"

typedef struct gl_deferred {
    const gl_program *light_any, *light_blurred;
    GLuint framebuffer, surfaces;
    GLint width, height;
} gl_deferred;

gl_deferred gl_deferred_create(pbr_programs *programs);
/* Accepts one that is all zero. */
void gl_deferred_destroy(const gl_deferred *deferred);

/* Clears the bound framebuffer and draws the list's chosen calls into it. llvmpipe runs both sides
 * of a branch, so `split` lights in two passes: first the pixels that do without the environment's
 * maps, and then those that are left. */
void gl_deferred_draw(gl_deferred *deferred, const draw_list *list, bool flush, bool split);

#endif
