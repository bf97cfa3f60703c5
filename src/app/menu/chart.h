/* A benchmark's frame times as a picture. */
#ifndef HITHER_APP_MENU_CHART_H
#define HITHER_APP_MENU_CHART_H

#include "app/bench/result.h"
#include "app/hud/text.h"

/* Each scene's frames side by side, over its name. Draws nothing where there is no room. */
void chart_draw(const bench_report *report, const hi_target *target, const font *face,
                hi_rect area);

#endif
