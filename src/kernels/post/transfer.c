/* Clearing a tile, and writing it into a frame or a shadow map. */
#include "kernels/block_lanes.h"
#include "kernels/declare.h"

void KERNEL(fill)(block *blocks, int32_t count, int32_t value)
{
    for (int32_t i = 0; i < count; i++) {
        FOR_BLOCK_LANES (first) {
            v_store(&blocks[i].pixel[first], v_splat(value));
        }
    }
}

/* Rows lie too far apart for the CPU to see them coming. */
#define ROWS_AHEAD 4

VECTOR_OP uint8_t *begin_row(const pixel_rows *rows, int32_t y)
{
    uint8_t *row = rows->first + (size_t)y * rows->pitch;
    if (y + ROWS_AHEAD < rows->height) {
        for (size_t at = 0; at < TILE_WIDTH * sizeof(argb); at += 64) {
            __builtin_prefetch(row + ROWS_AHEAD * rows->pitch + at, 1);
        }
    }
    return row;
}

VECTOR_OP vint luma_lanes(vint colors)
{
    return p_dot(b_dot(colors, v_splat(LUMA_WEIGHTS)), p_splat(1)) >> 7;
}

VECTOR_OP void export_whole_row(const int32_t *first, uint8_t *row, uint8_t *luma, bool wants_luma)
{
    UNROLLED for (int32_t x = 0; x < TILE_WIDTH; x += 4 * LANES)
    {
        vint brightness[4];
        UNROLLED_FOR (part, 4) {
            const int32_t column = x + part * LANES;
            const vint colors = tile_row_lanes(first, column);
            v_store(row + (size_t)column * sizeof(argb), colors);
            brightness[part] = luma_lanes(colors);
        }
        if (wants_luma) {
            v_store_four_bytes(luma + x, brightness);
        }
    }
}

void KERNEL(export)(const block *tile, const pixel_rows *rows, uint8_t *luma, ptrdiff_t luma_stride)
{
    const pixel_rows to = *rows;
    uint8_t spare_row[TILE_WIDTH * sizeof(argb)];
    for (int32_t y = 0; y < to.height; y++) {
        const int32_t *first = &tile[tile_block_at(0, y)].pixel[block_pixel_at(0, y)];
        uint8_t *row = begin_row(&to, y);
        uint8_t *whole_row = to.width == TILE_WIDTH ? row : spare_row;
        if (luma != NULL) {
            __builtin_prefetch(luma + (y + ROWS_AHEAD) * luma_stride, 1);
            __builtin_prefetch(luma + (y + ROWS_AHEAD) * luma_stride + 64, 1);
            export_whole_row(first, whole_row, luma + y * luma_stride, true);
        } else {
            export_whole_row(first, whole_row, NULL, false);
        }
        if (whole_row != row) {
            memcpy(row, spare_row, (size_t)to.width * sizeof(argb));
        }
    }
}

void KERNEL(fill_rows)(const pixel_rows *rows, int32_t value)
{
    const pixel_rows to = *rows;
    const int32_t whole = to.width - to.width % LANES;
    for (int32_t y = 0; y < to.height; y++) {
        uint8_t *row = begin_row(&to, y);
        UNROLLED for (int32_t x = 0; x < whole; x += LANES)
        {
            v_store(row + (size_t)x * sizeof(argb), v_splat(value));
        }
        if (whole < to.width) {
            v_store_some(row + (size_t)whole * sizeof(argb), v_splat(value), to.width - whole);
        }
    }
}

VECTOR_OP void prefetch_map_row(const shadow_depth *row)
{
    UNROLLED_FOR (line, TILE_WIDTH * (int32_t)sizeof *row / 64) {
        __builtin_prefetch((const char *)(row + (ptrdiff_t)8 * SHADOW_STRIDE) +
                           (ptrdiff_t)line * 64);
    }
}

void KERNEL(export_shadow)(const block *depth, const shadow_depth *under, shadow_depth *map)
{
    for (ptrdiff_t y = 0; y < TILE_HEIGHT; y++) {
        const int32_t *first =
            &depth[tile_block_at(0, (int32_t)y)].pixel[block_pixel_at(0, (int32_t)y)];
        const ptrdiff_t row = y * SHADOW_STRIDE;
        prefetch_map_row(map + row);
        if (under != NULL) {
            prefetch_map_row(under + row);
        }
        UNROLLED for (int32_t x = 0; x < TILE_WIDTH; x += 2 * LANES)
        {
            const vint own =
                p_pack_in_order(tile_row_lanes(first, x) >> SHADOW_DEPTH_SHIFT,
                                tile_row_lanes(first, x + LANES) >> SHADOW_DEPTH_SHIFT);
            v_store(map + row + x, under != NULL ? p_max(own, v_load(under + row + x)) : own);
        }
    }
}
