/* Flat drawing over a frame. Colours are 0xAARRGGBB, not premultiplied. Everything is clipped to
 * the target, whose pixels must be aligned to four bytes. */
#ifndef HITHER_APP_HUD_PAINT_H
#define HITHER_APP_HUD_PAINT_H

#include <hither/render.h>

typedef uint32_t argb;

#define INK_BRIGHT 0xFFF4F6FAU
#define INK_DIM 0xFFA6B0C0U
#define INK_ACCENT 0xFFFFC65CU

argb paint_color(hi_color color);
uint32_t *paint_row(const hi_target *target, int32_t y);

void paint_rect(const hi_target *target, hi_rect area, argb color);
/* A border of this width, within `area`. */
void paint_border(const hi_target *target, hi_rect area, int32_t width, argb color);
/* A dark, see-through plate with round corners, on which the inks read over any picture. */
void paint_panel(const hi_target *target, hi_rect area, int32_t radius);
/* `coverage` holds area.width * area.height bytes. */
void paint_mask(const hi_target *target, hi_rect area, const uint8_t *coverage, argb color);
/* Moves the target that share of the way, from 0 to 1, toward a picture of its own size. */
void paint_blend(const hi_target *target, const hi_target *picture, double share);

bool rects_overlap(hi_rect a, hi_rect b);

#endif
