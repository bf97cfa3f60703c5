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
    for (hi_maps *next = NULL; scene->maps != NULL; scene->maps = next) {
        next = scene->maps->next;
        maps_destroy(scene->maps);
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
    if (!are_given(scene, desc, error) || texture_validate(desc, error) != HI_OK) {
        return NULL;
    }
    hi_texture *texture = texture_create(desc);
    if (texture == NULL || !texture_fill_colors(texture, desc)) {
        texture_destroy(texture);
        error_no_memory(error);
        return NULL;
    }
    texture->owner = scene;
    mutex_lock(&scene->lock);
    texture->next = scene->textures;
    scene->textures = texture;
    mutex_unlock(&scene->lock);
    return texture;
}

hi_maps *hi_scene_add_maps(hi_scene *scene, const hi_map_desc *descs, size_t count, hi_error *error)
{
    if (!are_given(scene, descs, error) || maps_validate(descs, count, error) != HI_OK) {
        return NULL;
    }
    hi_maps *maps = maps_create(descs, count);
    if (maps == NULL) {
        error_no_memory(error);
        return NULL;
    }
    maps->owner = scene;
    mutex_lock(&scene->lock);
    maps->next = scene->maps;
    scene->maps = maps;
    mutex_unlock(&scene->lock);
    return maps;
}

/* Every shading reads alpha from the colour texels. The scene owns the texture, and so may add to
 * it. False if memory ran out. */
static bool prepare_alpha(hi_scene *scene, const hi_material *material)
{
    hi_texture *texture = (hi_texture *)material->texture.texture;
    if (texture == NULL || material->alpha_mode == HI_ALPHA_OPAQUE) {
        return true;
    }
    mutex_lock(&scene->lock);
    bool ready = texture->texels != NULL || texture_colors_from_sheet(texture);
    if (ready && material->alpha_mode == HI_ALPHA_CUTOUT && texture->clearances == NULL) {
        texture->clearances = texture_clearances(texture);
        ready = texture->clearances != NULL;
    }
    mutex_unlock(&scene->lock);
    return ready;
}

hi_material *hi_scene_add_material(hi_scene *scene, const hi_material_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error) || material_validate(desc, scene, error) != HI_OK) {
        return NULL;
    }
    const hi_material made = material_of(desc);
    hi_material *material =
        prepare_alpha(scene, &made) ? memory_allocate(1, sizeof *material) : NULL;
    if (material == NULL) {
        error_no_memory(error);
        return NULL;
    }
    *material = made;
    material->owner = scene;
    mutex_lock(&scene->lock);
    material->next = scene->materials;
    scene->materials = material;
    scene->is_supplied[FORM_COLORS] = scene->is_supplied[FORM_SHEET] = false;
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
