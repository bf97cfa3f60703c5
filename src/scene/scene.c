#include "scene/scene.h"

#include "base/error.h"
#include "platform/clock.h"
#include "scene/mesh_build.h"
#include "scene/pose.h"
#include "scene/texture.h"

#include <stdlib.h>

hi_scene *hi_scene_create(hi_error *error)
{
    hi_scene *scene = memory_allocate_zeroed(1, sizeof *scene);
    if (scene == NULL) {
        error_no_memory(error);
        return NULL;
    }
    scene->created_at = clock_nanoseconds();
    scene->plain = material_of(&(hi_material_desc){.color = {1, 1, 1}});
    mutex_init(&scene->lock);
    return scene;
}

static void destroy_asset(asset_kind kind, void *held)
{
    if (kind == ASSET_TEXTURE) {
        texture_destroy(held);
    } else if (kind == ASSET_MAPS) {
        maps_destroy(held);
    } else if (kind == ASSET_MESH) {
        mesh_destroy(held);
    } else {
        memory_release(held);
    }
}

void hi_scene_destroy(hi_scene *scene)
{
    if (scene == NULL) {
        return;
    }
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        pose_destroy(node->pose);
    }
    for (asset_kind kind = 0; kind < ASSET_KINDS; kind++) {
        for (asset *next = scene->assets[kind]; next != NULL;) {
            asset *last = next;
            next = last->next;
            destroy_asset(kind, last);
        }
    }
    arena_free(&scene->node_memory);
    box_tree_free(&scene->node_tree);
    free(scene->leaf_nodes.data);
    free(scene->items.data);
    mutex_destroy(&scene->lock);
    memory_release(scene);
}

hi_box hi_scene_bounds(const hi_scene *scene)
{
    hi_box bounds = hi_box_empty();
    for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
        if (node->drawable) {
            bounds = hi_box_include(bounds, hi_vec3_sub(node->center, node->radius));
            bounds = hi_box_include(bounds, hi_vec3_add(node->center, node->radius));
        }
    }
    return bounds;
}

uint64_t hi_scene_triangle_count(const hi_scene *scene)
{
    return scene->triangle_count;
}
