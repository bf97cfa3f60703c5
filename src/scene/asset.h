/* What textures, maps, materials and meshes share: their place in a scene. Each begins with it. */
#ifndef HITHER_SCENE_ASSET_H
#define HITHER_SCENE_ASSET_H

#include <hither/scene.h>

typedef struct asset {
    const hi_scene *owner;
    struct asset *previous, *next;
    size_t users;
} asset;

typedef enum asset_kind {
    ASSET_TEXTURE,
    ASSET_MAPS,
    ASSET_MATERIAL,
    ASSET_MESH,
    ASSET_KINDS
} asset_kind;

/* The scene owns it, and so may count its users. It may be NULL. */
static inline void asset_count_user(const void *used, bool is_new)
{
    if (used != NULL) {
        ((asset *)used)->users += is_new ? 1 : SIZE_MAX;
    }
}

#endif
