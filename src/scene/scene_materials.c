/* Adding, changing and removing a scene's textures, maps and materials. */
#include "base/error.h"
#include "scene/holdings.h"
#include "scene/texture.h"

#include <hither/edit.h>

/* Returns what it is given, which is NULL if memory ran out. */
static void *take_if_made(hi_scene *scene, asset_kind kind, void *made, hi_error *error)
{
    if (made == NULL) {
        error_no_memory(error);
        return NULL;
    }
    mutex_lock(&scene->lock);
    scene_take(scene, kind, made);
    mutex_unlock(&scene->lock);
    return made;
}

static hi_texture *make_texture(const hi_texture_desc *desc, bool cuts_out)
{
    hi_texture *texture = texture_create(desc);
    if (texture == NULL || !texture_fill_colors(texture, desc) ||
        (cuts_out && !texture_add_clearances(texture))) {
        texture_destroy(texture);
        return NULL;
    }
    return texture;
}

hi_texture *hi_scene_add_texture(hi_scene *scene, const hi_texture_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error) || texture_validate(desc, error) != HI_OK) {
        return NULL;
    }
    return take_if_made(scene, ASSET_TEXTURE, make_texture(desc, false), error);
}

hi_status hi_scene_change_texture(hi_scene *scene, hi_texture *texture, const hi_texture_desc *desc,
                                  hi_error *error)
{
    if (!scene_holds(scene, ASSET_TEXTURE, texture, error) || !are_given(scene, desc, error) ||
        texture_validate(desc, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    const bool cuts_out = texture->clearances != NULL;
    hi_texture *made = make_texture(desc, cuts_out);
    if (made == NULL) {
        return error_no_memory(error);
    }
    const hi_texture old = *texture;
    *texture = *made;
    texture->held = old.held;
    *made = old;
    texture_destroy(made);
    scene->is_supplied[FORM_SHEET] = false;
    scene_note_change(scene, cuts_out ? ANY_CASTER_MOVED : 0);
    return HI_OK;
}

hi_status hi_scene_remove_texture(hi_scene *scene, hi_texture *texture, hi_error *error)
{
    if (!scene_give_up(scene, ASSET_TEXTURE, texture, error)) {
        return HI_ERROR_ARGUMENT;
    }
    texture_destroy(texture);
    return HI_OK;
}

hi_maps *hi_scene_add_maps(hi_scene *scene, const hi_map_desc *maps, size_t count, hi_error *error)
{
    if (!are_given(scene, maps, error) || maps_validate(maps, count, error) != HI_OK) {
        return NULL;
    }
    return take_if_made(scene, ASSET_MAPS, maps_create(maps, count), error);
}

hi_status hi_scene_remove_maps(hi_scene *scene, hi_maps *maps, hi_error *error)
{
    if (!scene_give_up(scene, ASSET_MAPS, maps, error)) {
        return HI_ERROR_ARGUMENT;
    }
    maps_destroy(maps);
    return HI_OK;
}

/* Every shading reads alpha from the colour texels. The scene owns the texture, and so may add to
 * it. False if memory ran out. */
static bool prepare_alpha(const hi_material *material)
{
    hi_texture *texture = (hi_texture *)material->texture.texture;
    if (texture == NULL || material->alpha_mode == HI_ALPHA_OPAQUE) {
        return true;
    }
    return (texture->texels != NULL || texture_colors_from_sheet(texture)) &&
           (material->alpha_mode != HI_ALPHA_CUTOUT || texture_add_clearances(texture));
}

static void count_uses(const hi_material *material, bool are_new)
{
    const hi_maps *maps = material->surface.maps;
    asset_count_user(material->texture.texture, are_new);
    asset_count_user(material->emissive_texture.texture, are_new);
    asset_count_user(maps->held.owner != NULL ? maps : NULL, are_new);
}

/* `material` is new if it has no owner. False if memory ran out. */
static bool set_material(hi_scene *scene, hi_material *material, const hi_material_desc *desc)
{
    hi_material made = material_of(desc);
    mutex_lock(&scene->lock);
    const bool is_ready = prepare_alpha(&made);
    if (is_ready) {
        if (material->held.owner != NULL) {
            count_uses(material, false);
        } else {
            scene_take(scene, ASSET_MATERIAL, &material->held);
        }
        made.held = material->held;
        *material = made;
        count_uses(material, true);
        scene->is_supplied[FORM_COLORS] = scene->is_supplied[FORM_SHEET] = false;
    }
    mutex_unlock(&scene->lock);
    return is_ready;
}

hi_material *hi_scene_add_material(hi_scene *scene, const hi_material_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error) || material_validate(desc, scene, error) != HI_OK) {
        return NULL;
    }
    hi_material *material = memory_allocate_zeroed(1, sizeof *material);
    if (material == NULL || !set_material(scene, material, desc)) {
        memory_release(material);
        error_no_memory(error);
        return NULL;
    }
    return material;
}

static void find_casters(hi_scene *scene)
{
    for (asset *next = scene->assets[ASSET_MESH]; next != NULL; next = next->next) {
        mesh_find_casters((hi_mesh *)next);
    }
    for (hi_node *node = scene->nodes; node != NULL; node = node->next) {
        node->casts_shadow = node_would_cast_shadow(node);
    }
}

hi_status hi_scene_change_material(hi_scene *scene, hi_material *material,
                                   const hi_material_desc *desc, hi_error *error)
{
    if (!scene_holds(scene, ASSET_MATERIAL, material, error) || !are_given(scene, desc, error) ||
        material_validate(desc, scene, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    const hi_material old = *material;
    if (!set_material(scene, material, desc)) {
        return error_no_memory(error);
    }
    const bool casts_anew = material->casts_shadow != old.casts_shadow;
    if (casts_anew) {
        find_casters(scene);
    }
    if (casts_anew || material->alpha_mode == HI_ALPHA_CUTOUT ||
        old.alpha_mode == HI_ALPHA_CUTOUT) {
        scene_note_change(scene, ANY_CASTER_MOVED);
    }
    return HI_OK;
}

hi_status hi_scene_remove_material(hi_scene *scene, hi_material *material, hi_error *error)
{
    if (!scene_give_up(scene, ASSET_MATERIAL, material, error)) {
        return HI_ERROR_ARGUMENT;
    }
    mutex_lock(&scene->lock);
    count_uses(material, false);
    mutex_unlock(&scene->lock);
    memory_release(material);
    return HI_OK;
}
