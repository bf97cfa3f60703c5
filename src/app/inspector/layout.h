/* Where the inspector's panels stand in a frame. */
#ifndef HITHER_APP_INSPECTOR_LAYOUT_H
#define HITHER_APP_INSPECTOR_LAYOUT_H

#include <hither/render.h>

/* Sizes in characters. */
enum {
    STRIP_COLUMNS = 56, /* The stage strip with every name spelt out. */
    NUMBER_COLUMNS = 9,
    LEGEND_COLUMNS = 33,
    LEGEND_ROWS = 7,
};

typedef enum panel {
    PANEL_HUD = 0, /* This and the next are only kept free. */
    PANEL_NOTICE,
    PANEL_INSET,
    PANEL_STORY,
    PANEL_LEGEND,
    PANEL_STEP,
    PANEL_INSET_TITLE,
    PANEL_PRODUCT,
    PANEL_COUNT,
} panel;

typedef struct layout {
    int32_t width, height;
    int32_t line, cell; /* The font's height and advance. A panel's text lies one cell within it. */
    hi_rect panels[PANEL_COUNT]; /* None overlaps another. One that has no room is all zeros. */
    hi_rect figure;              /* Mostly clear of them. */
} layout;

layout layout_for(int32_t width, int32_t height, int32_t line_height);
/* The same share of any frame, so that it stays put when the picture is enlarged. */
hi_rect layout_inset(int32_t width, int32_t height);
/* Whether the area lies within the frame and off every panel. */
bool layout_is_free(const layout *page, hi_rect area);

#endif
