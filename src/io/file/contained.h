/* Runs another project's decoder in the program hither-decoder, and puts its fate into words. */
#ifndef HITHER_IO_FILE_CONTAINED_H
#define HITHER_IO_FILE_CONTAINED_H

#include "platform/child_process.h"

typedef enum contained_task {
    CONTAINED_ASSIMP, /* Its settings are an assimp_settings. */
    CONTAINED_IMAGE,  /* Its setting is a sdl_format. */
    CONTAINED_DRACO,  /* Its settings are the attributes' ids. */
} contained_task;

/* The parts of a job. */
enum { CONTAINED_BYTES, CONTAINED_SETTINGS, CONTAINED_NAME, CONTAINED_ARCHIVE };

typedef struct assimp_settings {
    size_t opens_files; /* As in model_reader; wide, so that no padding is sent. */
    /* If the file lies in CONTAINED_ARCHIVE, so much of its name is the archive's; else 0. */
    size_t archive_name_length;
} assimp_settings;

/* `file` is the one being read, for errors. It becomes the job's CONTAINED_NAME. */
bool decode_contained(const char *file, child_job job, hi_error *error);

/* A decoder is slow to start. Between these two calls, one that has done a job waits for the next.
 * They nest, also across threads, and the last to end leaves no process behind. */
void contained_begin_batch(void);
void contained_end_batch(void);

#endif
