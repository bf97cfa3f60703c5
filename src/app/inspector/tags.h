/* The figure's labels: within the frame, and off each other and the panels. */
#ifndef HITHER_APP_INSPECTOR_TAGS_H
#define HITHER_APP_INSPECTOR_TAGS_H

#include "app/hud/text.h"
#include "app/inspector/guides.h"
#include "app/inspector/layout.h"

typedef struct placed_tag {
    hi_rect plate;
    hi_vec3 point; /* In pixels. */
} placed_tag;

/* Gives each tag the place near a point of its own that hides least of the lines. One whose points
 * are out of sight, or that finds no room, gets all zeros. */
void tags_place(const figure *drawing, const layout *page, placed_tag places[FIGURE_MAX_TAGS]);
/* A tag that stands off from its point is tied to it by a line. */
void tags_draw(const hi_target *target, const font *face, const figure *drawing,
               const placed_tag places[FIGURE_MAX_TAGS]);

#endif
