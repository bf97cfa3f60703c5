/* The lists of what a scene holds. */
#ifndef HITHER_SCENE_HOLDINGS_H
#define HITHER_SCENE_HOLDINGS_H

#include "scene/scene.h"

/* Each of these sets the error, and is false, if not. */
bool are_given(const hi_scene *scene, const void *desc, hi_error *error);
bool scene_holds(const hi_scene *scene, asset_kind kind, const void *handle, hi_error *error);

/* The caller holds the scene's lock. */
void scene_take(hi_scene *scene, asset_kind kind, asset *added);
/* Fails if it is not the scene's, or is in use. */
bool scene_give_up(hi_scene *scene, asset_kind kind, void *handle, hi_error *error);

#endif
