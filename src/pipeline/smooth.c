#include "pipeline/smooth.h"

#include <stdlib.h>
#include <string.h>

/* Wider than the filter needs, so that with both margins the rows stay aligned. */
#define SIDE_MARGIN (EDGE_STEP / 2)

static ptrdiff_t row_start(const rough_frame *frame, int32_t y)
{
    return (y + EDGE_REACH) * frame->stride + EDGE_STEP;
}

void rough_frame_free(rough_frame *frame)
{
    free(frame->colors);
    free(frame->luma);
    *frame = (rough_frame){0};
}

bool rough_frame_prepare(rough_frame *frame, const pass_plan *plan)
{
    const ptrdiff_t stride = ((plan->width + EDGE_STEP - 1) & -EDGE_STEP) + 2 * SIDE_MARGIN;
    const size_t pixels = (size_t)(stride * (plan->height + 2 * EDGE_REACH) + EDGE_STEP);
    if (pixels > frame->capacity) {
        rough_frame_free(frame);
        frame->colors = memory_allocate(pixels, sizeof *frame->colors);
        frame->luma = memory_allocate(pixels, sizeof *frame->luma);
        if (frame->colors == NULL || frame->luma == NULL) {
            return false;
        }
        frame->capacity = pixels;
    }
    frame->stride = stride;
    frame->rows = (pixel_rows){(uint8_t *)(frame->colors + row_start(frame, 0)),
                               (size_t)stride * sizeof(argb), plan->width, plan->height};
    for (int32_t y = 0; plan->overlay && y < plan->height; y++) {
        memcpy(frame->colors + row_start(frame, y),
               plan->colors.first + (size_t)y * plan->colors.pitch,
               (size_t)plan->width * sizeof(argb));
    }
    return true;
}

/* The margins repeat the picture's outermost pixels. */
static void measure_row(const kernel_table *kernels, const rough_frame *frame, int32_t y)
{
    const int32_t width = frame->rows.width;
    argb *colors = frame->colors + row_start(frame, y);
    uint8_t *luma = frame->luma + row_start(frame, y);
    colors[-1] = colors[0];
    colors[width] = colors[width - 1];
    kernels->luma(colors, width, luma);
    memset(luma - EDGE_REACH, luma[0], EDGE_REACH);
    memset(luma + width, luma[width - 1], EDGE_REACH);
}

static void repeat_row(const rough_frame *frame, int32_t y, int32_t direction)
{
    const ptrdiff_t from = row_start(frame, y) - SIDE_MARGIN;
    const size_t count = (size_t)frame->stride;
    memcpy(frame->colors + from + direction * frame->stride, frame->colors + from,
           count * sizeof(argb));
    for (int32_t distance = 1; distance <= EDGE_REACH; distance++) {
        memcpy(frame->luma + from + frame->stride * direction * distance, frame->luma + from,
               count);
    }
}

void measure_band(const kernel_table *kernels, const rough_frame *frame, size_t band)
{
    const int32_t first = (int32_t)band * SMOOTH_BAND_ROWS;
    const int32_t end = min32(first + SMOOTH_BAND_ROWS, frame->rows.height);
    for (int32_t y = first; y < end; y++) {
        measure_row(kernels, frame, y);
    }
    if (first == 0) {
        repeat_row(frame, 0, -1);
    }
    if (end == frame->rows.height) {
        repeat_row(frame, end - 1, 1);
    }
}

void smooth_band(const kernel_table *kernels, const rough_frame *frame, size_t band,
                 const pixel_rows *target)
{
    const int32_t first = (int32_t)band * SMOOTH_BAND_ROWS;
    for (int32_t y = first; y < min32(first + SMOOTH_BAND_ROWS, target->height); y++) {
        const edge_row row = {frame->colors + row_start(frame, y),
                              frame->luma + row_start(frame, y), frame->stride, target->width};
        kernels->antialias(&row, target->first + (size_t)y * target->pitch);
    }
}
