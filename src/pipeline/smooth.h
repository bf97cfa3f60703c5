/* The optional last phase. Anti-aliasing looks across tiles, so the pass is drawn into a frame of
 * the pipeline's own, from which bands of rows are then filtered into the target. */
#ifndef HITHER_PIPELINE_SMOOTH_H
#define HITHER_PIPELINE_SMOOTH_H

#include "pipeline/plan.h"

#define SMOOTH_BAND_ROWS 32

/* Zero is valid. */
typedef struct rough_frame {
    argb *colors;
    uint8_t *luma;
    size_t capacity; /* In pixels. */
    ptrdiff_t stride;
    pixel_rows rows; /* Where the pass draws. */
} rough_frame;

/* Makes room, and copies in the target if the plan is an overlay. False if memory ran out. */
bool rough_frame_prepare(rough_frame *frame, const pass_plan *plan);
void rough_frame_free(rough_frame *frame);

/* All bands are measured before any is smoothed. */
void measure_band(const kernel_table *kernels, const rough_frame *frame, size_t band);
void smooth_band(const kernel_table *kernels, const rough_frame *frame, size_t band,
                 const pixel_rows *target);

#endif
