/* Reads and writes camera paths. */
#include "base/error.h"
#include "io/file/output_file.h"
#include "io/path/key_row.h"
#include "io/path/lens_words.h"
#include "io/text/number.h"

#include <math.h>
#include <string.h>

#define VERSION_COMMENT "# hither camera path "
enum { FORMAT_VERSION = 2 };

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

/* Takes the words off the end of a line, and leaves its numbers. */
static text_span split_off_words(text_span *line)
{
    text_span rest = *line;
    for (text_span word; text_next_word(&rest, &word);) {
        if (word.begin != text_trim(*line).begin && is_lens_word(word)) {
            line->end = word.begin;
            return (text_span){word.begin, rest.end};
        }
    }
    return (text_span){line->end, line->end};
}

static bool parse_key(const text_lines *lines, text_span line, camera_path *path, hi_error *error)
{
    const text_span words = split_off_words(&line);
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
    camera_key key = key_of(&row);
    key.lens = path->count > 0 ? path->keys[path->count - 1].lens : key.lens;
    if (!lens_words_parse(lines, words, &key, error)) {
        return false;
    }
    if (count != UP && count != FOV && count != COLUMN_COUNT) {
        return text_fail(
            lines, error,
            "a key has 7, 10 or 11 numbers (time, eye, at, then up, then fov), not %zu", count);
    }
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

static int version_for(const camera_path *path)
{
    bool has_words = false;
    for (const camera_key *key = path->keys; key < path->keys + path->count; key++) {
        has_words |= key->is_cut;
        for (lens_part part = 0; part < LENS_PART_COUNT; part++) {
            has_words |= key->lens.parts[part].state != LENS_UNSTATED;
        }
    }
    return has_words ? FORMAT_VERSION : 1;
}

static void write_key(FILE *stream, const camera_key *key, const camera_lens *before)
{
    const key_row row = row_of(*key);
    const int count_without_fov = is_zero(key->up) ? UP : FOV;
    const int count = key->fov != 0 ? COLUMN_COUNT : count_without_fov;
    for (int column = 0; column < count; column++) {
        (void)fputs(column > 0 ? " " : "", stream);
        path_write_number(stream, row.column[column]);
    }
    lens_words_write(stream, key, before);
    (void)fputc('\n', stream);
}

bool camera_path_write(const char *file, const camera_path *path, hi_error *error)
{
    static const camera_lens unstated = {0};
    output_file output;
    if (!output_file_open(&output, file, OUTPUT_REPLACE, error)) {
        return false;
    }
    (void)fprintf(output.stream, VERSION_COMMENT "%d\n# time  eye x y z  at x y z  up x y z  fov\n",
                  version_for(path));
    for (size_t i = 0; i < path->count; i++) {
        write_key(output.stream, &path->keys[i], i > 0 ? &path->keys[i - 1].lens : &unstated);
    }
    return output_file_commit(&output, error);
}
