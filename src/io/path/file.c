/* Reads and writes camera paths. */
#include "base/error.h"
#include "io/file/output_file.h"
#include "io/path/key_row.h"
#include "io/text/number.h"

#include <math.h>
#include <string.h>

#define VERSION_COMMENT "# hither camera path "
enum { FORMAT_VERSION = 1 };

static bool check_version(const text_lines *lines, text_span line, hi_error *error)
{
    const size_t length = strlen(VERSION_COMMENT);
    int64_t version = 0;
    if (text_length(line) > length && memcmp(line.begin, VERSION_COMMENT, length) == 0 &&
        number_parse_integer(text_trim((text_span){line.begin + length, line.end}), &version) &&
        version > FORMAT_VERSION) {
        return text_fail(lines, error,
                         "this path has format version %lld; Hither %s reads up to %d",
                         (long long)version, hi_version(), FORMAT_VERSION);
    }
    return true;
}

/* Flags and scene files write 0,1,5, so people try it here, where a comma is a decimal mark. */
static bool fail_number(const text_lines *lines, text_span word, hi_error *error)
{
    const bool is_list = memchr(word.begin, ',', text_length(word)) != NULL ||
                         memchr(word.begin, ';', text_length(word)) != NULL;
    return text_fail(lines, error, "expected a finite number, found '%.*s'%s", TEXT_QUOTE(word),
                     is_list ? "; part the numbers with spaces" : "");
}

static bool parse_key(const text_lines *lines, text_span line, camera_path *path, hi_error *error)
{
    key_row row = {{0}};
    size_t count = 0;
    for (text_span word; text_next_word(&line, &word); count++) {
        double value = 0;
        if (!number_parse(word, &value) || !(fabs(value) < 1e100)) {
            return fail_number(lines, word, error);
        }
        row.column[count % COLUMN_COUNT] = value;
    }
    if (count == 0) {
        return true;
    }
    if (count != UP && count != FOV && count != COLUMN_COUNT) {
        return text_fail(
            lines, error,
            "a key has 7, 10 or 11 numbers (time, eye, at, then up, then fov), not %zu", count);
    }
    const camera_key key = key_of(&row);
    if (is_zero(hi_vec3_sub(key.at, key.eye))) {
        return text_fail(lines, error, "eye and at are the same point");
    }
    if (count == COLUMN_COUNT && !(key.fov > 0 && key.fov < 180)) {
        return text_fail(lines, error, "fov must be between 0 and 180 degrees, not %g", key.fov);
    }
    hi_error cause;
    return camera_path_append(path, key, &cause) || text_fail(lines, error, "%s", cause.message);
}

bool camera_path_parse(const char *name, text_span content, camera_path *path, hi_error *error)
{
    *path = (camera_path){0};
    text_lines lines = {.name = name, .rest = content, .joins = true};
    for (text_span line; text_next_line(&lines, &line);) {
        if (!check_version(&lines, line, error) ||
            !parse_key(&lines, text_before_comment(line), path, error)) {
            camera_path_free(path);
            return false;
        }
    }
    if (path->count == 0) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: the path has no keys", name);
    }
    return path->count > 0;
}

bool camera_path_read(const char *file, camera_path *path, hi_error *error)
{
    text_document document;
    *path = (camera_path){0};
    const bool ok =
        text_read(file, &document, error) && camera_path_parse(file, document.content, path, error);
    text_free(&document);
    return ok;
}

/* The fewest digits that read back as the same double. */
static void write_number(FILE *stream, double value, char separator)
{
    char spelling[32];
    double read_back = NAN;
    for (int digits = 15; digits <= 17 && read_back != value; digits++) {
        (void)snprintf(spelling, sizeof spelling, "%.*g", digits, value);
        number_parse(text_of(spelling), &read_back);
    }
    (void)fprintf(stream, "%s%c", spelling, separator);
}

bool camera_path_write(const char *file, const camera_path *path, hi_error *error)
{
    output_file output;
    if (!output_file_open(&output, file, OUTPUT_REPLACE, error)) {
        return false;
    }
    (void)fprintf(output.stream, VERSION_COMMENT "%d\n# time  eye x y z  at x y z  up x y z  fov\n",
                  FORMAT_VERSION);
    for (size_t i = 0; i < path->count; i++) {
        const key_row row = row_of(path->keys[i]);
        const int count_without_fov = is_zero(path->keys[i].up) ? UP : FOV;
        const int count = path->keys[i].fov != 0 ? COLUMN_COUNT : count_without_fov;
        for (int column = 0; column < count; column++) {
            write_number(output.stream, row.column[column], column + 1 < count ? ' ' : '\n');
        }
    }
    return output_file_commit(&output, error);
}
