/* assimp reads some formats as far as they go, and never says that the rest is missing. */
#ifndef HITHER_IO_MODEL_ASSIMP_END_MARK_H
#define HITHER_IO_MODEL_ASSIMP_END_MARK_H

#include "io/model/reader.h"

/* Refuses a file that lacks the word with which its format ends. */
bool end_mark_check(const model_reader *reader);

#endif
