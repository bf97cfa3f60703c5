/* The files of a ZIP archive that lies in memory. Nothing is ever written to a disk.
 *
 * An entry's name begins with the archive's own, as if that were a folder, so it serves messages:
 * "chair.zip/source/chair.obj". Folders, links and the litter of macOS are not among the entries.
 */
#ifndef HITHER_IO_ARCHIVE_ARCHIVE_H
#define HITHER_IO_ARCHIVE_ARCHIVE_H

#include "io/file/input_file.h"

#define ARCHIVE_NONE SIZE_MAX

typedef struct archive archive;

/* One ZIP file: the archive itself, or one that is mounted in it. */
typedef struct archive_volume {
    const uint8_t *bytes;
    size_t size;
    size_t name_length; /* So much of its entries' names is its own. */
} archive_volume;

typedef struct archive_stream {
    const archive *source;
    size_t entry;
    uint64_t left;
    struct zip_file *file;
} archive_stream;

/* `bytes` must outlive it. If they come out of another archive, that is `outer`, whose limit on
 * the unpacked size then holds for both; else `outer` is NULL. NULL on failure. */
archive *archive_open(const char *name, const uint8_t *bytes, size_t size, const archive *outer,
                      hi_error *error);
/* Accepts NULL. */
void archive_close(archive *source);
/* Adds the files of an entry that is itself a ZIP, as if it were a folder. Entries keep their
 * numbers. */
bool archive_mount(archive *source, size_t entry, hi_error *error);

size_t archive_count(const archive *source);
const char *archive_name(const archive *source, size_t entry);
/* The name without that of the archive. */
const char *archive_path(const archive *source, size_t entry);
uint64_t archive_size(const archive *source, size_t entry);
archive_volume archive_volume_of(const archive *source, size_t entry);

/* These three return an entry or ARCHIVE_NONE, and forgive the wrong letter case. */

/* By archive_name. */
size_t archive_named(const archive *source, const char *name);
/* By a path from the archive's top, perhaps with percent escapes. */
size_t archive_find(const archive *source, const char *path);
/* What the entry named `referrer` means by `reference`, in whichever folder that now lies. */
size_t archive_resolve(archive *source, const char *referrer, const char *reference);

/* Close the stream even after a failure. */
bool archive_stream_open(archive *source, size_t entry, archive_stream *stream, hi_error *error);
/* Takes `size` bytes, at most `left`. With the last, it checks the entry's size and checksum. */
bool archive_stream_read(archive_stream *stream, void *buffer, size_t size, hi_error *error);
void archive_stream_close(archive_stream *stream);
/* The whole entry, for input_file_close. A failure leaves `content` zeroed. */
bool archive_read(archive *source, size_t entry, input_file *content, hi_error *error);

#endif
