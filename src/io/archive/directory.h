/* The inside of an archive, for this folder's files. */
#ifndef HITHER_IO_ARCHIVE_DIRECTORY_H
#define HITHER_IO_ARCHIVE_DIRECTORY_H

#include "base/format.h"
#include "io/archive/archive.h"

#include <zip.h>

enum { ARCHIVE_LONGEST_PATH = 4096 };

typedef struct open_volume {
    zip_t *zip;
    input_file content;
    size_t name_length;
} open_volume;

typedef struct archive_entry {
    char *name;
    const char *base; /* Within `name`. */
    size_t volume;
    uint64_t index, size;
} archive_entry;

typedef struct listed_path {
    const char *path;
    size_t entry;
} listed_path;

struct archive {
    char *name;
    size_t name_length;
    open_volume *volumes;
    archive_entry *entries;
    listed_path *listing; /* Sorted; `listed_count` of them. */
    size_t volume_count, entry_count, listed_count;
    uint64_t limit, declared, unpacked; /* In bytes. */
    uint64_t compared;                  /* Names, by archive_resolve. */
};

/* Brings the listing up to date. False if memory is short. */
bool archive_sort(archive *source);
/* In place: leaves names parted by single slashes, with no "." or "..". Nothing leads above the
 * top. */
void archive_tidy_path(char *path);
/* These put "NAME: " before the message, and return false. */
PRINTF_LIKE(3, 4) bool archive_fail(const char *name, hi_error *error, const char *format, ...);
bool archive_no_memory(const char *name, hi_error *error);

#endif
