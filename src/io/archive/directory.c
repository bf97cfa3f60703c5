/* Opens ZIP files and lists their entries, within limits. */
#include "io/archive/directory.h"

#include "base/cstring.h"
#include "base/error.h"
#include "io/file/binary.h"
#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/text/text.h"

/* Models shrink to a twentieth at best; a run of one byte shrinks to a thousandth. */
#define BASE_LIMIT ((uint64_t)256 << 20)
#define HIGHEST_LIMIT ((uint64_t)8192 << 20)
enum { LIMIT_PER_BYTE = 100, MAX_ENTRIES = 100000 };
enum { UNIX_KIND_SHIFT = 28, UNIX_LINK = 0xA };

bool archive_fail(const char *name, hi_error *error, const char *format, ...)
{
    char cause[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(error, HI_ERROR_ARGUMENT, "%s: %s", name, cause);
    return false;
}

bool archive_no_memory(const char *name, hi_error *error)
{
    error_set(error, HI_ERROR_MEMORY, "%s: out of memory", name);
    return false;
}

static bool lacks_directory(int code)
{
#ifdef ZIP_ER_TRUNCATED_ZIP
    return code == ZIP_ER_NOZIP || code == ZIP_ER_TRUNCATED_ZIP;
#else
    return code == ZIP_ER_NOZIP;
#endif
}

static void explain(const char *name, const input_file *content, zip_error_t *cause,
                    hi_error *error)
{
    const int code = zip_error_code_zip(cause);
    if (code == ZIP_ER_MEMORY) {
        archive_no_memory(name, error);
    } else if (code == ZIP_ER_MULTIDISK) {
        archive_fail(name, error, "one piece of a split archive; unpack it first");
    } else if (!lacks_directory(code)) {
        archive_fail(name, error, "the archive is damaged: %s", zip_error_strerror(cause));
    } else if (binary_starts_with(content->bytes, content->size, "PK")) {
        archive_fail(name, error, "byte %zu: the file ends early, without the archive's directory",
                     content->size);
    } else {
        archive_fail(name, error, "not a ZIP archive, as its name promises");
    }
}

static zip_t *open_zip(const char *name, const input_file *content, hi_error *error)
{
    if (content->size == 0) {
        archive_fail(name, error, "the file is empty");
        return NULL;
    }
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *data = zip_source_buffer_create(content->bytes, content->size, 0, &cause);
    zip_t *zip = data != NULL ? zip_open_from_source(data, ZIP_RDONLY, &cause) : NULL;
    if (zip == NULL) {
        zip_source_free(data);
        explain(name, content, &cause, error);
    }
    zip_error_fini(&cause);
    return zip;
}

static bool is_plain_file(zip_t *zip, const zip_stat_t *facts)
{
    const size_t length = strlen(facts->name);
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    (void)zip_file_get_external_attributes(zip, facts->index, 0, &system, &attributes);
    return length > 0 && length < ARCHIVE_LONGEST_PATH &&
           strchr("/\\", facts->name[length - 1]) == NULL &&
           !(system == ZIP_OPSYS_UNIX && attributes >> UNIX_KIND_SHIFT == UNIX_LINK);
}

/* macOS adds a namesake of each file, which holds its icon and the like. */
static bool is_litter(const char *path)
{
    return strstr(path, "__MACOSX/") != NULL || strncmp(file_name_base(path), "._", 2) == 0;
}

static bool add_entry(archive *target, const char *volume_name, const zip_stat_t *facts)
{
    char path[ARCHIVE_LONGEST_PATH];
    (void)snprintf(path, sizeof path, "%s", facts->name);
    text_make_one_line(path);
    archive_tidy_path(path);
    if (path[0] == '\0' || is_litter(path)) {
        return true;
    }
    char *name = string_format("%s/%s", volume_name, path);
    if (name == NULL ||
        !ARRAY_APPEND(target->entries, target->entry_count,
                      (archive_entry){name, file_name_base(name), target->volume_count - 1,
                                      facts->index, facts->size})) {
        free(name);
        return false;
    }
    return true;
}

static bool check_limits(archive *target, const char *name, zip_t *zip, hi_error *error)
{
    const uint64_t count = (uint64_t)zip_get_num_entries(zip, 0);
    if (count > MAX_ENTRIES - target->entry_count) {
        return archive_fail(name, error, "the archive has more than the limit of %d entries",
                            MAX_ENTRIES);
    }
    uint64_t declared = target->declared;
    for (uint64_t i = 0; i < count; i++) {
        zip_stat_t facts;
        if (zip_stat_index(zip, i, 0, &facts) != 0) {
            return archive_fail(name, error, "the archive is damaged: %s", zip_strerror(zip));
        }
        if (facts.size > target->limit - declared) {
            char entry[100];
            (void)snprintf(entry, sizeof entry, "%s", facts.name);
            text_make_one_line(entry);
            return archive_fail(name, error,
                                "with %s, it unpacks to more than the limit of %u MB for an "
                                "archive of its size; unpack it first",
                                entry, (unsigned)(target->limit >> 20));
        }
        declared += facts.size;
    }
    target->declared = declared;
    return true;
}

/* Takes `content` over. */
static bool add_volume(archive *target, const char *name, input_file content, hi_error *error)
{
    zip_t *zip = open_zip(name, &content, error);
    if (zip == NULL || !check_limits(target, name, zip, error) ||
        !(ARRAY_APPEND(target->volumes, target->volume_count,
                       (open_volume){zip, content, strlen(name)}) ||
          archive_no_memory(name, error))) {
        zip_discard(zip);
        input_file_close(&content);
        return false;
    }
    bool ok = true;
    zip_stat_t facts;
    for (uint64_t i = 0; ok && zip_stat_index(zip, i, 0, &facts) == 0; i++) {
        ok = !is_plain_file(zip, &facts) || add_entry(target, name, &facts);
    }
    zip_error_clear(zip);
    return (ok && archive_sort(target)) || archive_no_memory(name, error);
}

archive *archive_open(const char *name, const uint8_t *bytes, size_t size, const archive *outer,
                      hi_error *error)
{
    archive *result = malloc(sizeof *result);
    if (result == NULL) {
        archive_no_memory(name, error);
        return NULL;
    }
    const uint64_t limit = BASE_LIMIT + (uint64_t)size * LIMIT_PER_BYTE;
    *result = (archive){.name = string_copy(name),
                        .name_length = strlen(name),
                        .limit = limit < HIGHEST_LIMIT ? limit : HIGHEST_LIMIT};
    if (outer != NULL) {
        result->limit = outer->limit;
        result->declared = outer->declared;
    }
    if ((result->name != NULL || archive_no_memory(name, error)) &&
        add_volume(result, name, (input_file){.bytes = bytes, .size = size}, error)) {
        return result;
    }
    archive_close(result);
    return NULL;
}

bool archive_mount(archive *source, size_t entry, hi_error *error)
{
    input_file content;
    return archive_read(source, entry, &content, error) &&
           add_volume(source, archive_name(source, entry), content, error);
}

void archive_close(archive *source)
{
    if (source == NULL) {
        return;
    }
    for (size_t i = 0; i < source->volume_count; i++) {
        zip_discard(source->volumes[i].zip);
        input_file_close(&source->volumes[i].content);
    }
    for (size_t i = 0; i < source->entry_count; i++) {
        free(source->entries[i].name);
    }
    free(source->volumes);
    free(source->entries);
    free(source->listing);
    free(source->name);
    free(source);
}

size_t archive_count(const archive *source)
{
    return source->entry_count;
}

const char *archive_name(const archive *source, size_t entry)
{
    return source->entries[entry].name;
}

const char *archive_path(const archive *source, size_t entry)
{
    return source->entries[entry].name + source->name_length + 1;
}

uint64_t archive_size(const archive *source, size_t entry)
{
    return source->entries[entry].size;
}

archive_volume archive_volume_of(const archive *source, size_t entry)
{
    const open_volume *volume = &source->volumes[source->entries[entry].volume];
    return (archive_volume){volume->content.bytes, volume->content.size, volume->name_length};
}
