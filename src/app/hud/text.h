/* Text in the project's own monospaced font. What is not printable ASCII shows as a box. */
#ifndef HITHER_APP_HUD_TEXT_H
#define HITHER_APP_HUD_TEXT_H

#include "app/hud/paint.h"

typedef struct font font;

/* The line height that suits a frame of this size: 12 pixels at 640x360, 20 at 1920x1080. */
int32_t font_size_for(int32_t width, int32_t height);
/* Rasterises every glyph, so keep the result between frames. NULL means out of memory. */
font *font_create(int32_t line_height);
/* Makes *kept a font of this size, unless it is one already. False means out of memory. */
bool font_keep(font **kept, int32_t line_height);
/* Accepts NULL. */
void font_destroy(font *face);

int32_t font_line_height(const font *face);
int32_t font_advance(const font *face);

/* How many bytes go on a line of at most that many. It ends at a space if it can. */
size_t text_line_length(const char *text, size_t most);
/* Of the longest line. */
int32_t text_width(const font *face, const char *text);
/* x and y are the top left corner. '\n' starts a new line. Returns the x where the text ends. */
int32_t text_draw(const hi_target *target, const font *face, int32_t x, int32_t y, argb color,
                  const char *text);
/* The size of text_label's plate, at 0, 0. */
hi_rect text_label_size(const font *face, const char *text);
/* Text on a plate of its own, whose top left corner is x, y. */
void text_label(const hi_target *target, const font *face, int32_t x, int32_t y, argb color,
                const char *text);

/* With commas between the thousands. The result lies in `buffer`. */
const char *text_grouped(uint64_t count, char buffer[32]);

#endif
