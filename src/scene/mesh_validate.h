/* Checking a mesh's descriptor. */
#ifndef HITHER_SCENE_MESH_VALIDATE_H
#define HITHER_SCENE_MESH_VALIDATE_H

#include "scene/mesh.h"

hi_status mesh_validate(const hi_mesh_desc *desc, const hi_scene *scene, hi_error *error);
/* As new vertices for the mesh. */
hi_status mesh_validate_change(const hi_mesh *mesh, const hi_mesh_desc *desc, hi_error *error);

#endif
