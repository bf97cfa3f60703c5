/* How far around each square of texels all are clear, or all opaque. Most of a cut-out is far from
 * any rim, and there one look at this replaces filtering. */
#include "scene/texture.h"

#include "base/memory.h"

#include <stdlib.h>

#define SQUARE (1 << CLEARANCE_SQUARE_BITS)

typedef enum square_kind { MIXED, CLEAR, OPAQUE } square_kind;

static square_kind kind_of(const argb *corner, ptrdiff_t stride)
{
    argb any = 0;
    argb all = UINT32_MAX;
    for (int32_t i = 0; i < SQUARE * SQUARE; i++) {
        any |= corner[i / SQUARE * stride + i % SQUARE];
        all &= corner[i / SQUARE * stride + i % SQUARE];
    }
    return all >= ARGB_OPAQUE ? OPAQUE : any >> 24 == 0 ? CLEAR : MIXED;
}

/* Squares that are not wholly within a level and its border stay mixed. */
static void sort_squares(const hi_texture *texture, int32_t level, uint8_t *kinds)
{
    const int32_t left = (texture->level_origin[level] & 0xFFFF) - TEXTURE_BORDER;
    const int32_t top = (texture->level_origin[level] >> 16) - TEXTURE_BORDER;
    const int32_t right = left + max32(texture->width >> level, 1) + 2 * TEXTURE_BORDER;
    const int32_t bottom = top + max32(texture->height >> level, 1) + 2 * TEXTURE_BORDER;
    for (ptrdiff_t y = (top + SQUARE - 1) / SQUARE; y < bottom / SQUARE; y++) {
        for (ptrdiff_t x = (left + SQUARE - 1) / SQUARE; x < right / SQUARE; x++) {
            kinds[y * clearance_stride(texture) + x] = (uint8_t)kind_of(
                texture->texels + SQUARE * (y * texture->stride + x), texture->stride);
        }
    }
}

/* A block's taps span a few squares at most, so two rings of them are all that matters. */
static int32_t rings_alike(const uint8_t *kind, ptrdiff_t stride, int32_t most)
{
    for (int32_t ring = 1; ring <= most; ring++) {
        for (ptrdiff_t along = -ring; along <= ring; along++) {
            if (kind[along - ring * stride] != *kind || kind[along + ring * stride] != *kind ||
                kind[along * stride - ring] != *kind || kind[along * stride + ring] != *kind) {
                return ring - 1;
            }
        }
    }
    return most;
}

static clearance *find_clearances(const hi_texture *texture)
{
    enum { RINGS = 2 };
    const ptrdiff_t stride = clearance_stride(texture);
    const ptrdiff_t rows = texture->rows / SQUARE + 1;
    uint8_t *kinds = memory_allocate_zeroed((size_t)(stride * rows), sizeof *kinds);
    clearance *result =
        kinds != NULL ? memory_allocate_zeroed((size_t)(stride * rows), sizeof *result) : NULL;
    for (int32_t level = 0; result != NULL && level <= texture->last_level; level++) {
        sort_squares(texture, level, kinds);
    }
    for (ptrdiff_t y = RINGS; result != NULL && y < rows - RINGS; y++) {
        for (ptrdiff_t at = y * stride + RINGS; at < (y + 1) * stride - RINGS; at++) {
            if (kinds[at] != MIXED) {
                result[at] = (clearance)(SQUARE * rings_alike(kinds + at, stride, RINGS) +
                                         (kinds[at] == OPAQUE ? CLEARANCE_OPAQUE : 0));
            }
        }
    }
    memory_release(kinds);
    return result;
}

bool texture_add_clearances(hi_texture *texture)
{
    if (texture->clearances == NULL) {
        texture->clearances = find_clearances(texture);
    }
    return texture->clearances != NULL;
}
