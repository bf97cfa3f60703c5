/* The demos that teach viewing. Each lays out panels over a world that a scene file began. */
#ifndef HITHER_WORLD_LESSONS_LESSON_H
#define HITHER_WORLD_LESSONS_LESSON_H

#include "world/world.h"

typedef struct lesson {
    size_t panel_count;
    int32_t columns, rows;          /* Of the grid that the frame is cut into. */
    hi_rect (*cells)(size_t index); /* The part of that grid which a panel takes. */
    /* Fills in all but the viewport. */
    bool (*describe)(const world *taught, size_t index, double aspect, world_panel *panel);

    /* For a lesson that keeps a world.lesson_state; else NULL. */
    bool (*begin)(world *taught, hi_error *error);
    void (*advance)(world *taught);
    void (*release)(void *state);
} lesson;

extern const lesson lesson_projections, lesson_clipping, lesson_vertigo;

/* Sets the panel's view. Where the panel is narrower than `least_aspect`, the view is shrunk to
 * keep what a panel of that shape would show from side to side. */
bool lesson_set_view(world_panel *panel, hi_view_desc desc, double aspect, double least_aspect);

#endif
