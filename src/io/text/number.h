/* Numbers in text, read the same way in every locale and on every machine. */
#ifndef HITHER_IO_TEXT_NUMBER_H
#define HITHER_IO_TEXT_NUMBER_H

#include "io/text/text.h"

/* The whole word must be the number: 1, +1., -.5, 1e3, 1D3, 0,5 (a decimal comma, so split lists at
 * their commas first). nan, inf and 1.#QNAN are numbers too: check isfinite() where it matters. */
bool number_parse(text_span word, double *value);
/* Also accepts a whole number spelled as a real, such as 3.0. */
bool number_parse_integer(text_span word, int64_t *value);

#endif
