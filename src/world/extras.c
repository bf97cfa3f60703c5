#include "world/extras.h"

const char *const extra_words[] = {"bounce", "reflections", "bloom", "dither",
                                   "ground", "grid",        NULL};
const char *const smoothing_words[] = {"off", "fast", "on", NULL};
const char *const filter_words[] = {"bilinear", "nearest", "trilinear", "anisotropic", NULL};

smoothing smoothing_of(const hi_frame_desc *look)
{
    if (!look->antialias) {
        return SMOOTHING_OFF;
    }
    return look->true_coverage ? SMOOTHING_FULL : SMOOTHING_FAST;
}

void smoothing_apply(smoothing kind, hi_frame_desc *look)
{
    look->antialias = kind != SMOOTHING_OFF;
    look->true_coverage = kind == SMOOTHING_FULL;
}
