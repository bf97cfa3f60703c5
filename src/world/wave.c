#include "world/wave.h"

#include <hither/pose.h>
#include <math.h>

/* Not whole, so that the cloth takes several periods to repeat itself. */
static const double RIPPLES_PER_SWELL = 2.25;

void wave_weights(const wave *w, double seconds, double weights[WAVE_TARGETS])
{
    double cycles = seconds / w->period + w->phase;
    for (size_t i = 0; i < WAVE_TARGETS; i += 2) {
        const double angle = 360 * (cycles - floor(cycles));
        weights[i] = hi_cos(angle);
        weights[i + 1] = hi_sin(angle);
        cycles *= RIPPLES_PER_SWELL;
    }
}

void wave_pose(const wave *w, double seconds)
{
    double weights[WAVE_TARGETS];
    wave_weights(w, seconds, weights);
    const hi_pose_desc pose = {.morph_weights = weights, .morph_weight_count = WAVE_TARGETS};
    /* Refused only at a time that is not finite, where the last pose is as good as any. */
    (void)hi_node_set_pose(w->node, &pose, NULL);
}
