#include "scene/holdings.h"

#include "base/error.h"

static const char *const names[ASSET_KINDS] = {"texture", "maps", "material", "mesh"};

bool are_given(const hi_scene *scene, const void *desc, hi_error *error)
{
    if (scene == NULL || desc == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", scene == NULL ? "scene" : "desc");
        return false;
    }
    return true;
}

bool scene_holds(const hi_scene *scene, asset_kind kind, const void *handle, hi_error *error)
{
    if (scene == NULL || handle == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", scene == NULL ? "scene" : names[kind]);
        return false;
    }
    if (((const asset *)handle)->owner != scene) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: it belongs to another scene", names[kind]);
        return false;
    }
    return true;
}

void scene_take(hi_scene *scene, asset_kind kind, asset *added)
{
    *added = (asset){.owner = scene, .next = scene->assets[kind]};
    if (added->next != NULL) {
        added->next->previous = added;
    }
    scene->assets[kind] = added;
}

bool scene_give_up(hi_scene *scene, asset_kind kind, void *handle, hi_error *error)
{
    static const char *const users[ASSET_KINDS] = {"a material", "a material", "a mesh or a node",
                                                   "a node"};
    if (!scene_holds(scene, kind, handle, error)) {
        return false;
    }
    asset *leaving = handle;
    mutex_lock(&scene->lock);
    const bool is_free = leaving->users == 0;
    if (is_free) {
        *(leaving->previous != NULL ? &leaving->previous->next : &scene->assets[kind]) =
            leaving->next;
    }
    if (is_free && leaving->next != NULL) {
        leaving->next->previous = leaving->previous;
    }
    mutex_unlock(&scene->lock);
    if (!is_free) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: still in use by %s, which must be removed first",
                  names[kind], users[kind]);
    }
    return is_free;
}
