/* What the names of a PLY file's properties mean, and the materials that it gets. */
#ifndef HITHER_IO_MODEL_FORMATS_PLY_MEANING_H
#define HITHER_IO_MODEL_FORMATS_PLY_MEANING_H

#include "io/model/formats/ply_file.h"

typedef enum meaning {
    IGNORED,
    X,
    Y,
    Z,
    NORMAL_X,
    NORMAL_Y,
    NORMAL_Z,
    U,
    V,
    RED,
    GREEN,
    BLUE,
    ALPHA,
    SPLAT_RED,
    SPLAT_GREEN,
    SPLAT_BLUE,
    TEXTURE_NUMBER,
    EDGE_FROM,
    EDGE_TO,
    /* Lists. */
    CORNERS,
    CORNER_UVS,
    MEANING_COUNT
} meaning;

meaning ply_meaning_of(const ply_property *property);
/* The value of a colour channel of this type at full strength. */
double ply_color_range(ply_type type);
/* One for each texture, then a plain one. They blend if the mesh's colours ask for it. False if
 * memory is short. */
bool ply_add_materials(const ply_file *file, const model_mesh *mesh);

#endif
