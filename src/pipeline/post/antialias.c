#include "pipeline/post/antialias.h"

#include <string.h>

/* The marks of a border look one pixel beyond it on either side. */
enum { ROWS_ABOVE = 1, ROWS_BELOW = 1 };

bool prepare_edges(buffer *luma, pass_plan *plan)
{
    const ptrdiff_t stride = ((plan->width + TILE_WIDTH - 1) & -TILE_WIDTH) + 2 * LUMA_MARGIN;
    if (!buffer_reserve(luma, (size_t)(stride * (plan->height + ROWS_ABOVE + ROWS_BELOW)))) {
        return false;
    }
    plan->edges = (edge_frame){plan->colors,
                               (uint8_t *)luma->data + ROWS_ABOVE * stride + LUMA_MARGIN, stride};
    return true;
}

uint8_t *luma_within(const edge_frame *edges, pixel_rect area)
{
    return edges->luma + area.top * edges->stride + area.left;
}

void fill_luma_margins(const edge_frame *edges, pixel_rect area)
{
    const ptrdiff_t stride = edges->stride;
    const ptrdiff_t width = area.right - area.left + 1;
    const ptrdiff_t height = area.bottom - area.top + 1;
    uint8_t *first = luma_within(edges, area);
    for (ptrdiff_t y = 0; area.left == 0 && y < height; y++) {
        first[y * stride - 1] = first[y * stride];
    }
    for (ptrdiff_t y = 0; area.right == edges->colors.width - 1 && y < height; y++) {
        first[y * stride + width] = first[y * stride + width - 1];
    }
    if (area.top == 0) {
        memcpy(first - stride, first, (size_t)width);
    }
    if (area.bottom == edges->colors.height - 1) {
        memcpy(first + height * stride, first + (height - 1) * stride, (size_t)width);
    }
}

static uint8_t *scratch_of(worker *self)
{
    const size_t bytes = EDGE_SCRATCH_ROWS * (size_t)self->plan->edges.stride;
    return worker_reserve(self, &self->edge_scratch, bytes) ? self->edge_scratch.data : NULL;
}

void smooth_band(worker *self, size_t band)
{
    const pass_plan *plan = self->plan;
    const int32_t top = (int32_t)band * SMOOTH_BAND_ROWS;
    const int32_t end = min32(top + SMOOTH_BAND_ROWS, plan->height);
    uint8_t *scratch = scratch_of(self);
    if (scratch != NULL) {
        plan->kernels->smooth_band(&plan->edges, top, end, scratch);
    }
}

void smooth_seam(worker *self, size_t band)
{
    const int32_t below = ((int32_t)band + 1) * SMOOTH_BAND_ROWS;
    uint8_t *scratch = scratch_of(self);
    if (scratch != NULL) {
        self->plan->kernels->smooth_seam(&self->plan->edges, below, scratch);
    }
}
