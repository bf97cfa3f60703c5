#include "app/pace/pacer.h"

#include <math.h>
#include <string.h>

/* Shares of the budget, for the heavy frames. The gaps between them keep the scale from hunting. */
#define DROP_ABOVE 0.97
#define DROP_TO 0.88
#define RISE_UP_TO 0.80
/* Full scale is worth a thinner margin: it alone is sharp, and it saves the enlargement. */
#define RETURN_UP_TO 0.92

/* Shares of a full frame: what geometry, shadow maps and presenting take at any scale, and what
 * enlarging adds. They need only be roughly right: the frames after a change correct them. */
#define FIXED_SHARE 0.25
#define ENLARGING_SHARE 0.03

/* This many frames in memory may be hiccups, which a lower scale would not have prevented. */
enum { HICCUPS = 2 };
enum { RISE_STEP = 2, FRAMES_BEFORE_RISE = 8 };

static double relative_cost(scale_percent scale)
{
    const double side = (double)scale / SCALE_FULL;
    const double enlarging = scale < SCALE_FULL ? ENLARGING_SHARE : 0;
    return FIXED_SHARE + (1 - FIXED_SHARE) * side * side + enlarging;
}

/* The heaviest load in memory but for the hiccups. */
static double heavy_load(const pacer *pace)
{
    double heaviest[HICCUPS + 1] = {0};
    for (int32_t age = 0; age < PACER_MEMORY; age++) {
        double load = pace->loads[age];
        for (int32_t rank = 0; rank <= HICCUPS; rank++) {
            const double lighter = fmin(load, heaviest[rank]);
            heaviest[rank] = fmax(load, heaviest[rank]);
            load = lighter;
        }
    }
    return heaviest[HICCUPS];
}

/* Two heavy frames in a row are believed at once. */
static double expected_load(const pacer *pace)
{
    return fmax(heavy_load(pace), fmin(pace->loads[0], pace->loads[1]));
}

static void drop(pacer *pace, double load)
{
    while (pace->scale > SCALE_LEAST_PACED && load * relative_cost(pace->scale) > DROP_TO)
        pace->scale--;
    pace->frames_until_rise = FRAMES_BEFORE_RISE;
}

static void try_rising(pacer *pace, double load)
{
    const scale_percent higher =
        pace->scale + RISE_STEP < SCALE_FULL ? pace->scale + RISE_STEP : SCALE_FULL;
    if (load * relative_cost(higher) <= RISE_UP_TO || load <= RETURN_UP_TO) {
        pace->scale = higher;
        pace->frames_until_rise = FRAMES_BEFORE_RISE;
    }
}

pacer pacer_start(double target_fps)
{
    return (pacer){.target_fps = target_fps, .scale = SCALE_FULL};
}

void pacer_record(pacer *pace, double milliseconds)
{
    memmove(pace->loads + 1, pace->loads, sizeof pace->loads - sizeof *pace->loads);
    pace->loads[0] = milliseconds / 1000 * pace->target_fps / relative_cost(pace->scale);
    pace->frames_until_rise -= pace->frames_until_rise > 0;
    const double load = expected_load(pace);
    if (load * relative_cost(pace->scale) > DROP_ABOVE)
        drop(pace, load);
    else if (pace->frames_until_rise == 0)
        try_rising(pace, load);
}
