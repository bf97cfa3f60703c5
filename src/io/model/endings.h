/* The endings of the names of model files. */
#ifndef HITHER_IO_MODEL_ENDINGS_H
#define HITHER_IO_MODEL_ENDINGS_H

#include <stddef.h>
#include <stdint.h>

#define NO_MODEL_NAME SIZE_MAX

/* The lower it is, the more of a model's look the format keeps. */
size_t model_name_rank(const char *file);

#endif
