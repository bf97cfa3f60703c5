/* Giving a mesh's clusters their vertices. */
#ifndef HITHER_SCENE_VERTICES_H
#define HITHER_SCENE_VERTICES_H

#include "scene/mesh.h"

/* Takes those arrays of a valid descriptor that are not NULL, and measures the mesh anew. */
void mesh_set_vertices(hi_mesh *mesh, const hi_mesh_desc *desc);

#endif
