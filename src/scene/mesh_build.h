/* Making a mesh from its descriptor. */
#ifndef HITHER_SCENE_MESH_BUILD_H
#define HITHER_SCENE_MESH_BUILD_H

#include "scene/mesh.h"

/* Takes a valid descriptor. Parts with no material get `plain`. NULL when memory runs out. */
hi_mesh *mesh_create(const hi_mesh_desc *desc, const hi_material *plain);
void mesh_destroy(hi_mesh *mesh);

#endif
