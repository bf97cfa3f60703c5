/* assimp reads some cut files as far as they go, and refuses others without saying why or where. */
#ifndef HITHER_IO_MODEL_ASSIMP_ENDING_H
#define HITHER_IO_MODEL_ASSIMP_ENDING_H

#include "io/model/reader.h"

/* Refuses a file that lacks the mark with which its format ends, or the size that it states. */
bool ending_check(const model_reader *reader);

#endif
