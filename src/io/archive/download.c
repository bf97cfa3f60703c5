#include "io/archive/download.h"

#include "base/cstring.h"
#include "io/file/file_name.h"
#include "io/model/endings.h"

enum { MAX_INNER_ARCHIVES = 64, MAX_NAMED_KINDS = 8, LONGEST_EXTENSION = 12 };

bool download_recognize(const model_reader *reader)
{
    static const char *const other_zips[] = {"zae", "pk3", "ifczip", "usdz",  "fcstd",
                                             "f3d", "f3z", "skp",    "3dxml", NULL};
    const bool is_zip = file_name_has_extension(reader->file, "zip")
                            ? !reader_starts_with(reader, "version https://git-lfs")
                            : reader_starts_with(reader, "PK\3\4");
    return is_zip && !file_name_has_any_extension(reader->file, other_zips) &&
           !threemf_recognize(reader);
}

/* assimp reads the files of Blender up to 2.79, which may be packed by gzip. */
static bool is_old_blend(archive *source, size_t entry)
{
    char head[sizeof "BLENDER-v279"] = "";
    archive_stream stream;
    const bool ok = archive_stream_open(source, entry, &stream, NULL) &&
                    stream.left >= sizeof head &&
                    archive_stream_read(&stream, head, sizeof head - 1, NULL);
    archive_stream_close(&stream);
    return ok && (strncmp(head, "\x1F\x8B", 2) == 0 ||
                  (strncmp(head, "BLENDER", 7) == 0 && (head[7] == '-' || head[7] == '_') &&
                   strcmp(head + 9, "280") < 0));
}

/* NO_MODEL_NAME for what is no model. */
static size_t rank_of(archive *source, size_t entry)
{
    const char *path = archive_path(source, entry);
    if (archive_size(source, entry) == 0 ||
        (file_name_has_extension(path, "blend") && !is_old_blend(source, entry))) {
        return NO_MODEL_NAME;
    }
    return model_name_rank(path);
}

/* The largest of the best format. Returns how many models there are. */
static size_t choose(archive *source, size_t *chosen)
{
    size_t count = 0;
    size_t best = NO_MODEL_NAME;
    for (size_t i = 0; i < archive_count(source); i++) {
        const size_t rank = rank_of(source, i);
        if (rank == NO_MODEL_NAME) {
            continue;
        }
        if (count++ == 0 || rank < best ||
            (rank == best && archive_size(source, i) > archive_size(source, *chosen))) {
            best = rank;
            *chosen = i;
        }
    }
    return count;
}

/* *trouble tells of the first that cannot be opened. */
static void mount_inner_archives(const model_reader *reader, archive *source, hi_error *trouble)
{
    size_t count = 0;
    for (size_t i = 0; i < archive_count(source) && monitor_goes_on(reader->monitor); i++) {
        if (!file_name_has_extension(archive_path(source, i), "zip")) {
            continue;
        }
        model_reader teller = *reader;
        teller.error = trouble->status == HI_OK ? trouble : NULL;
        if (++count > MAX_INNER_ARCHIVES) {
            reader_fail(&teller, "it holds more than the limit of %d other archives",
                        MAX_INNER_ARCHIVES);
            return;
        }
        (void)archive_mount(source, i, teller.error);
    }
}

/* Pictures and notes come with every model, so they say little of what it is. */
static bool is_accessory(const char *path)
{
    static const char *const usual[] = {"png",  "jpg", "jpeg", "tga", "bmp",  "gif", "tif", "tiff",
                                        "webp", "txt", "md",   "pdf", "html", "url", "zip", NULL};
    return file_name_has_any_extension(path, usual);
}

static bool refuse_without_model(const model_reader *reader, const archive *source)
{
    char kinds[MAX_NAMED_KINDS * (LONGEST_EXTENSION + 2) + 1] = "";
    size_t count = 0;
    for (size_t i = 0; i < 2 * archive_count(source) && count < MAX_NAMED_KINDS; i++) {
        const char *base = file_name_base(archive_path(source, i % archive_count(source)));
        const char *dot = strrchr(base, '.');
        if (dot == NULL || dot == base || strlen(dot) > LONGEST_EXTENSION ||
            is_accessory(base) != (i >= archive_count(source))) {
            continue;
        }
        char kind[LONGEST_EXTENSION + 3];
        (void)snprintf(kind, sizeof kind, "%s, ", dot);
        text_make_lower_case(kind);
        if (strstr(kinds, kind) == NULL) {
            memcpy(kinds + strlen(kinds), kind, strlen(kind) + 1);
            count++;
        }
    }
    if (count == 0) {
        return reader_fail(reader, "the archive holds no model");
    }
    return reader_fail(reader,
                       "the archive holds no model that Hither reads (found: %.*s); download or "
                       "export it as glTF, OBJ or STL",
                       (int)strlen(kinds) - 2, kinds);
}

static bool find_model(const model_reader *reader, archive *source, size_t *chosen)
{
    hi_error trouble = {0};
    mount_inner_archives(reader, source, &trouble);
    if (!reader_progress(reader, 0, 1)) {
        return false;
    }
    const size_t count = choose(source, chosen);
    if (count == 0 && trouble.status == HI_OK) {
        return refuse_without_model(reader, source);
    }
    if (count == 0) {
        if (reader->error != NULL) {
            *reader->error = trouble;
        }
        return false;
    }
    if (trouble.status != HI_OK) {
        reader_warn(reader, "skipped %s", trouble.message);
    }
    if (count > 1) {
        reader_warn(reader, "the archive holds %zu models; showing %s", count,
                    archive_path(source, *chosen));
    }
    return true;
}

bool download_open(const model_reader *outer, model_reader *inner, input_file *content)
{
    size_t chosen = 0;
    archive *source = archive_open(outer->file, outer->bytes, outer->size, NULL, outer->error);
    if (source == NULL || !find_model(outer, source, &chosen) ||
        !archive_read(source, chosen, content, outer->error)) {
        archive_close(source);
        return false;
    }
    *inner = *outer;
    inner->file = archive_name(source, chosen);
    inner->bytes = content->bytes;
    inner->size = content->size;
    inner->opens_files = false;
    inner->archive = source;
    return true;
}
