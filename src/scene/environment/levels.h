/* An environment's maps, in 16 bits and with their borders. */
#ifndef HITHER_SCENE_ENVIRONMENT_LEVELS_H
#define HITHER_SCENE_ENVIRONMENT_LEVELS_H

#include "scene/environment.h"
#include "scene/environment/tree.h"

/* Of level 1. No finer tree is of any use. */
int32_t largest_blurred_size(const source_map *source);

/* False if memory runs out. The texels are released with memory_release. */
bool build_environment_maps(const source_map *source, const light_tree *tree, thread_pool *pool,
                            environment_maps *maps);

#endif
