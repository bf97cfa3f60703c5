/* What an OBJ file holds beside polygons: ZBrush's paint, and statements that are not drawn. */
#ifndef HITHER_IO_MODEL_FORMATS_OBJ_EXTRAS_H
#define HITHER_IO_MODEL_FORMATS_OBJ_EXTRAS_H

#include "io/model/reader.h"

/* The first line of each kind, or 0. Starts as zero. */
typedef struct obj_skips {
    size_t free_form_line, unknown_line, seventh_number_line;
    text_span unknown;
} obj_skips;

void obj_skip_statement(obj_skips *skips, text_span keyword, text_span rest, size_t line);
/* For what follows a vertex's colour, which some programs mean as alpha. */
void obj_skip_seventh_number(obj_skips *skips, double value, size_t line);
void obj_warn_of_skips(const obj_skips *skips, const model_reader *reader);

/* The digits of a comment "#MRGB MMRRGGBB...", or nothing. */
text_span obj_paint_of(text_span comment);
/* Takes one colour off *digits, from 0 to 1. */
bool obj_next_paint(text_span *digits, double rgb[3]);

#endif
