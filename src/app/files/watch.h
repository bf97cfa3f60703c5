/* Noticing that a file has changed, by looking at it now and then. */
#ifndef HITHER_APP_FILES_WATCH_H
#define HITHER_APP_FILES_WATCH_H

#include "platform/file.h"

typedef struct file_watch {
    file_facts known, seen; /* When it was last read, and at the last look. */
} file_watch;

/* Call it before the file is read. */
file_watch watch_begin(const char *file);
/* True once for each change, when two looks in a row agree: the writer has then finished. */
bool watch_look(file_watch *watch, const char *file);

#endif
