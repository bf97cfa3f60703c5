/* Runs another project's decoder in the program hither-decoder, and puts its fate into words. */
#ifndef HITHER_IO_FILE_CONTAINED_H
#define HITHER_IO_FILE_CONTAINED_H

#include "platform/child_process.h"

typedef enum contained_task {
    CONTAINED_ASSIMP, /* Its setting is model_reader's `opens_files`. */
    CONTAINED_IMAGE,  /* Its setting is a sdl_format. */
    CONTAINED_DRACO,  /* Its settings are the attributes' ids. */
} contained_task;

/* The parts of a job. */
enum { CONTAINED_BYTES, CONTAINED_SETTINGS, CONTAINED_NAME };

/* `file` is the one being read, for errors. It becomes the job's CONTAINED_NAME. */
bool decode_contained(const char *file, child_job job, hi_error *error);

/* A decoder is slow to start. Between these two calls, one that has done a job waits for the next.
 * They nest, also across threads, and the last to end leaves no process behind. */
void contained_begin_batch(void);
void contained_end_batch(void);

#endif
