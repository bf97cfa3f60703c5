/* The body moves in strides. Each begins and ends with BODY_CLEARANCE around the axis, and is no
 * longer than the radius, so no surface, however thin, can lie between the two. */
#include "app/walk/body.h"

#include "renderer/proximity.h"

#include <math.h>

enum { MOST_PUSHES = 4, FEET = 5, PLACING_RINGS = 8, PLACING_WAYS = 12 };

#define STRIDE (BODY_RADIUS / 2)
#define KNEE (BODY_STEP + BODY_RADIUS)
/* Feet this far out bridge cracks, and are still inside the capsule. */
#define STANCE (0.6 * BODY_RADIUS)
#define TOUCHING (1 - 1e-6)
/* A surface whose normal has less of a level part than this cannot push the body aside. */
#define LEAST_SIDEWAYS 0.2
/* From higher up, the fall would only keep one waiting. */
#define HIGHEST_START 4.0

static hi_vec3 knee_of(const walk_site *site, double height, hi_vec3 eye)
{
    return site_raise(site, eye, (KNEE - 1) * height);
}

static proximity nearest_to(const walk_site *site, double height, hi_vec3 eye)
{
    proximity near;
    if (!scene_proximity(site->scene, knee_of(site, height, eye), eye, BODY_RADIUS * height, &near))
        return (proximity){0};
    return near;
}

bool body_fits(const walk_site *site, double height, hi_vec3 eye)
{
    return nearest_to(site, height, eye).distance >= BODY_CLEARANCE * height;
}

bool body_sees(const walk_site *site, double height, hi_vec3 from, hi_vec3 to)
{
    const double margin = BODY_RADIUS * height / 16;
    proximity near;
    return hi_vec3_length(hi_vec3_sub(to, from)) < BODY_RADIUS * height ||
           (scene_proximity(site->scene, from, to, margin, &near) && near.distance > margin / 2);
}

/* Returns whether the body fits where that leaves it. */
static bool push_clear(const walk_site *site, double height, bool stays_level, hi_vec3 *eye)
{
    const double radius = BODY_RADIUS * height;
    proximity near = nearest_to(site, height, *eye);
    for (int32_t i = 0; i < MOST_PUSHES && near.distance < radius * TOUCHING; i++) {
        const hi_vec3 normal = hi_vec3_unit(near.away);
        const hi_vec3 way = stays_level ? site_flatten(site, normal) : normal;
        const double square = hi_vec3_dot(way, way);
        if (square < LEAST_SIDEWAYS * LEAST_SIDEWAYS)
            break;
        *eye = hi_vec3_add(*eye, hi_vec3_scale(way, (radius - near.distance) / square));
        near = nearest_to(site, height, *eye);
    }
    return near.distance >= BODY_CLEARANCE * height;
}

/* Returns false, and stays, if the way is barred. */
static bool stride(const walk_site *site, double height, bool stays_level, hi_vec3 move,
                   hi_vec3 *eye)
{
    const double radius = BODY_RADIUS * height;
    hi_vec3 end = hi_vec3_add(*eye, move);
    if (push_clear(site, height, stays_level, &end) &&
        hi_vec3_length(hi_vec3_sub(end, *eye)) <= radius) {
        *eye = end;
        return true;
    }
    /* What has moved into the body must not hold it fast. Then only the eye collides. */
    if (body_fits(site, height, *eye) ||
        site_look(site, *eye, move, hi_vec3_length(move) + radius).node != NULL)
        return false;
    *eye = hi_vec3_add(*eye, move);
    return true;
}

static hi_vec3 travel(const walk_site *site, double height, bool stays_level, hi_vec3 eye,
                      hi_vec3 move)
{
    const int32_t count = (int32_t)ceil(hi_vec3_length(move) / (STRIDE * height));
    for (int32_t i = 0; i < count; i++) {
        if (!stride(site, height, stays_level, hi_vec3_scale(move, 1.0 / count), &eye))
            break;
    }
    return eye;
}

hi_vec3 body_slide(const walk_site *site, double height, hi_vec3 eye, hi_vec3 move)
{
    return travel(site, height, true, eye, move);
}

hi_vec3 body_lift(const walk_site *site, double height, hi_vec3 eye, double rise)
{
    return travel(site, height, false, eye, hi_vec3_scale(site->up, rise));
}

double body_gap(const walk_site *site, double height, hi_vec3 eye, double reach)
{
    const hi_vec3 knee = knee_of(site, height, eye), down = hi_vec3_scale(site->up, -1);
    double least = INFINITY;
    for (int32_t foot = 0; foot < FEET; foot++) {
        const hi_vec3 aside =
            hi_vec3_scale(site_way(site, 90 * foot + 30, 0), foot > 0 ? STANCE * height : 0);
        const hi_hit hit = site_look(site, hi_vec3_add(knee, aside), down, KNEE * height + reach);
        if (site_is_floor(site, &hit))
            least = fmin(least, hit.distance);
    }
    return least - KNEE * height;
}

/* Tries the column of air that holds `spot`. */
static bool place_in_column(const walk_site *site, double height, hi_vec3 spot, hi_vec3 *eye)
{
    const double drop = site_drop(site, spot);
    if (isinf(drop))
        return false;
    const double choices[] = {fmin(fmax(drop, height), HIGHEST_START * height), height};
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        const hi_vec3 place = site_raise(site, spot, choices[i] - drop);
        if (site_headroom(site, spot) > choices[i] - drop && body_fits(site, height, place)) {
            *eye = place;
            return true;
        }
    }
    return false;
}

bool body_place(const walk_site *site, double height, hi_vec3 *eye)
{
    if (place_in_column(site, height, *eye, eye))
        return true;
    for (int32_t i = 0; i < PLACING_RINGS * PLACING_WAYS; i++) {
        const int32_t ring = 1 + i / PLACING_WAYS;
        const double distance = ring * BODY_RADIUS * height;
        const hi_vec3 way = site_way(site, i * 360.0 / PLACING_WAYS, 0);
        if (site_look(site, *eye, way, distance).node == NULL &&
            place_in_column(site, height, hi_vec3_add(*eye, hi_vec3_scale(way, distance)), eye))
            return true;
    }
    return false;
}
