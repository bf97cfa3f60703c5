/* The sharp light of each kind of environment, unclamped, on an octahedral map. */
#ifndef HITHER_SCENE_ENVIRONMENT_SOURCE_H
#define HITHER_SCENE_ENVIRONMENT_SOURCE_H

#include "base/thread_pool.h"

#include <hither/light.h>

/* The areas of a whole map sum to 1. The radiance is light / area. */
typedef struct source_texel {
    float light[3], area;
} source_texel;

typedef struct source_map {
    source_texel *texels; /* Zero before they are drawn. */
    int32_t size;         /* A power of two. */
} source_map;

#define SKY_MAP_SIZE 128
#define STUDIO_MAP_SIZE 256

hi_status check_picture(const hi_environment_desc *desc, hi_error *error);
int32_t picture_map_size(const hi_environment_desc *desc);
/* False if memory runs out. */
bool draw_picture(const hi_environment_desc *desc, thread_pool *pool, const source_map *map);

void draw_sky(const hi_environment_desc *desc, thread_pool *pool, const source_map *map);
void draw_studio(thread_pool *pool, const source_map *map);

typedef hi_color radiance_function(const void *context, hi_vec3 direction);

/* Asks once for each texel, so the function must be smooth at that scale. */
void draw_function(radiance_function *function, const void *context, thread_pool *pool,
                   const source_map *map);

#endif
