/* A texture has two forms, and most scenes are only ever drawn with one. The other is made when a
 * frame first needs it. */
#ifndef HITHER_SCENE_TEXEL_SUPPLY_H
#define HITHER_SCENE_TEXEL_SUPPLY_H

#include "base/thread_pool.h"
#include "scene/scene.h"

/* Any number of renderers may call this at once. False if memory ran out. */
bool scene_supply_texels(const hi_scene *scene, texel_form form, thread_pool *threads);

#endif
