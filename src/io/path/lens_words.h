/* The words that may follow a key's numbers from version 2 on. */
#ifndef HITHER_IO_PATH_LENS_WORDS_H
#define HITHER_IO_PATH_LENS_WORDS_H

#include "io/camera_path.h"

#include <stdio.h>

/* Whether a word is meant as one of these, and not as a number. */
bool is_lens_word(text_span word);
/* Changes what the words name, and leaves the rest of `key` as it is. */
bool lens_words_parse(const text_lines *lines, text_span words, camera_key *key, hi_error *error);
/* Writes what differs from `before`, each word after a space. */
void lens_words_write(FILE *stream, const camera_key *key, const camera_lens *before);
/* The fewest digits that read back as the same double. */
void path_write_number(FILE *stream, double value);

#endif
