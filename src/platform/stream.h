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

#endif
