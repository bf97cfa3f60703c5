#include "app/inspector/layout.h"

#include "app/hud/glyph.h"
#include "app/hud/paint.h"
#include "app/inspector/story.h"

#include <math.h>

/* In characters. */
enum {
    HUD_COLUMNS = 37,
    HUD_ROWS = 28,
    BRIEF_HUD_ROWS = 9,
    NOTICE_COLUMNS = 28,
    LEAST_STORY_COLUMNS = 34,
    MOST_STORY_COLUMNS = 66,
    TITLE_COLUMNS = 22,
    /* A frame that is neither would lose its figure under the legend and the matrices. */
    WIDE_COLUMNS = 100,
    TALL_ROWS = 45,
    LEAST_ROWS = 24, /* For the story. */
};

bool layout_is_free(const layout *page, hi_rect area)
{
    bool is_free = area.x >= 0 && area.y >= 0 && area.x + area.width <= page->width &&
                   area.y + area.height <= page->height;
    for (size_t i = 0; i < PANEL_COUNT; i++) {
        is_free = is_free && !rects_overlap(area, page->panels[i]);
    }
    return is_free;
}

hi_rect layout_inset(int32_t width, int32_t height)
{
    const int32_t margin = (width < height ? width : height) / 90;
    return (hi_rect){width - width / 4 - margin, margin, width / 4, height / 4};
}

static bool claim(layout *page, panel which, hi_rect area)
{
    const bool is_free = layout_is_free(page, area);
    if (is_free) {
        page->panels[which] = area;
    }
    return is_free;
}

static hi_rect plate_for(const layout *page, int32_t columns, int32_t rows)
{
    return (hi_rect){page->cell, page->cell, (columns + 2) * page->cell,
                     rows * page->line + 2 * page->cell};
}

/* The HUD is abridged where it would take too much of the frame. */
static void claim_hud(layout *page)
{
    const int32_t width = HUD_COLUMNS * page->cell;
    const bool is_full =
        width + page->cell <= page->width * 3 / 10 && page->height >= (HUD_ROWS + 3) * page->line;
    claim(page, PANEL_HUD,
          (hi_rect){page->cell, page->cell, width,
                    (is_full ? HUD_ROWS : BRIEF_HUD_ROWS) * page->line});
}

/* At the top, between the HUD and the inset; in a narrow frame, under them. */
static void claim_story(layout *page)
{
    const hi_rect inset = page->panels[PANEL_INSET];
    const int32_t left = (HUD_COLUMNS + 2) * page->cell;
    const int32_t between = (inset.x - left) / page->cell - 3;
    const bool is_on_top = between >= LEAST_STORY_COLUMNS;
    const int32_t room = is_on_top ? between : page->width / page->cell - 4;
    const int32_t columns = room < MOST_STORY_COLUMNS ? room : MOST_STORY_COLUMNS;
    if (columns < LEAST_STORY_COLUMNS || page->height < LEAST_ROWS * page->line) {
        return;
    }
    hi_rect plate = plate_for(page, columns, 1 + story_rows(columns));
    plate.height += page->cell;
    if (is_on_top) {
        plate.x = left + (room - columns) * page->cell / 2;
    } else {
        plate.y = page->cell +
                  (int32_t)fmax(inset.y + inset.height, page->cell + BRIEF_HUD_ROWS * page->line);
    }
    claim(page, PANEL_STORY, plate);
}

/* The step's matrix, and above it the product where the frame is tall. */
static void claim_matrices(layout *page)
{
    hi_rect plate = plate_for(page, 4 * NUMBER_COLUMNS - 1, 5);
    plate.x = page->width - page->cell - plate.width;
    plate.y = page->height - page->cell - plate.height;
    if (claim(page, PANEL_STEP, plate) && page->height >= TALL_ROWS * page->line &&
        page->width > page->height) {
        plate.y -= plate.height + page->cell;
        claim(page, PANEL_PRODUCT, plate);
    }
}

/* A figure seldom reaches its corners, so it may overhang the panels a little. */
static hi_rect figure_area(const layout *page)
{
    const hi_rect story = page->panels[PANEL_STORY], legend = page->panels[PANEL_LEGEND];
    const bool fits_between =
        page->width >= WIDE_COLUMNS * page->cell && page->width > page->height;
    const bool is_hud_tall = page->panels[PANEL_HUD].height > BRIEF_HUD_ROWS * page->line;
    const int32_t beside = is_hud_tall ? page->width * 21 / 100 : (LEGEND_COLUMNS - 4) * page->cell;
    const int32_t side = fits_between ? beside : page->width / 16;
    const int32_t top = story.height > 0 ? story.y + story.height + page->cell : page->height / 8;
    const int32_t bottom = fits_between || legend.height == 0 ? page->height * 15 / 16 : legend.y;
    return (hi_rect){side, top, page->width - 2 * side, bottom > top ? bottom - top : 1};
}

static void claim_legend(layout *page)
{
    hi_rect plate = plate_for(page, LEGEND_COLUMNS, LEGEND_ROWS);
    plate.y = page->height - page->cell - plate.height;
    claim(page, PANEL_LEGEND, plate);
}

layout layout_for(int32_t width, int32_t height, int32_t line_height)
{
    layout page = {.width = width,
                   .height = height,
                   .line = line_height,
                   .cell = glyph_cell_for(line_height).width};
    const hi_rect inset = layout_inset(width, height);
    claim(&page, PANEL_INSET, inset);
    claim_hud(&page);
    claim_story(&page);
    if (width >= WIDE_COLUMNS * page.cell || height >= TALL_ROWS * page.line) {
        claim_legend(&page);
        claim_matrices(&page);
    }
    const int32_t title = TITLE_COLUMNS * page.cell, notice = NOTICE_COLUMNS * page.cell;
    claim(&page, PANEL_INSET_TITLE,
          (hi_rect){inset.x + inset.width - title, inset.y + inset.height + page.cell / 2, title,
                    page.line});
    claim(&page, PANEL_NOTICE,
          (hi_rect){(width - notice) / 2, height - 5 * page.line / 2, notice, 2 * page.line});
    page.figure = figure_area(&page);
    return page;
}
