/* Adding, changing and removing a scene's meshes. */
#include "base/error.h"
#include "scene/holdings.h"
#include "scene/mesh_build.h"
#include "scene/mesh_validate.h"
#include "scene/pose.h"
#include "scene/vertices.h"

#include <hither/edit.h>

/* The caller holds the lock. */
static void count_uses(const hi_mesh *mesh, bool are_new)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        asset_count_user(mesh->materials[i], are_new);
    }
}

hi_mesh *hi_scene_add_mesh(hi_scene *scene, const hi_mesh_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error) || mesh_validate(desc, scene, error) != HI_OK) {
        return NULL;
    }
    hi_mesh *mesh = mesh_create(desc, &scene->plain);
    if (mesh == NULL) {
        error_no_memory(error);
        return NULL;
    }
    mutex_lock(&scene->lock);
    scene_take(scene, ASSET_MESH, &mesh->held);
    count_uses(mesh, true);
    mutex_unlock(&scene->lock);
    return mesh;
}

hi_status hi_scene_change_vertices(hi_scene *scene, hi_mesh *mesh, const hi_mesh_desc *desc,
                                   hi_error *error)
{
    if (!scene_holds(scene, ASSET_MESH, mesh, error) || !are_given(scene, desc, error) ||
        mesh_validate_change(mesh, desc, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    mesh_set_vertices(mesh, desc);
    size_t left = mesh->held.users;
    for (hi_node *node = scene->nodes; left > 0; node = node->next) {
        if (node->source == mesh) {
            if (node->pose != NULL) {
                pose_follow_mesh(node->pose);
            }
            scene_note_change(scene, node_reshape(node));
            left--;
        }
    }
    return HI_OK;
}

hi_status hi_scene_remove_mesh(hi_scene *scene, hi_mesh *mesh, hi_error *error)
{
    if (!scene_give_up(scene, ASSET_MESH, mesh, error)) {
        return HI_ERROR_ARGUMENT;
    }
    mutex_lock(&scene->lock);
    count_uses(mesh, false);
    mutex_unlock(&scene->lock);
    mesh_destroy(mesh);
    return HI_OK;
}
