/* What is left out of a file that comes through assimp, and would have changed the picture. */
#ifndef HITHER_IO_MODEL_ASSIMP_OMISSIONS_H
#define HITHER_IO_MODEL_ASSIMP_OMISSIONS_H

#include "io/model/assimp/convert.h"

/* Marks in `logged`, by omission, what one line of assimp's log owns up to. */
void omissions_note_log(const char *message, bool *logged);
/* Warns of that, of what assimp drops without a word, and of what is not taken from its scene. */
void omissions_report(const conversion *job, const bool *logged);

#endif
