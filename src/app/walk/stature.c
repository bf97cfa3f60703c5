#include "app/walk/stature.h"

#include <math.h>

#define EYE_METRES 1.7
/* The heights of rooms that are built for people, in heights of the eye. */
#define LOWEST_ROOM 1.25
#define HIGHEST_ROOM 14.0
/* Open ground is neither crossed in a few steps, nor endless. */
#define LEAST_SPAN 12.0
#define MOST_SPAN 500.0

static const double units_per_metre[] = {1000, 100, 1};
enum { UNIT_COUNT = sizeof units_per_metre / sizeof *units_per_metre };

static double for_rooms(double room_height)
{
    for (size_t i = 0; i < UNIT_COUNT; i++) {
        const double height = EYE_METRES * units_per_metre[i];
        if (room_height >= LOWEST_ROOM * height && room_height <= HIGHEST_ROOM * height)
            return height;
    }
    return room_height / 3;
}

/* A tour's lowest pass shows from what height its author wants the scene seen. */
static double lowest_pass(const walk_site *site, const camera_path *tour)
{
    double least = INFINITY;
    for (size_t i = 0; tour != NULL && i < tour->count; i++)
        least = fmin(least, site_drop(site, tour->keys[i].eye));
    return least;
}

double stature_for_scene(const walk_site *site, double room_height, const camera_path *tour)
{
    if (room_height > 0)
        return for_rooms(room_height);
    const double span = site_span(site), pass = lowest_pass(site, tour);
    return fmin(fmax(isinf(pass) ? EYE_METRES : pass, span / MOST_SPAN), span / LEAST_SPAN);
}

double stature_for_eye(const walk_site *site, hi_vec3 eye, double usual)
{
    const double drop = site_drop(site, eye);
    bool is_standing = drop > usual / 4 && drop < usual * 1.5;
    for (size_t i = 0; i < UNIT_COUNT; i++) {
        const double metres = drop / units_per_metre[i];
        is_standing = is_standing ||
                      (metres >= 1 && metres <= 2 && drop > usual && drop < site_span(site) / 2);
    }
    return is_standing ? drop : usual;
}
