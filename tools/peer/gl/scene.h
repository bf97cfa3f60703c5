/* A model's triangles drawn through OpenGL, as a careful program would draw them. */
#ifndef HITHER_PEER_GL_SCENE_H
#define HITHER_PEER_GL_SCENE_H

#include "io/model/model.h"

#include <hither/render.h>

typedef struct gl_scene gl_scene;

/* Takes shade, filter, cull, sun_direction and background from `look`, and under HI_SHADE_PBR the
 * lighting's sun and environment. */
gl_scene *gl_scene_create(const model *source, const hi_frame_desc *look);
/* Accepts NULL. */
void gl_scene_destroy(gl_scene *scene);

/* The ways of drawing, which count from 0, differ in time but not in picture. A physically based
 * scene has them all, and any other only the first. */
#define MAX_WAYS 9
size_t gl_scene_way_count(const gl_scene *scene);
const char *gl_way_name(size_t way);

/* Draws everything in every way, in view or not, so that no shader is left to compile. */
void gl_scene_warm_up(gl_scene *scene, const hi_mat4 *view);
/* Clears, draws, and waits for the last pixel. */
void gl_scene_draw(gl_scene *scene, size_t way, const hi_mat4 *view);

#endif
