#include "pipeline/editing/draft.h"

#include <stdlib.h>

static hi_texture_desc image_of(const draft_image *image)
{
    hi_texture_desc desc = image->desc;
    desc.rgba = image->rgba;
    return desc;
}

void put_texture(draft *work, draft_image *texture)
{
    const hi_texture_desc desc = image_of(texture);
    if (texture->handle != NULL) {
        hi_scene_change_texture(work->scene, texture->handle, &desc, &work->error);
    } else {
        texture->handle = hi_scene_add_texture(work->scene, &desc, &work->error);
    }
}

void put_maps(draft *work, draft_image *maps)
{
    const hi_map_desc both[] = {
        {HI_MAP_NORMAL, .image = image_of(maps)},
        {HI_MAP_EMISSIVE, .image = image_of(maps), .transform = {{3, 0, 0.5}, {0, 20, 0}}}};
    maps->handle = hi_scene_add_maps(work->scene, both, 2, &work->error);
}

static void *image_handle(const draft_image *images, int32_t number)
{
    return number != NONE ? images[number].handle : NULL;
}

void put_material(draft *work, draft_material *material)
{
    const hi_surface_desc surface = {.roughness = 0.5,
                                     .maps = image_handle(work->maps, material->maps)};
    hi_material_desc desc = material->desc;
    desc.texture = image_handle(work->textures, material->texture);
    desc.emissive_texture = image_handle(work->textures, material->emissive_texture);
    desc.surface = surface.maps != NULL ? &surface : NULL;
    if (material->handle != NULL) {
        hi_scene_change_material(work->scene, material->handle, &desc, &work->error);
    } else {
        material->handle = hi_scene_add_material(work->scene, &desc, &work->error);
    }
}

static hi_material *material_handle(const draft *work, int32_t number)
{
    return number != NONE ? work->materials[number].handle : NULL;
}

void put_mesh(draft *work, draft_mesh *mesh)
{
    figure *shape = figure_create(mesh->kind);
    for (int32_t i = 0; i < 2; i++) {
        shape->parts[i].material = material_handle(work, mesh->materials[i]);
    }
    mesh->handle = hi_scene_add_mesh(work->scene, &shape->desc, &work->error);
    figure_destroy(shape);
}

void put_node(draft *work, draft_node *node)
{
    const hi_node_desc desc = {.parent =
                                   node->parent != NONE ? work->nodes[node->parent].handle : NULL,
                               &node->transform,
                               node->mesh != NONE ? work->meshes[node->mesh].handle : NULL,
                               material_handle(work, node->material)};
    node->handle = hi_scene_add_node(work->scene, &desc, &work->error);
    if (node->handle == NULL) {
        return;
    }
    hi_node_set_hidden(node->handle, node->hides);
    const figure_kind kind = desc.mesh != NULL ? work->meshes[node->mesh].kind : (figure_kind){0};
    if (kind.weight_count + kind.target_count > 0) {
        const hi_pose_desc pose = pose_desc_of(kind, &node->pose);
        hi_node_set_pose(node->handle, &pose, &work->error);
    }
}

draft *draft_create(void)
{
    draft *work = calloc(1, sizeof *work);
    if (work == NULL) {
        abort();
    }
    work->scene = hi_scene_create(&work->error);
    return work;
}

static void put_images_afresh(draft *copy, draft_image *images, void (*put)(draft *, draft_image *))
{
    for (int32_t i = 0; i < DRAFT_ASSETS; i++) {
        if (images[i].handle != NULL) {
            images[i].handle = NULL;
            put(copy, &images[i]);
        }
    }
}

draft *draft_afresh(const draft *work)
{
    draft *copy = draft_create();
    hi_scene *scene = copy->scene;
    *copy = *work;
    copy->scene = scene;
    copy->error = (hi_error){0};
    put_images_afresh(copy, copy->textures, put_texture);
    put_images_afresh(copy, copy->maps, put_maps);
    for (int32_t i = 0; i < DRAFT_ASSETS; i++) {
        if (copy->materials[i].handle != NULL) {
            copy->materials[i].handle = NULL;
            put_material(copy, &copy->materials[i]);
        }
    }
    for (int32_t i = 0; i < DRAFT_ASSETS; i++) {
        if (copy->meshes[i].handle != NULL) {
            put_mesh(copy, &copy->meshes[i]);
        }
    }
    for (int32_t i = 0; i < copy->node_count; i++) {
        if (copy->nodes[i].handle != NULL) {
            put_node(copy, &copy->nodes[i]);
        }
    }
    return copy;
}

void draft_destroy(draft *work)
{
    hi_scene_destroy(work->scene);
    free(work);
}
