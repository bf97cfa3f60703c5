/* What the inspector is asked to show, and what it keeps. */
#ifndef HITHER_APP_INSPECTOR_INSPECTION_H
#define HITHER_APP_INSPECTOR_INSPECTION_H

#include "app/hud/text.h"
#include "app/inspector/guides.h"
#include "app/inspector/stages.h"

#include <hither/hither.h>

/* What is kept between frames. Start from all zeros. */
typedef struct inspector {
    font *face;
    int32_t *depth;
    size_t depth_count;
    hi_target veil;
    /* What the last frame showed, for its captions. */
    figure guides;
    hi_view studied;
    double stage;
    hi_stats stats; /* Of the last frame: the inset's triangles, and the time of all passes. */
} inspector;

typedef struct inspection {
    const hi_scene *scene;
    /* The whole target and the look, as for the studied camera's own picture. Its view, viewport
     * and target.depth are not read. */
    const hi_frame_desc *frame;
    const hi_view *studied; /* Built for the target's aspect. */
    /* Only eye, at, look, up and fov are read. */
    const hi_view_desc *observer;
    /* From 0 to INSPECTOR_LAST_STAGE. Move it at an even pace: the inspector eases in and out. */
    double stage;
} inspection;

#endif
