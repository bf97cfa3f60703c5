/* A crowd drawn through OpenGL, which skins it in the vertex shader. */
#ifndef HITHER_PEER_GL_CROWD_H
#define HITHER_PEER_GL_CROWD_H

#include "io/model/model.h"

#include <hither/render.h>

typedef struct gl_crowd gl_crowd;

/* The first of a scene's ways: plain, sorted, and sorted with flushes. */
#define CROWD_WAYS 3

/* The model must be one textured part on one skin, with at most four weights a vertex. Nothing else
 * may be drawn while the crowd exists. */
gl_crowd *gl_crowd_create(const model *source, const hi_frame_desc *look);
/* Accepts NULL. */
void gl_crowd_destroy(gl_crowd *crowd);
/* Poses each figure by the model's nodes and animations, draws, and waits for the last pixel. */
void gl_crowd_draw(gl_crowd *crowd, const model *source, size_t way, double seconds,
                   const hi_mat4 *view);

#endif
