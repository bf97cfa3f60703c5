/* The keys of a camera path, and the curve through them. */
#include "base/error.h"
#include "io/path/key_row.h"

#include <math.h>
#include <stdlib.h>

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

bool lens_settings_agree(const lens_setting *a, const lens_setting *b)
{
    bool agree = a->state == b->state;
    for (size_t i = 0; i < LENS_NUMBERS; i++) {
        agree = agree && a->numbers[i] == b->numbers[i];
    }
    return agree;
}

static bool is_set_in_one(const camera_lens *a, const camera_lens *b, lens_part part)
{
    return (a->parts[part].state == LENS_SET) != (b->parts[part].state == LENS_SET);
}

/* Whether the camera glides from key `index` to the next. Nothing lies between two kinds of lens.
 */
static bool glides_on(const camera_path *path, size_t index)
{
    if (index + 1 == path->count || path->keys[index + 1].is_cut) {
        return false;
    }
    const camera_lens *from = &path->keys[index].lens, *to = &path->keys[index + 1].lens;
    return !is_set_in_one(from, to, LENS_ORTHO) && !is_set_in_one(from, to, LENS_WINDOW) &&
           !is_set_in_one(from, to, LENS_OBLIQUE);
}

/* Along straight lines, which keep near before far and left before right. A plane that is about to
 * be set or let go has no line to follow, and the other then waits with it. */
static camera_lens lens_between(const camera_key *from, const camera_key *to, double time)
{
    const double share = (time - from->time) / (to->time - from->time);
    camera_lens lens = from->lens;
    const bool planes_wait =
        is_set_in_one(&lens, &to->lens, LENS_NEAR) || is_set_in_one(&lens, &to->lens, LENS_FAR);
    for (lens_part part = planes_wait ? LENS_ORTHO : LENS_NEAR; part < LENS_PART_COUNT; part++) {
        double *numbers = lens.parts[part].numbers;
        for (size_t i = 0; i < LENS_NUMBERS; i++) {
            numbers[i] += (to->lens.parts[part].numbers[i] - numbers[i]) * share;
        }
    }
    return lens;
}

/* The last key at or before that time, or else the first. */
static size_t key_before(const camera_path *path, double time)
{
    size_t low = 0;
    for (size_t high = path->count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(path->keys[middle].time <= time ? &low : &high) = middle;
    }
    return low;
}

camera_key camera_path_at(const camera_path *path, double time)
{
    const size_t low = key_before(path, time), high = low + 1;
    if (!(time > path->keys[low].time) || !glides_on(path, low)) {
        const key_row row = completed_row(path, low);
        camera_key still = key_of(&row);
        still.time = time;
        still.lens = path->keys[low].lens;
        return still;
    }
    const key_row rows[4] = {
        completed_row(path, low > 0 && glides_on(path, low - 1) ? low - 1 : low),
        completed_row(path, low), completed_row(path, high),
        completed_row(path, glides_on(path, high) ? high + 1 : high)};
    camera_key key = interpolate(rows, time);
    key.lens = lens_between(&path->keys[low], &path->keys[high], time);
    return key;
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
