/* A quadtree over a source map, in which any square can stand in for all its texels. */
#ifndef HITHER_SCENE_ENVIRONMENT_TREE_H
#define HITHER_SCENE_ENVIRONMENT_TREE_H

#include "scene/environment/source.h"

/* Its light has a centre of its own, so a sun stays in its place however large the patch. */
typedef struct light_patch {
    float light[3], area; /* As a source_texel's, but in the tree's unit. */
    float light_center[3], area_center[3];
} light_patch;

typedef struct light_tree {
    light_patch *patches; /* Released with memory_release. */
    int32_t size;         /* Of the finest layer. */
    double unit;          /* As an environment's. */
} light_tree;

/* `size` is a power of two. The layers lie one after another, coarsest first. */
static inline light_patch *tree_layer(const light_tree *tree, int32_t size)
{
    return tree->patches + (size * size - 1) / 3;
}

/* `size` is a power of two, at most the map's. False if memory runs out. */
bool light_tree_build(const source_map *map, int32_t size, thread_pool *pool, light_tree *tree);

#endif
