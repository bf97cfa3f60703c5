/* Tells the jumps in a recorded path from its movements. */
#include "io/camera_path.h"

#include <math.h>

/* In radians, or in distances from eye to target. A curve through a smaller step does no harm. */
static const double LEAST_JUMP = 0.05;
/* A step as long as this is a jump even if another follows at once. */
static const double LEAP = 0.5;
/* A jump is this many times as fast as the steps beside it. */
static const double SUDDENNESS = 4;

static double distance(hi_vec3 a, hi_vec3 b)
{
    return hi_vec3_length(hi_vec3_sub(a, b));
}

static double opening_of(const camera_key *key)
{
    const lens_setting *ortho = &key->lens.parts[LENS_ORTHO];
    return ortho->state == LENS_SET ? ortho->numbers[0] : key->fov;
}

/* The greatest change from the key before to key `index`. */
static double step_to(const camera_path *path, size_t index)
{
    const camera_key *from = &path->keys[index - 1], *to = &path->keys[index];
    const double focus = fmin(distance(from->eye, from->at), distance(to->eye, to->at));
    const double move = fmax(distance(from->eye, to->eye), distance(from->at, to->at)) / focus;
    const double roll = distance(hi_vec3_unit(from->up), hi_vec3_unit(to->up));
    const double wider = fmax(opening_of(from), opening_of(to));
    const double zoom = wider > 0 ? fabs(opening_of(from) - opening_of(to)) / wider : 0;
    return fmax(move, fmax(roll, zoom));
}

/* Before the first key and after the last, the camera stands still. */
static double speed_to(const camera_path *path, size_t index)
{
    if (index == 0 || index == path->count) {
        return 0;
    }
    return step_to(path, index) / (path->keys[index].time - path->keys[index - 1].time);
}

void camera_path_cut_at_jumps(camera_path *path)
{
    for (size_t i = 1; i < path->count; i++) {
        const double step = step_to(path, i);
        const double before = speed_to(path, i - 1), after = speed_to(path, i + 1);
        const double usual = step > LEAP ? fmin(before, after) : fmax(before, after);
        path->keys[i].is_cut |= step > LEAST_JUMP && speed_to(path, i) > SUDDENNESS * usual;
    }
}
