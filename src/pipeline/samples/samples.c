#include "pipeline/samples/samples.h"

#include "pipeline/samples/cover.h"
#include "pipeline/samples/roster.h"
#include "pipeline/samples/shade.h"

/* Matches no sample, so that a pixel beyond the frame's edge lends nothing. */
#define OWNER_BEYOND_FRAME (-2)

static void disown_beyond_frame(const center_planes *centers, pixel_rect area, block *owners)
{
    const int32_t width = area.right - area.left + 1;
    const int32_t height = area.bottom - area.top + 1;
    const int32_t blocks_width = centers->columns * BLOCK_SIZE;
    for (int32_t y = width == blocks_width ? height : 0; y < centers->rows * BLOCK_SIZE; y++) {
        for (int32_t x = y < height ? width : 0; x < blocks_width; x++) {
            owners[tile_block_at(x, y)].pixel[block_pixel_at(x, y)] = OWNER_BEYOND_FRAME;
        }
    }
}

/* The log's runs are in the roster's order. */
static void find_owners(const kernel_table *kernels, tile_state *tile, block *plane)
{
    const fragment_log *log = &tile->log;
    const run *runs = log->runs.data;
    kernels->fill(plane, TILE_BLOCKS, OWNER_NONE);
    for (size_t i = 0, number = 0; i < log->run_count; i++) {
        while (number < tile->roster_count && roster_at(tile, number)->source != runs[i].source) {
            number++;
        }
        if (number == tile->roster_count) {
            return;
        }
        const size_t end =
            i + 1 < log->run_count ? runs[i + 1].first_fragment : log->fragment_count;
        const fragment *fragments = log->fragments.data;
        owner_id owners[TRIANGLE_SLOTS];
        name_owners(tile, number, runs[i].triangles, fragment_slot(fragments[end - 1]) + 1, owners);
        kernels->paint_owners(fragments + runs[i].first_fragment,
                              (int32_t)(end - runs[i].first_fragment), owners, plane);
    }
}

void smooth_tile(worker *self)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    if (tile->roster_count == 0 || self->out_of_memory) {
        return;
    }
    block *owners = tile->owners + 1;
    const center_planes centers = {tile->depth, tile->color, owners,
                                   (tile->area.right - tile->area.left) / BLOCK_SIZE + 1,
                                   (tile->area.bottom - tile->area.top) / BLOCK_SIZE + 1};
    find_owners(kernels, tile, owners);
    disown_beyond_frame(&centers, tile->area, owners);
    kernels->find_edges(&centers, &tile->samples);
    cover_samples(self);
    int32_t changed[TILE_BLOCKS];
    const int32_t count = kernels->lend_colors(&centers, &tile->samples, changed);
    tile->shades_samples = true;
    for (int32_t sample = 0; sample < SAMPLES; sample++) {
        shade_unlent(self, sample);
    }
    tile->shades_samples = false;
    kernels->average_samples(&tile->samples, changed, count, tile->color);
}
