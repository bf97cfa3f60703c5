/* Files by name. Names are UTF-8. Those that come from here have slashes, and on Windows those
 * given may have backslashes too. A call that fails sets errno, and a string that one
 * returns is the caller's to free. */
#ifndef HITHER_PLATFORM_FILE_H
#define HITHER_PLATFORM_FILE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct file_facts {
    bool regular; /* No folder, device or pipe. */
    bool is_folder;
    uint64_t size;
    int64_t modified;        /* In nanoseconds since some fixed moment. */
    uint64_t volume, serial; /* Both agree for two names of one file. */
    uint32_t permissions;    /* Only for stream_set_permissions. */
} file_facts;

/* How much of a name comes before its last part. */
size_t file_folder_length(const char *name);
/* Whether it names the same file from any folder. */
bool file_is_rooted(const char *name);

/* These follow symbolic links. */
bool file_examine(const char *name, file_facts *facts);
bool file_exists(const char *name);
bool file_is_readable(const char *name);
bool file_is_writable(const char *name);
char *file_absolute_name(const char *name);

/* What a symbolic link holds. NULL for any other name, or with ENOMEM. */
char *file_link_target(const char *name);
/* Whether the name stands for something that the process has open, such as its standard output. */
bool file_is_stream_alias(const char *name);

/* Both open for writing bytes. The second fails with EEXIST if the name is taken. */
FILE *file_create(const char *name);
FILE *file_create_new(const char *name);

/* The first replaces any file at `to` in one step; the second fails with EEXIST instead. */
bool file_rename(const char *from, const char *to);
bool file_rename_new(const char *from, const char *to);
bool file_remove(const char *name);

#endif
