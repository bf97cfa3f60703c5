/* A surface's maps, gathered into as few sheets as their coordinates allow. */
#ifndef HITHER_SCENE_MAPS_H
#define HITHER_SCENE_MAPS_H

#include "scene/texture_layout.h"
#include "scene/uv_mapping.h"

#define MAP_KINDS (HI_MAP_SPECULAR_COLOR + 1)

/* A surface is up to three banks of the same channels, and most need only the first.
 *
 *                  colour      roughness, normal   amount      extra
 *   BANK_BASE      base        its own             metal       occlusion
 *   BANK_TOP       emission    the clear coat's    the coat    doublings of the emission
 *   BANK_SPECULAR  reflection  -                   reflection  -                          */
typedef enum surface_bank { BANK_BASE, BANK_TOP, BANK_SPECULAR, SURFACE_BANKS } surface_bank;

/* One bit for each surface_channel. */
typedef uint32_t channel_set;
#define COLOR_CHANNELS (7U << SURFACE_RED)
#define NORMAL_CHANNELS (3U << SURFACE_NORMAL)

typedef struct sheet_use {
    texture_use source;
    surface_bank bank;
    channel_set channels;
} sheet_use;

struct hi_maps {
    asset held;
    sheet_use sheets[MAP_KINDS];
    int32_t sheet_count;
    texture_use color, emissive;                /* For the other shadings, and for alpha. */
    double even[SURFACE_BANKS][SURFACE_NORMAL]; /* What maps of one value take off each channel. */
    hi_texture *owned[MAP_KINDS + 2];
    int32_t owned_count;
};

hi_status maps_validate(const hi_map_desc *maps, size_t count, hi_error *error);
/* Takes valid descriptors. NULL when memory runs out. */
hi_maps *maps_create(const hi_map_desc *descs, size_t count);
void maps_destroy(hi_maps *maps);

#endif
