/* A whole file as bytes: mapped where possible, read where not (a pipe). */
#ifndef HITHER_IO_FILE_INPUT_FILE_H
#define HITHER_IO_FILE_INPUT_FILE_H

#include <hither/base.h>

typedef struct input_file {
    const uint8_t *bytes;
    size_t size;
    void *storage;
    bool mapped;
} input_file;

bool input_file_open(const char *file, input_file *input, hi_error *error);
/* Accepts a zeroed struct. */
void input_file_close(input_file *input);

#endif
