/* The pixel probe: one pixel's triangle, followed from its mesh to its colour. */
#ifndef HITHER_APP_PROBE_PROBE_H
#define HITHER_APP_PROBE_PROBE_H

#include "app/camera/director.h"

#include <stdio.h>

/* One direction of the keys or the stick. */
typedef struct probe_glide {
    int32_t direction; /* 0 at rest. */
    double seconds, fraction;
} probe_glide;

/* Zero is a closed probe. It owns no memory. */
typedef struct probe {
    bool is_open;
    pixel_place pixel;
    int32_t page;
    /* The rest is the window's. */
    probe_glide across, down, paging;
    bool has_read_flag, was_paused, wants_report;
} probe;

/* A finished frame, at its full size and with nothing drawn over it yet. */
typedef struct probe_scene {
    director *set;
    const hi_renderer *renderer;
    const shot *take;
    bool inspecting;
    bool has_keys; /* The panel may name them. */
    const font *face;
} probe_scene;

/* Draws the probe over the frame, and prints its report unless `text` is NULL. It brings the pixel
 * and the page within bounds. */
bool probe_show(probe *state, const probe_scene *scene, FILE *text, hi_error *error);

/* How many pixels a control moves in this time: one as it begins, and more once it is held. */
int32_t probe_glide_steps(probe_glide *glide, double control, double seconds);

#endif
