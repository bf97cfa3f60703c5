/* How far around each texel alpha stays the same. Most of a cut-out is far from any rim, and there
 * one look at this replaces filtering. */
#include "scene/texture.h"

#include "base/memory.h"

#include <string.h>

/* One level and its border. */
typedef struct level_area {
    const argb *texels;
    uint8_t *clearance;
    int32_t width, height;
    ptrdiff_t stride;
} level_area;

/* Carries the distances along from the four neighbours that were visited before. */
static void sweep(const level_area *area, ptrdiff_t direction)
{
    const ptrdiff_t row = direction * area->stride;
    const ptrdiff_t earlier[4] = {-direction, -row - 1, -row, -row + 1};
    for (int32_t y = 1; y < area->height - 1; y++) {
        ptrdiff_t at = direction > 0 ? y * area->stride + 1 : (area->height - 1 - y) * area->stride + area->width - 2;
        for (int32_t x = 1; x < area->width - 1; x++, at += direction) {
            int32_t least = area->clearance[at];
            for (int32_t i = 0; i < 4; i++) {
                const bool same = (area->texels[at] ^ area->texels[at + earlier[i]]) >> 24 == 0;
                least = min32(least, same ? area->clearance[at + earlier[i]] + 1 : 0);
            }
            area->clearance[at] = (uint8_t)least;
        }
    }
}

static void measure_level(const level_area *area)
{
    for (int32_t y = 0; y < area->height; y++) {
        uint8_t *row = area->clearance + y * area->stride;
        memset(row, y == 0 || y == area->height - 1 ? 0 : UINT8_MAX, (size_t)area->width);
        row[0] = row[area->width - 1] = 0;
    }
    sweep(area, 1);
    sweep(area, -1);
}

uint8_t *texture_clearance(const hi_texture *texture)
{
    uint8_t *clearance = memory_allocate(texture->texel_count, sizeof *clearance);
    for (int32_t level = 0; clearance != NULL && level <= texture->last_level; level++) {
        const ptrdiff_t corner = texture->level_origin[level] - TEXTURE_BORDER * (texture->stride + 1);
        measure_level(&(level_area){texture->texels + corner, clearance + corner,
                                    max32(texture->width >> level, 1) + 2 * TEXTURE_BORDER,
                                    max32(texture->height >> level, 1) + 2 * TEXTURE_BORDER, texture->stride});
    }
    return clearance;
}
