/* Changing a scene between frames. No renderer may be drawing it meanwhile.
 *
 * What is changed keeps its handle, and draws as if it had been added that way. What is removed
 * gives its memory back, and its handle must not be used again. Removing something that is still in
 * use fails with HI_ERROR_ARGUMENT: nodes use meshes, both use materials, and materials use
 * textures and maps. */
#ifndef HITHER_EDIT_H
#define HITHER_EDIT_H

#include <hither/surface.h>

/* Takes all the nodes below it too. */
HI_API hi_status hi_scene_remove_node(hi_scene *scene, hi_node *node, hi_error *error);
HI_API hi_status hi_scene_remove_mesh(hi_scene *scene, hi_mesh *mesh, hi_error *error);
HI_API hi_status hi_scene_remove_material(hi_scene *scene, hi_material *material, hi_error *error);
HI_API hi_status hi_scene_remove_texture(hi_scene *scene, hi_texture *texture, hi_error *error);
HI_API hi_status hi_scene_remove_maps(hi_scene *scene, hi_maps *maps, hi_error *error);

/* A hidden node, and all below it, is not drawn, casts no shadow, and is not hit by rays. */
HI_API void hi_node_set_hidden(hi_node *node, bool hidden);

HI_API hi_status hi_scene_change_material(hi_scene *scene, hi_material *material,
                                          const hi_material_desc *desc, hi_error *error);
/* The size may change too. */
HI_API hi_status hi_scene_change_texture(hi_scene *scene, hi_texture *texture,
                                         const hi_texture_desc *desc, hi_error *error);
/* Takes vertex_count, which must be the mesh's own, and new values for any of the arrays that the
 * mesh was added with; NULL keeps the old ones. Tangents need the normals beside them. The parts
 * and the rig stay, and are not read. */
HI_API hi_status hi_scene_change_vertices(hi_scene *scene, hi_mesh *mesh, const hi_mesh_desc *desc,
                                          hi_error *error);

#endif
