/* Unpacks entries into memory, and holds each to the size that the directory states. */
#include "io/archive/directory.h"

#include <stdlib.h>

/* A model may ask for one entry again and again. */
enum { TIMES_THE_LIMIT = 2 };

static bool explain(const char *name, zip_error_t *cause, hi_error *error)
{
    switch (zip_error_code_zip(cause)) {
    case ZIP_ER_MEMORY:
        return archive_no_memory(name, error);
    case ZIP_ER_NOPASSWD:
    case ZIP_ER_ENCRNOTSUPP:
        return archive_fail(name, error, "it needs a password; unpack the archive first");
    case ZIP_ER_COMPNOTSUPP:
        return archive_fail(
            name, error, "it is packed by a method other than Deflate; unpack the archive first");
    default:
        return archive_fail(name, error, "the entry is damaged: %s", zip_error_strerror(cause));
    }
}

bool archive_stream_open(archive *source, size_t entry, archive_stream *stream, hi_error *error)
{
    const archive_entry *facts = &source->entries[entry];
    *stream = (archive_stream){.source = source, .entry = entry, .left = facts->size};
    if (source->unpacked + facts->size > TIMES_THE_LIMIT * source->limit) {
        return archive_fail(facts->name, error,
                            "it is read so often that the limit on unpacking is passed");
    }
    zip_t *zip = source->volumes[facts->volume].zip;
    stream->file = zip_fopen_index(zip, facts->index, 0);
    if (stream->file == NULL) {
        return explain(facts->name, zip_get_error(zip), error);
    }
    source->unpacked += facts->size;
    return true;
}

bool archive_stream_read(archive_stream *stream, void *buffer, size_t size, hi_error *error)
{
    const archive_entry *facts = &stream->source->entries[stream->entry];
    const zip_int64_t got = zip_fread(stream->file, buffer, size);
    stream->left -= size;
    uint8_t spare = 0;
    const zip_int64_t beyond =
        got >= 0 && stream->left == 0 ? zip_fread(stream->file, &spare, 1) : 0;
    if (got < 0 || beyond < 0) {
        return explain(facts->name, zip_file_get_error(stream->file), error);
    }
    return ((size_t)got == size && beyond == 0) ||
           archive_fail(facts->name, error,
                        "the entry is damaged: it holds %s than the %llu bytes that it declares",
                        beyond > 0 ? "more" : "fewer", (unsigned long long)facts->size);
}

void archive_stream_close(archive_stream *stream)
{
    if (stream->file != NULL) {
        (void)zip_fclose(stream->file);
    }
    *stream = (archive_stream){0};
}

bool archive_read(archive *source, size_t entry, input_file *content, hi_error *error)
{
    *content = (input_file){0};
    archive_stream stream;
    if (!archive_stream_open(source, entry, &stream, error)) {
        return false;
    }
    const size_t size = (size_t)stream.left;
    uint8_t *bytes = stream.left < SIZE_MAX ? malloc(size + 1) : NULL;
    const bool ok = bytes != NULL ? archive_stream_read(&stream, bytes, size, error)
                                  : archive_no_memory(archive_name(source, entry), error);
    archive_stream_close(&stream);
    if (ok) {
        *content = (input_file){.bytes = bytes, .size = size, .storage = bytes};
    } else {
        free(bytes);
    }
    return ok;
}
