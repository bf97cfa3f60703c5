#include "pipeline/post/transfer.h"

#include "pipeline/post/antialias.h"

#include <string.h>

pixel_rows rows_within(const pixel_rows *frame, pixel_rect area)
{
    return (pixel_rows){frame->first + (size_t)area.top * frame->pitch +
                            (size_t)area.left * sizeof(argb),
                        frame->pitch, area.right - area.left + 1, area.bottom - area.top + 1};
}

static void read_rows(const pixel_rows *frame, pixel_rect area, block *tile)
{
    const pixel_rows rows = rows_within(frame, area);
    for (int32_t y = 0; y < rows.height; y++) {
        const uint8_t *row = rows.first + (size_t)y * rows.pitch;
        for (int32_t x = 0; x < rows.width; x++) {
            memcpy(&tile[tile_block_at(x, y)].pixel[block_pixel_at(x, y)],
                   row + (size_t)x * sizeof(argb), sizeof(argb));
        }
    }
}

/* Nothing can then be drawn beyond the frame's edge, and those pixels never spoil an occlusion
 * test. Only the cells that the edge runs through matter. */
static void block_outside(tile_state *tile)
{
    const int32_t width = tile->area.right - tile->area.left + 1;
    const int32_t height = tile->area.bottom - tile->area.top + 1;
    const int32_t cells_width = (width + CELL_SIZE - 1) & -CELL_SIZE;
    const int32_t cells_height = (height + CELL_SIZE - 1) & -CELL_SIZE;
    for (int32_t y = width == cells_width ? height : 0; y < cells_height; y++) {
        for (int32_t x = y < height ? width : 0; x < cells_width; x++) {
            tile->depth[tile_block_at(x, y)].pixel[block_pixel_at(x, y)] = DEPTH_BLOCKED;
        }
    }
}

/* An overlay's target may hold anything, and a negative depth would pass for a covered pixel. */
static void raise_to_empty(block *depth)
{
    for (int32_t i = 0; i < TILE_PIXELS; i++) {
        int32_t *value = &depth[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS];
        *value = max32(*value, DEPTH_EMPTY);
    }
}

void begin_depths(const pass_plan *plan, tile_state *tile)
{
    plan->kernels->fill(tile->depth, TILE_BLOCKS, DEPTH_EMPTY);
    tile->cells = (occlusion_cells){.stale = 0};
    if (plan->overlay && plan->depths.first != NULL) {
        read_rows(&plan->depths, tile->area, tile->depth);
        raise_to_empty(tile->depth);
        tile->cells.stale = UINT32_MAX;
    }
    block_outside(tile);
}

void begin_colors(const pass_plan *plan, tile_state *tile)
{
    if (plan->overlay) {
        read_rows(&plan->colors, tile->area, tile->color);
    } else if (!plan_has_distance(plan)) {
        plan->kernels->fill(tile->color, TILE_BLOCKS, (int32_t)plan->background);
    }
}

static ptrdiff_t map_offset(pixel_rect area)
{
    return (ptrdiff_t)area.top * SHADOW_STRIDE + area.left;
}

static bool *differs_from_still(const pass_plan *plan, pixel_rect area)
{
    return &plan->still->differs[area.top / TILE_HEIGHT * (SHADOW_SIZE / TILE_WIDTH) +
                                 area.left / TILE_WIDTH];
}

static void write_shadow_tile(const pass_plan *plan, const tile_state *tile)
{
    const ptrdiff_t offset = map_offset(tile->area);
    const bool over_still = plan->casters == MOVING_CASTERS;
    plan->kernels->export_shadow(tile->depth, over_still ? plan->still->depths + offset : NULL,
                                 plan->shadow_map + offset);
    if (over_still) {
        *differs_from_still(plan, tile->area) = true;
    }
}

static void write_empty_shadow_tile(const pass_plan *plan, pixel_rect area)
{
    shadow_depth *corner = plan->shadow_map + map_offset(area);
    if (plan->casters != MOVING_CASTERS) {
        const pixel_rows pairs = {(uint8_t *)corner, SHADOW_STRIDE * sizeof(shadow_depth),
                                  TILE_WIDTH / 2, TILE_HEIGHT};
        plan->kernels->fill_rows(&pairs, DEPTH_EMPTY);
        return;
    }
    const shadow_depth *still = plan->still->depths + map_offset(area);
    for (ptrdiff_t y = 0; *differs_from_still(plan, area) && y < TILE_HEIGHT; y++) {
        memcpy(corner + y * SHADOW_STRIDE, still + y * SHADOW_STRIDE, TILE_WIDTH * sizeof *still);
    }
    *differs_from_still(plan, area) = false;
}

void write_tile(const pass_plan *plan, const tile_state *tile)
{
    if (plan->shadow_map != NULL) {
        write_shadow_tile(plan, tile);
        return;
    }
    const pixel_rows colors = rows_within(&plan->colors, tile->area);
    uint8_t *luma = plan->antialias ? luma_within(&plan->edges, tile->area) : NULL;
    plan->kernels->export(tile->color, &colors, luma, plan->edges.stride);
    if (plan->antialias) {
        fill_luma_margins(&plan->edges, tile->area);
    }
    if (plan->depths.first != NULL) {
        const pixel_rows depths = rows_within(&plan->depths, tile->area);
        plan->kernels->export(tile->depth, &depths, NULL, 0);
    }
}

void write_empty_tile(const pass_plan *plan, pixel_rect area)
{
    if (plan->overlay) {
        return;
    }
    if (plan->shadow_map != NULL) {
        write_empty_shadow_tile(plan, area);
        return;
    }
    const pixel_rows colors = rows_within(&plan->colors, area);
    plan->kernels->fill_rows(&colors, (int32_t)plan->background);
    if (plan->antialias) {
        const pixel_rows fours = {luma_within(&plan->edges, area), (size_t)plan->edges.stride,
                                  TILE_WIDTH / sizeof(argb), colors.height};
        plan->kernels->fill_rows(&fours, (int32_t)(luma_of(plan->background) * 0x01010101U));
        fill_luma_margins(&plan->edges, area);
    }
    if (plan->depths.first != NULL) {
        const pixel_rows depths = rows_within(&plan->depths, area);
        plan->kernels->fill_rows(&depths, DEPTH_EMPTY);
    }
}
