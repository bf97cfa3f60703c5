/* Turns the strokes of data/font into anti-aliased pixels. */
#ifndef HITHER_APP_HUD_GLYPH_H
#define HITHER_APP_HUD_GLYPH_H

#include <hither/base.h>

/* The cell that every glyph of a size shares. Pixels; y runs down. */
typedef struct glyph_cell {
    int32_t width, height;
} glyph_cell;

glyph_cell glyph_cell_for(int32_t line_height);
/* Draws into a cleared cell. A character that the font lacks becomes a box. */
void glyph_rasterise(char character, glyph_cell cell, uint8_t *coverage);

#endif
