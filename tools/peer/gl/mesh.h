/* A mesh in static indexed buffers. */
#ifndef HITHER_PEER_GL_MESH_H
#define HITHER_PEER_GL_MESH_H

#include "io/model/model.h"

#include <GLES3/gl31.h>

typedef struct gl_part {
    GLuint vertex_array, indices;
    GLsizei index_count;
    int32_t material;
    hi_box bounds; /* Measured from the mesh's centre. */
} gl_part;

typedef struct gl_mesh {
    /* Vertices are stored relative to this, or floats would fail a model far from the origin. */
    hi_vec3 centre;
    GLuint vertices;
    bool has_colors, has_tangents;
    gl_part *parts; /* The triangles only. */
    size_t part_count;
} gl_mesh;

/* Only normal maps need `with_tangents`; the others would pay for the wider vertices. */
gl_mesh gl_mesh_create(const model_mesh *source, bool with_tangents);
void gl_mesh_destroy(gl_mesh *mesh);

#endif
