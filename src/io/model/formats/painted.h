/* A mesh gathered corner by corner, for the formats in which a face has a colour of its own. */
#ifndef HITHER_IO_MODEL_FORMATS_PAINTED_H
#define HITHER_IO_MODEL_FORMATS_PAINTED_H

#include "io/model/mesh/key_set.h"
#include "io/model/mesh/mesh.h"

typedef struct painted_corner {
    hi_vec3 position;
    float normal[3]; /* Zero if there is none. */
    uint8_t rgba[4];
} painted_corner;

/* A false result has set the reader's error. */
typedef struct painted_mesh {
    mesh_builder builder;
    key_set corners;
    bool has_normals, has_colors, face_is_clear, has_clear_faces;
} painted_mesh;

/* Adds the model's only mesh. Call painted_free whatever the result. */
bool painted_begin(painted_mesh *target, const model_reader *reader);
bool painted_add_corner(painted_mesh *target, painted_corner corner);
/* As mesh_end_face. A polygon with any alpha under 255 is blended. */
bool painted_end_face(painted_mesh *target, hi_primitive primitive);
/* Fills in the vertices, and adds materials of this brightness. */
bool painted_finish(painted_mesh *target, double brightness);
void painted_free(painted_mesh *target);

#endif
