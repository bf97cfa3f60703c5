/* What ISO C cannot do with a FILE. */
#ifndef HITHER_PLATFORM_STREAM_H
#define HITHER_PLATFORM_STREAM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

bool stream_is_terminal(FILE *stream);
/* `permissions` comes from file_examine. A file system that has none ignores them. */
void stream_set_permissions(FILE *stream, uint32_t permissions);
/* Waits until what was flushed is on the disk, where that can be known. Sets errno on failure. */
bool stream_sync(FILE *stream);

/* Collects what is written to `stream`. It must not move while open. */
typedef struct memory_stream {
    FILE *stream;
    char *bytes; /* Valid once closed. Free it, even after a failure. */
    size_t size;
} memory_stream;

bool memory_stream_open(memory_stream *memory);
/* False if memory ran short, or if it is zeroed and was never opened. */
bool memory_stream_close(memory_stream *memory);

#endif
