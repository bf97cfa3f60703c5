/* One house in every named projection, and once more from a camera that circles it. */
#include "world/content.h"
#include "world/lessons/lesson.h"

#include <stdio.h>

enum { COLUMNS = 4, ROWS = 3, PANEL_COUNT = COLUMNS * ROWS };

/* At the tips of the axes that projections.scene draws. */
static const world_label AXIS_LABELS[] = {
    {{4.5, 0, -2.6}, {1, 0.45, 0.4}, "x"},
    {{-3.4, 5.3, -2.6}, {0.5, 0.9, 0.5}, "y"},
    {{-3.4, 0, 3.9}, {0.5, 0.7, 1}, "z"},
};

static hi_rect cells(size_t index)
{
    return (hi_rect){(int32_t)index % COLUMNS, (int32_t)index / COLUMNS, 1, 1};
}

static bool describe(const world *taught, size_t index, double aspect, world_panel *panel)
{
    const double bearing = 30 + 20 * taught->seconds;
    hi_view_desc desc = {.eye = {14 * hi_sin(bearing), 6, 14 * hi_cos(bearing)},
                         .at = {0, 1.5, 0},
                         .near = 1,
                         .far = 40,
                         .fov = 42};
    const char *name = hi_preset_name((hi_preset)index);
    if (name != NULL) {
        desc.eye = (hi_vec3){0, 1.5, 15.5};
        if (hi_preset_apply((hi_preset)index, taught->info.up, &desc, NULL) != HI_OK) {
            return false;
        }
    }
    (void)snprintf(panel->caption, sizeof panel->caption, "%s", name ? name : "free camera");
    panel->labels = AXIS_LABELS;
    panel->label_count = sizeof AXIS_LABELS / sizeof *AXIS_LABELS;
    return lesson_set_view(panel, desc, aspect, 1.1);
}

const lesson lesson_projections = {.panel_count = PANEL_COUNT,
                                   .columns = COLUMNS,
                                   .rows = ROWS,
                                   .cells = cells,
                                   .describe = describe};
