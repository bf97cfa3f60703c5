#include "workloads/paths.h"

#include "app/camera/framing.h"
#include "base/random.h"
#include "fatal.h"
#include "workloads/generated.h"

enum { STEPS = 24 };

static void append(camera_path *path, camera_key key)
{
    hi_error error;
    key.time = (double)path->count;
    must(camera_path_append(path, key, &error), &error);
}

/* Each coordinate of `place` runs from -1 to 1 across the box. */
static hi_vec3 within(hi_box box, hi_vec3 place)
{
    const hi_vec3 size = hi_vec3_sub(box.max, box.min);
    return hi_vec3_add(box.min, (hi_vec3){size.x * (place.x + 1) / 2, size.y * (place.y + 1) / 2,
                                          size.z * (place.z + 1) / 2});
}

/* A direction in the model's space, whether y or z stands upright there. */
static hi_vec3 bearing(const model *subject, double degrees, double reach, double rise)
{
    const double across = reach * hi_sin(degrees), along = reach * hi_cos(degrees);
    return subject->up.z > 0 ? (hi_vec3){across, -along, rise} : (hi_vec3){across, rise, along};
}

camera_path path_around(const model *subject)
{
    const hi_vec3 centre = box_centre(subject->bounds);
    const double radius = box_radius(subject->bounds);
    camera_path path = {0};
    for (int32_t i = 0; i <= STEPS; i++) {
        const double degrees = 360.0 * i / STEPS, rise = 0.6 + 0.3 * hi_sin(degrees);
        const hi_vec3 offset = hi_vec3_scale(bearing(subject, degrees, 1.25, rise), radius);
        append(&path,
               (camera_key){.eye = hi_vec3_add(centre, offset), .at = centre, .up = subject->up});
    }
    return path;
}

camera_path path_inside(const model *subject)
{
    camera_path path = {0};
    for (int32_t i = 0; i <= STEPS; i++) {
        const double degrees = 360.0 * i / STEPS;
        append(&path,
               (camera_key){.eye = within(subject->bounds, bearing(subject, degrees, 0.3, 0)),
                            .at = within(subject->bounds, bearing(subject, degrees, -0.6, -0.25)),
                            .up = subject->up});
    }
    return path;
}

camera_path path_inside_far_half(const model *subject)
{
    model half = {.bounds = subject->bounds, .up = subject->up};
    half.bounds.max.z = box_centre(subject->bounds).z;
    return path_inside(&half);
}

camera_path path_down_street(const model *subject)
{
    camera_path path = {0};
    for (int32_t i = 0; i <= STEPS; i++) {
        const hi_vec3 eye = {0.4, 1.7, subject->bounds.max.z / 2 - CITY_BLOCK * i / 3};
        const double degrees = 180 + 40 * hi_sin(360.0 * i / STEPS);
        append(&path,
               (camera_key){.eye = eye, .at = hi_vec3_add(eye, bearing(subject, degrees, 10, 1))});
    }
    return path;
}

static hi_vec3 random_vector(random_state *random)
{
    const double x = random_real(random, -1, 1), y = random_real(random, -1, 1);
    return (hi_vec3){x, y, random_real(random, -1, 1)};
}

camera_path path_at_random(const model *subject, int32_t seed, int32_t count)
{
    camera_path path = {0};
    for (int32_t i = 0; i < count; i++) {
        random_state random = {(uint64_t)seed + (uint64_t)i};
        camera_key key = {.eye = within(subject->bounds, random_vector(&random))};
        if (random_int(&random, 0, 1) == 0) {
            const hi_vec3 away = hi_vec3_unit(random_vector(&random));
            key.eye = hi_vec3_add(key.eye, hi_vec3_scale(away, 1.5 * box_radius(subject->bounds)));
        }
        key.at = within(subject->bounds, hi_vec3_scale(random_vector(&random), 0.5));
        key.up = random_vector(&random);
        key.fov = random_real(&random, 25, 100);
        append(&path, key);
    }
    return path;
}
