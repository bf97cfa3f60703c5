/* The report on a plate beside the pixel, in as many columns and pages as it needs. */
#ifndef HITHER_APP_PROBE_PANEL_H
#define HITHER_APP_PROBE_PANEL_H

#include "app/cli/options.h"
#include "app/hud/text.h"
#include "app/probe/sheet.h"

typedef struct panel_layout {
    hi_rect plate;
    int32_t columns, pages; /* Each page has that many columns. */
    /* Counting through all pages: each column's first line, and then the end of the last. */
    int32_t starts[SHEET_MOST_LINES + 1], filled;
    bool has_keys;
} panel_layout;

/* Steps are never split. The plate lies on the side that is farther from the pixel. */
panel_layout panel_lay_out(const sheet *report, const hi_target *target, const font *face,
                           pixel_place pixel, bool has_keys);
void panel_draw(const sheet *report, const panel_layout *layout, const hi_target *target,
                const font *face, int32_t page);

#endif
