#include "scene/scene.h"

#include "base/error.h"
#include "platform/clock.h"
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

void hi_scene_destroy(hi_scene *scene)
{
    if (scene == NULL) {
        return;
    }
    for (hi_texture *next = NULL; scene->textures != NULL; scene->textures = next) {
        next = scene->textures->next;
        texture_destroy(scene->textures);
    }
    for (hi_material *next = NULL; scene->materials != NULL; scene->materials = next) {
        next = scene->materials->next;
        free(scene->materials);
    }
    for (hi_mesh *next = NULL; scene->meshes != NULL; scene->meshes = next) {
        next = scene->meshes->next;
        mesh_destroy(scene->meshes);
    }
    arena_free(&scene->node_memory);
    free(scene->items.data);
    mutex_destroy(&scene->lock);
    free(scene);
}

static bool are_given(const hi_scene *scene, const void *desc, hi_error *error)
{
    if (scene == NULL || desc == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", scene == NULL ? "scene" : "desc");
        return false;
    }
    return true;
}

hi_texture *hi_scene_add_texture(hi_scene *scene, const hi_texture_desc *desc, hi_error *error)
{
    hi_texture *texture = are_given(scene, desc, error) ? texture_create(desc, error) : NULL;
    if (texture == NULL) {
        return NULL;
    }
    texture->owner = scene;
    mutex_lock(&scene->lock);
    texture->next = scene->textures;
    scene->textures = texture;
    mutex_unlock(&scene->lock);
    return texture;
}

/* The scene owns the texture, and so may add to it. False if memory ran out. */
static bool prepare_cutout(hi_scene *scene, hi_texture *texture)
{
    mutex_lock(&scene->lock);
    if (texture->clearances == NULL) {
        texture->clearances = texture_clearances(texture);
    }
    const bool ready = texture->clearances != NULL;
    mutex_unlock(&scene->lock);
    return ready;
}

hi_material *hi_scene_add_material(hi_scene *scene, const hi_material_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error) || material_validate(desc, scene, error) != HI_OK) {
        return NULL;
    }
    const bool ready = desc->alpha_mode != HI_ALPHA_CUTOUT || desc->texture == NULL ||
                       prepare_cutout(scene, (hi_texture *)desc->texture);
    hi_material *material = ready ? memory_allocate(1, sizeof *material) : NULL;
    if (material == NULL) {
        error_no_memory(error);
        return NULL;
    }
    *material = material_of(desc);
    material->owner = scene;
    mutex_lock(&scene->lock);
    material->next = scene->materials;
    scene->materials = material;
    mutex_unlock(&scene->lock);
    return material;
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
    mesh->owner = scene;
    mutex_lock(&scene->lock);
    mesh->next = scene->meshes;
    scene->meshes = mesh;
    mutex_unlock(&scene->lock);
    return mesh;
}

static const char *foreign_handle(const hi_scene *scene, const hi_node_desc *desc)
{
    if (desc->parent != NULL && desc->parent->owner != scene) {
        return "parent";
    }
    if (desc->mesh != NULL && desc->mesh->owner != scene) {
        return "mesh";
    }
    return desc->material != NULL && desc->material->owner != scene ? "material" : NULL;
}

static void link_node(hi_scene *scene, hi_node *node)
{
    node->next = scene->nodes;
    scene->nodes = node;
    if (node->parent != NULL) {
        node->next_sibling = node->parent->first_child;
        node->parent->first_child = node;
    }
    if (node->mesh == NULL) {
        return;
    }
    node->casts_shadow = node->material ? node->material->casts_shadow : node->mesh->casts_shadow;
    scene->triangle_count += node->mesh->triangle_count;
    scene_item *items = scene->items.data;
    for (size_t i = 0; i < node->mesh->group_count; i++) {
        items[scene->item_count++] = (scene_item){node, &node->mesh->groups[i]};
    }
}

hi_node *hi_scene_add_node(hi_scene *scene, const hi_node_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error)) {
        return NULL;
    }
    const char *foreign = foreign_handle(scene, desc);
    if (foreign != NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "node: the %s belongs to another scene", foreign);
        return NULL;
    }
    const size_t item_count = scene->item_count + (desc->mesh ? desc->mesh->group_count : 0);
    hi_node *node = buffer_reserve(&scene->items, item_count * sizeof(scene_item))
                        ? arena_allocate(&scene->node_memory, sizeof *node)
                        : NULL;
    if (node == NULL) {
        error_no_memory(error);
        return NULL;
    }
    *node = (hi_node){.order = scene->node_count++,
                      .mesh = desc->mesh,
                      .material = desc->material,
                      .local = desc->transform != NULL ? *desc->transform : hi_mat4_identity(),
                      .owner = scene,
                      .parent = desc->parent};
    link_node(scene, node);
    node_place(node);
    scene_note_change(scene, node->casts_shadow ? CASTER_MOVED | STILL_CASTER_MOVED : 0);
    return node;
}

void hi_node_set_transform(hi_node *node, const hi_mat4 *transform)
{
    const hi_mat4 local = transform != NULL ? *transform : hi_mat4_identity();
    scene_note_change(node->owner, node_move(node, &local));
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
