/* The text of the physically based shaders. Names in capitals are constants, which programs.c
 * defines, so that the compiler drops what a material does not use. */
#ifndef HITHER_PEER_GL_PBR_GLSL_H
#define HITHER_PEER_GL_PBR_GLSL_H

/* The texture units that the shaders name. */
enum { UNIT_COLOR, UNIT_RELIEF, UNIT_ENVIRONMENT, UNIT_SURFACES };

/* Vertex shaders: for a mesh, and for one triangle over the whole frame, at the far plane. */
extern const char glsl_mesh_vertex[], glsl_screen_vertex[];

/* A fragment shader is made of these, and then one of the mains. */
extern const char glsl_common[], glsl_surface[], glsl_light[];
extern const char glsl_forward_main[], glsl_depth_main[], glsl_store_main[],
    glsl_light_stored_main[];

#endif
