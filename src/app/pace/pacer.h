/* Chooses the scale at which frames fit their time, from what the recent ones cost. It reads no
 * clock and draws nothing. */
#ifndef HITHER_APP_PACE_PACER_H
#define HITHER_APP_PACE_PACER_H

#include <stdint.h>

/* The drawn width and height, in percent of the window's. */
typedef int32_t scale_percent;
enum { SCALE_LEAST_PACED = 50, SCALE_FULL = 100 };

enum { PACER_MEMORY = 60 };

typedef struct pacer {
    double target_fps;
    scale_percent scale;        /* For the next frame. */
    double loads[PACER_MEMORY]; /* Latest first: each frame's time at full scale, in budgets. */
    int32_t frames_until_rise;
} pacer;

/* Starts at full scale, and stays there if `target_fps` is 0. */
pacer pacer_start(double target_fps);
/* Takes the time of a frame that was drawn at pace->scale. */
void pacer_record(pacer *pace, double milliseconds);

#endif
