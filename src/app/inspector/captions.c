#include "app/inspector/captions.h"

#include "app/inspector/guides.h"
#include "app/inspector/story.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define INK_CUT 0xFFCC1A00U /* The renderer's outline of a clipped triangle. */
#define INK_TRACK 0x38FFFFFFU

typedef struct pen {
    const hi_target *target;
    const font *face;
    int32_t x, y;
} pen;

typedef enum swatch { SWATCH_FILL, SWATCH_LINE, SWATCH_DASHES } swatch;

/* Draws the plate and returns a pen at its first character. */
static pen open_panel(const hi_target *target, const font *face, hi_rect plate)
{
    const int32_t margin = font_advance(face);
    paint_panel(target, plate, margin);
    return (pen){target, face, plate.x + margin, plate.y + margin};
}

static void write_text(pen *at, argb ink, const char *text)
{
    at->x = text_draw(at->target, at->face, at->x, at->y, ink, text);
}

static pen line_below(pen start, int32_t lines)
{
    start.y += lines * font_line_height(start.face);
    return start;
}

/* Each stage has a bar, which fills as its step is taken. A narrow strip numbers all but the
 * current. */
static void write_strip(pen at, int32_t columns, double position)
{
    const int32_t cell = font_advance(at.face), line = font_line_height(at.face);
    for (inspector_stage stage = INSPECTOR_WORLD; stage <= INSPECTOR_LAST_STAGE; stage++) {
        const bool is_current = stage == stage_at(position);
        const char number[] = {' ', (char)('0' + stage), ' ', '\0'};
        const char *text =
            is_current || columns >= STRIP_COLUMNS ? inspector_stage_name(stage) : number;
        hi_rect bar = {at.x, at.y + line + line / 12, (int32_t)strlen(text) * cell, line / 6};
        write_text(&at, is_current ? INK_ACCENT : INK_DIM, text);
        at.x += cell + (columns > STRIP_COLUMNS + INSPECTOR_LAST_STAGE ? cell : 0);
        paint_rect(at.target, bar, INK_TRACK);
        bar.width = (int32_t)(bar.width * fmin(1, fmax(0, position + 1 - stage)));
        paint_rect(at.target, bar, is_current ? INK_ACCENT : INK_DIM);
    }
}

static void write_story(const hi_target *target, const font *face, const layout *page,
                        const hi_view *studied, double position)
{
    hi_rect plate = page->panels[PANEL_STORY];
    const int32_t columns = plate.width / page->cell - 2;
    char story[STORY_SIZE];
    plate.height -=
        (story_rows(columns) - story_tell(studied, stage_at(position), columns, story)) *
        page->line;
    pen at = open_panel(target, face, plate);
    write_strip(at, columns, position);
    at.y += page->line + page->cell;
    write_text(&at, INK_BRIGHT, story);
}

static void write_key(pen at, swatch shape, argb ink, const char *name)
{
    const int32_t cell = font_advance(at.face), line = font_line_height(at.face);
    const int32_t height = shape == SWATCH_FILL ? line * 2 / 3 : line / 6;
    const int32_t y = at.y + (line - height) / 2,
                  piece = shape == SWATCH_DASHES ? cell * 2 / 3 : cell;
    paint_rect(at.target, (hi_rect){at.x, y, piece, height}, ink);
    paint_rect(at.target, (hi_rect){at.x + 2 * cell - piece, y, piece, height}, ink);
    at.x += 3 * cell;
    write_text(&at, INK_DIM, name);
}

/* The triangles' colours on the left, and most of the lines' on the right. */
static void write_legend(pen at)
{
    const struct {
        swatch shape;
        argb ink;
        const char *name;
    } keys[] = {
        {SWATCH_FILL, paint_color(hi_fate_color(HI_FATE_DRAWN)), "drawn"},
        {SWATCH_FILL, paint_color(hi_fate_color(HI_FATE_BACK_FACING)), "back-facing"},
        {SWATCH_FILL, paint_color(hi_fate_color(HI_FATE_OUTSIDE)), "outside"},
        {SWATCH_FILL, paint_color(hi_fate_color(HI_FATE_CLIPPED)), "clipped"},
        {SWATCH_LINE, INK_CUT, "clipped edge"},
        {SWATCH_LINE, INK_AXES, "axes x y z"},
        {SWATCH_LINE, INK_CAMERA, "camera u v n"},
        {SWATCH_LINE, INK_SIDE, "view volume"},
        {SWATCH_LINE, INK_HITHER, "hither (near)"},
        {SWATCH_LINE, INK_YON, "yon (far)"},
        {SWATCH_LINE, INK_GOAL, "canonical"},
        {SWATCH_DASHES, INK_BEFORE, "before"},
        {SWATCH_LINE, INK_MOVE, "the move"},
    };
    for (int32_t i = 0; i < (int32_t)(sizeof keys / sizeof *keys); i++) {
        pen entry = line_below(at, i % LEGEND_ROWS);
        entry.x += i / LEGEND_ROWS * (LEGEND_COLUMNS / 2 + 1) * font_advance(at.face);
        write_key(entry, keys[i].shape, keys[i].ink, keys[i].name);
    }
}

/* `noise` is the size below which a value is only what rounding left of zero. */
static void write_number(pen *at, double value, double noise)
{
    const double size = fabs(value);
    char text[32];
    if (size <= noise) {
        snprintf(text, sizeof text, "%*d", NUMBER_COLUMNS, 0);
    } else if (size >= 1e-3 && size < 999) {
        snprintf(text, sizeof text, "%*.3f", NUMBER_COLUMNS, value);
    } else {
        snprintf(text, sizeof text, "%*.1e", NUMBER_COLUMNS, value);
    }
    write_text(at, size <= noise ? INK_DIM : INK_BRIGHT, text);
}

static void write_matrix(pen start, const char *title, const hi_mat4 *matrix)
{
    text_draw(start.target, start.face, start.x, start.y, INK_ACCENT, title);
    start.x -= font_advance(start.face);
    for (int32_t row = 0; row < 4; row++) {
        const double *values = matrix->m[row];
        const double noise = 1e-13 * hi_vec3_length((hi_vec3){values[0], values[1], values[2]});
        pen at = line_below(start, row + 1);
        for (size_t column = 0; column < 4; column++) {
            write_number(&at, values[column], column < 3 ? noise : fmin(noise, 1e-13));
        }
    }
}

static const char *step_title(double position)
{
    if (position == INSPECTOR_WORLD) {
        return "No step yet: the identity";
    }
    return position == stage_at(position) ? "This step's matrix" : "This step's matrix, part-way";
}

static void frame_inset(const hi_target *target, const font *face, const layout *page)
{
    const hi_rect title = page->panels[PANEL_INSET_TITLE];
    paint_border(target, page->panels[PANEL_INSET], page->line / 12, INK_DIM);
    if (title.width > 0) {
        paint_panel(target, title, page->cell / 2);
        text_draw(target, face, title.x + page->cell, title.y, INK_DIM, "The camera's picture");
    }
}

void captions_draw(const hi_target *target, const font *face, const layout *page,
                   const hi_view *studied, double position)
{
    const hi_rect *panels = page->panels;
    frame_inset(target, face, page);
    if (panels[PANEL_STORY].width > 0) {
        write_story(target, face, page, studied, position);
    }
    if (panels[PANEL_LEGEND].width > 0) {
        write_legend(open_panel(target, face, panels[PANEL_LEGEND]));
    }
    if (panels[PANEL_STEP].width > 0) {
        const hi_mat4 step = stage_step(studied, position);
        write_matrix(open_panel(target, face, panels[PANEL_STEP]), step_title(position), &step);
    }
    if (panels[PANEL_PRODUCT].width > 0 && position > INSPECTOR_TRANSLATE) {
        const hi_mat4 product =
            hi_mat4_mul(stage_mapping(studied, position), stage_orientation(studied, position));
        write_matrix(open_panel(target, face, panels[PANEL_PRODUCT]), "All steps so far", &product);
    }
}
