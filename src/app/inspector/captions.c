#include "app/inspector/captions.h"

#include "app/inspector/stages.h"

#include <math.h>
#include <stdio.h>

/* Sizes in characters. The stages' names, two spaces apart, fill their panel. */
enum { STAGE_COLUMNS = 56, NUMBER_COLUMNS = 9, MATRIX_COLUMNS = 4 * NUMBER_COLUMNS };

typedef struct pen {
    const hi_target *target;
    const font *face;
    int32_t x, y;
} pen;

static int32_t margin_of(const font *face)
{
    return font_line_height(face) / 2;
}

bool captions_fit(const hi_target *target, const font *face)
{
    return target->width >=
               (STAGE_COLUMNS + MATRIX_COLUMNS) * font_advance(face) + 7 * margin_of(face) &&
           target->height >= 16 * font_line_height(face);
}

/* Draws a plate in a bottom corner and returns a pen at its first character. */
static pen open_panel(const hi_target *target, const font *face, bool right, int32_t columns,
                      int32_t rows)
{
    const int32_t margin = margin_of(face);
    hi_rect plate = {.width = columns * font_advance(face) + 2 * margin,
                     .height = rows * font_line_height(face) + 2 * margin};
    plate.x = right ? target->width - margin - plate.width : margin;
    plate.y = target->height - margin - plate.height;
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

static const char *stage_meaning(inspector_stage stage, bool parallel)
{
    static const char *const meanings[][2] = {
        [INSPECTOR_WORLD] = {"The camera where it stands in the world"},
        [INSPECTOR_TRANSLATE] = {"The camera moves to the origin"},
        [INSPECTOR_ROTATE] = {"u, v and w turn onto x, y and z"},
        [INSPECTOR_SHEAR] = {"The volume's centre line leans onto the z axis"},
        [INSPECTOR_SCALE] = {"The canonical frustum: sides at 45 degrees, yon at -1",
                             "The canonical box: 2 wide, 2 high and 1 deep"},
        [INSPECTOR_UNHINGE] = {"Clipped, the frustum opens into a cuboid",
                               "Clipped, the box has its depth run from 0 to 1"},
        [INSPECTOR_PROJECT] = {"Depth is dropped, and the picture remains"},
    };
    return parallel && meanings[stage][1] != NULL ? meanings[stage][1] : meanings[stage][0];
}

static void write_stages(pen at, inspector_stage current)
{
    for (inspector_stage stage = INSPECTOR_WORLD; stage <= INSPECTOR_LAST_STAGE; stage++) {
        write_text(&at, stage == current ? INK_ACCENT : INK_DIM, inspector_stage_name(stage));
        at.x += 2 * font_advance(at.face);
    }
}

static void write_legend(pen at)
{
    static const char *const names[] = {[HI_FATE_DRAWN] = "drawn",
                                        [HI_FATE_BACK_FACING] = "back-facing",
                                        [HI_FATE_OUTSIDE] = "outside",
                                        [HI_FATE_CLIPPED] = "clipped"};
    const int32_t advance = font_advance(at.face);
    const int32_t drop = (font_line_height(at.face) - advance) / 2;
    for (hi_fate fate = HI_FATE_DRAWN; fate <= HI_FATE_CLIPPED; fate++) {
        paint_rect(at.target, (hi_rect){at.x, at.y + drop, advance, advance},
                   paint_color(hi_fate_color(fate)));
        at.x += 2 * advance;
        write_text(&at, INK_DIM, names[fate]);
        at.x += 3 * advance;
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

static void write_matrix(pen start, const hi_mat4 *matrix)
{
    for (int32_t row = 0; row < 4; row++) {
        const double *values = matrix->m[row];
        const double noise = 1e-13 * hi_vec3_length((hi_vec3){values[0], values[1], values[2]});
        pen at = line_below(start, row);
        for (size_t column = 0; column < 4; column++) {
            write_number(&at, values[column], column < 3 ? noise : fmin(noise, 1e-13));
        }
    }
}

void captions_draw(const hi_target *target, const font *face, const hi_view *studied,
                   double position)
{
    const inspector_stage stage = (inspector_stage)ceil(position);
    const pen story = open_panel(target, face, false, STAGE_COLUMNS, 3);
    pen meaning = line_below(story, 1);
    write_stages(story, stage);
    write_text(&meaning, INK_BRIGHT, stage_meaning(stage, studied->parallel));
    write_legend(line_below(story, 2));

    const hi_mat4 matrix =
        hi_mat4_mul(stage_mapping(studied, position), stage_orientation(studied, position));
    pen title = open_panel(target, face, true, MATRIX_COLUMNS, 5);
    write_matrix(line_below(title, 1), &matrix);
    write_text(&title, INK_ACCENT, "The matrix so far");
}
