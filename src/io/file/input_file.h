/* A whole file as bytes, or an error that says why not. */
#ifndef HITHER_IO_FILE_INPUT_FILE_H
#define HITHER_IO_FILE_INPUT_FILE_H

#include "platform/file_content.h"

#include <hither/base.h>

typedef file_content input_file;

bool input_file_open(const char *file, input_file *input, hi_error *error);
/* Accepts a zeroed struct. */
void input_file_close(input_file *input);

#endif
