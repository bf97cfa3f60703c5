#include "io/camera_path.h"

#include "base/error.h"
#include "io/file/output_file.h"
#include "io/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define VERSION_COMMENT "# hither camera path "
enum { FORMAT_VERSION = 1 };

/* A key as the row of numbers that stands on its line. */
enum { TIME = 0, EYE = 1, AT = 4, UP = 7, FOV = 10, COLUMN_COUNT = 11 };

typedef struct key_row {
    double column[COLUMN_COUNT];
} key_row;

static key_row row_of(camera_key key)
{
    return (key_row){{key.time, key.eye.x, key.eye.y, key.eye.z, key.at.x, key.at.y, key.at.z,
                      key.up.x, key.up.y, key.up.z, key.fov}};
}

static hi_vec3 vector_at(const key_row *row, int first)
{
    return (hi_vec3){row->column[first], row->column[first + 1], row->column[first + 2]};
}

static camera_key key_of(const key_row *row)
{
    return (camera_key){row->column[TIME], vector_at(row, EYE), vector_at(row, AT),
                        vector_at(row, UP), row->column[FOV]};
}

static bool is_zero(hi_vec3 v)
{
    return v.x == 0 && v.y == 0 && v.z == 0;
}

bool camera_path_append(camera_path *path, camera_key key, hi_error *error)
{
    if (path->count > 0 && !(key.time > path->keys[path->count - 1].time)) {
        error_set(error, HI_ERROR_ARGUMENT, "time %g is not later than the key before it, at %g",
                  key.time, path->keys[path->count - 1].time);
        return false;
    }
    if (path->count >= path->capacity) {
        const size_t capacity = path->count * 2 + 16;
        camera_key *keys = realloc(path->keys, capacity * sizeof *keys);
        if (keys == NULL) {
            error_no_memory(error);
            return false;
        }
        path->keys = keys;
        path->capacity = capacity;
    }
    path->keys[path->count++] = key;
    return true;
}

void camera_path_free(camera_path *path)
{
    free(path->keys);
    *path = (camera_path){0};
}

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

static bool parse_key(const text_lines *lines, text_span line, camera_path *path, hi_error *error)
{
    key_row row = {{0}};
    size_t count = 0;
    for (text_span word; text_next_word(&line, &word); count++) {
        double value = 0;
        if (!number_parse(word, &value) || !(fabs(value) < 1e100)) {
            return text_fail(lines, error, "expected a finite number, found '%.*s'",
                             TEXT_QUOTE(word));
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

/* Key `index`, with an up or fov that it lacks taken from the last key before it that has one, or
 * else from the first after it. */
static key_row completed_row(const camera_path *path, size_t index)
{
    camera_key key = path->keys[index];
    for (size_t step = 1; step < path->count && (is_zero(key.up) || key.fov == 0); step++) {
        const camera_key *other = &path->keys[step <= index ? index - step : step];
        key.up = is_zero(key.up) ? other->up : key.up;
        key.fov = key.fov == 0 ? other->fov : key.fov;
    }
    return row_of(key);
}

static double chord_slope(const key_row *from, const key_row *to, int column)
{
    return (to->column[column] - from->column[column]) / (to->column[TIME] - from->column[TIME]);
}

/* The slope at rows[1] of the parabola through three keys. An end key stands twice. */
static double slope_at(const key_row rows[3], int column)
{
    const double time_before = rows[1].column[TIME] - rows[0].column[TIME];
    const double time_after = rows[2].column[TIME] - rows[1].column[TIME];
    if (time_before == 0 || time_after == 0) {
        return chord_slope(&rows[0], &rows[2], column);
    }
    const double before = chord_slope(&rows[0], &rows[1], column);
    const double after = chord_slope(&rows[1], &rows[2], column);
    const double slope = (before * time_after + after * time_before) / (time_before + time_after);
    /* Three times the gentler chord is the most that cannot overshoot. The angle must never leave
     * its range; other values are held only where they stand still, so that a pause is a pause. */
    if (before == 0 || after == 0 || column == FOV) {
        const double limit = before * after > 0 ? 3 * fmin(fabs(before), fabs(after)) : 0;
        return fmax(-limit, fmin(limit, slope));
    }
    return slope;
}

/* The cubic Hermite curve from rows[1] to rows[2]. */
static camera_key interpolate(const key_row rows[4], double time)
{
    const double span = rows[2].column[TIME] - rows[1].column[TIME];
    const double t = (time - rows[1].column[TIME]) / span;
    const double s = 1 - t;
    key_row result = {{time}};
    for (int column = EYE; column < COLUMN_COUNT; column++) {
        const double from = rows[1].column[column];
        const double bend = s * slope_at(rows, column) - t * slope_at(rows + 1, column);
        result.column[column] =
            from + (rows[2].column[column] - from) * t * t * (3 - 2 * t) + span * s * t * bend;
    }
    return key_of(&result);
}

camera_key camera_path_at(const camera_path *path, double time)
{
    size_t low = 0;
    size_t high = path->count - 1;
    if (!(time > path->keys[low].time) || time >= path->keys[high].time) {
        key_row end = completed_row(path, time > path->keys[low].time ? high : low);
        end.column[TIME] = time;
        return key_of(&end);
    }
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(path->keys[middle].time <= time ? &low : &high) = middle;
    }
    const key_row rows[4] = {completed_row(path, low > 0 ? low - 1 : low), completed_row(path, low),
                             completed_row(path, high),
                             completed_row(path, high + 1 < path->count ? high + 1 : high)};
    return interpolate(rows, time);
}

double camera_path_frame_time(const camera_path *path, int32_t index, int32_t count)
{
    const double first = path->keys[0].time;
    const double last = path->keys[path->count - 1].time;
    if (count <= 1) {
        return first;
    }
    return index == count - 1 ? last : first + (last - first) * index / (count - 1);
}
