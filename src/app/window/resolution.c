#include "app/window/viewer.h"

#include <math.h>

#define DEFAULT_TARGET_FPS 60
/* A drag comes as events with gaps between them, each of which would get a slow, full frame. */
#define SECONDS_UNTIL_STILL 0.25

/* Unasked, no sharpness is given up for frames that --limit would hold back. */
static double target_fps(const options *parsed)
{
    if (parsed->given[FLAG_TARGET_FPS])
        return parsed->target_fps;
    return parsed->limit > 0 ? fmin(parsed->limit, DEFAULT_TARGET_FPS) : DEFAULT_TARGET_FPS;
}

void resolution_start(viewer *v)
{
    v->pace = pacer_start(target_fps(&v->options));
}

scale_percent resolution_choose(viewer *v, double now)
{
    if (v->stirred || steering_is_moving(v))
        v->moves_until = now + SECONDS_UNTIL_STILL;
    v->stirred = false;
    const bool automatic = v->chosen_scale == SCALE_AUTOMATIC;
    v->paced = automatic && now < v->moves_until && !v->wants_screenshot;
    if (v->paced)
        return v->pace.scale;
    return automatic ? SCALE_FULL : v->chosen_scale;
}

void resolution_record(viewer *v, double work_ms)
{
    if (!v->paced)
        return;
    /* The loop must not go to sleep on a reduced picture. */
    v->stale = v->stale || v->pace.scale != SCALE_FULL;
    pacer_record(&v->pace, work_ms);
}
