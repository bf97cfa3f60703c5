/* The effects that a scene file, a flag and a key all switch by one name. */
#ifndef HITHER_WORLD_EXTRAS_H
#define HITHER_WORLD_EXTRAS_H

#include <hither/render.h>

typedef enum extra {
    EXTRA_BOUNCE,
    EXTRA_REFLECTIONS,
    EXTRA_BLOOM,
    EXTRA_DITHER,
    EXTRA_GROUND,
    EXTRA_GRID,
    EXTRA_COUNT,
} extra;

typedef enum smoothing { SMOOTHING_OFF, SMOOTHING_FAST, SMOOTHING_FULL } smoothing;

/* For each extra, smoothing and hi_filter. Each list ends with NULL. */
extern const char *const extra_words[], *const smoothing_words[], *const filter_words[];

smoothing smoothing_of(const hi_frame_desc *look);
void smoothing_apply(smoothing kind, hi_frame_desc *look);

#endif
