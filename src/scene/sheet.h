/* Filling in a texture's sheet. Both fail only if memory runs out. */
#ifndef HITHER_SCENE_SHEET_H
#define HITHER_SCENE_SHEET_H

#include "scene/texture_layout.h"

#include <hither/surface.h>

/* The channels that a map gives: `count` from `first`, out of the bytes from number `byte`. */
typedef struct map_channels {
    surface_channel first;
    int32_t byte, count;
} map_channels;

map_channels channels_of_map(hi_map_kind kind);
/* What a byte of a map that is neither a colour nor a normal comes to. */
uint8_t map_value(const hi_map_desc *map, uint8_t byte);

/* No two maps give the same channel, and none is larger than the texture. */
bool sheet_from_maps(hi_texture *texture, const hi_map_desc *const *maps, int32_t count);
bool sheet_from_colors(hi_texture *texture);

#endif
