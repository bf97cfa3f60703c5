/* Drawing a frame smaller than its window: begin, draw into `drawn`, finish. */
#ifndef HITHER_APP_PACE_SCALER_H
#define HITHER_APP_PACE_SCALER_H

#include "app/camera/director.h"
#include "app/pace/pacer.h"

/* Starts zeroed. */
typedef struct scaler {
    hi_target canvas; /* As large as the window, so that a change of scale allocates nothing. */
    hi_target window;
    /* Keeps the window's view, so that rounding its size does not shift the picture. At full scale
     * its target is the window itself. */
    shot drawn;
} scaler;

/* `take` is a shot of the whole window. */
bool scaler_begin(scaler *small, const shot *take, scale_percent scale, hi_error *error);
/* Enlarges what was drawn into the window. */
void scaler_finish(const scaler *small, hi_renderer *renderer);
frame_size scaler_drawn_size(const scaler *small);
void scaler_free(scaler *small);

#endif
