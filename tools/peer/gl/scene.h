/* A model's triangles drawn through OpenGL, as a careful program would draw them. */
#ifndef HITHER_PEER_GL_SCENE_H
#define HITHER_PEER_GL_SCENE_H

#include "io/model/model.h"

#include <hither/render.h>

typedef struct gl_scene gl_scene;

/* Takes shade, filter, cull, sun_direction and background from `look`. */
gl_scene *gl_scene_create(const model *source, const hi_frame_desc *look);
/* Accepts NULL. */
void gl_scene_destroy(gl_scene *scene);

/* Draws everything once, in view or not, so that no shader is left to compile. */
void gl_scene_warm_up(const gl_scene *scene, const hi_mat4 *view);
/* Clears, draws, and waits for the last pixel. */
void gl_scene_draw(const gl_scene *scene, const hi_mat4 *view);

#endif
