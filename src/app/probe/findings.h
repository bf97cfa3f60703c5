/* All that is known of one pixel: the renderer's trace, and what only the program can tell. */
#ifndef HITHER_APP_PROBE_FINDINGS_H
#define HITHER_APP_PROBE_FINDINGS_H

#include "app/probe/probe.h"
#include "renderer/trace/trace.h"

typedef enum probe_obstacle { OBSTACLE_NONE, OBSTACLE_PANELS, OBSTACLE_INSPECTOR } probe_obstacle;

typedef enum backdrop_kind {
    BACKDROP_PLAIN,
    BACKDROP_SKY,
    BACKDROP_GROUND,
    BACKDROP_ENVIRONMENT,
} backdrop_kind;

typedef struct findings {
    pixel_place pixel;
    hi_frame_desc frame;
    argb color; /* In the finished frame. */
    probe_obstacle obstacle;
    /* With an obstacle, the rest is zero. */
    pixel_trace trace;
    bool is_prop; /* The subject is the ground or the grid. */
    backdrop_kind backdrop;
} findings;

bool findings_gather(findings *found, const probe_scene *scene, pixel_place pixel, hi_error *error);

/* A, B or C for a corner, and from P on for what clipping made. */
char findings_vertex_name(const traced_journey *journey, int32_t vertex);

#endif
