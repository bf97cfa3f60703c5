/* Runs another project's decoder in a child process, and puts its fate into words. */
#ifndef HITHER_IO_FILE_CONTAINED_H
#define HITHER_IO_FILE_CONTAINED_H

#include "platform/child_process.h"

/* `file` is the one being read, for errors. */
bool decode_contained(const char *file, const child_job *job, hi_error *error);

#endif
