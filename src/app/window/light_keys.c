/* Keys that turn the sun and the environment, and change the exposure. */
#include "app/camera/look.h"
#include "app/window/viewer.h"
#include "math/direction.h"

#include <math.h>

#define TURN_DEGREES 7.5
#define RISE_DEGREES 5.0
#define HIGHEST_SUN 88.0
#define EXPOSURE_STEP 0.25
/* The sky's light and bounced light take a moment to work out, so they wait for the key to rest. */
#define SECONDS_UNTIL_RELIT 0.4

static double within_turn(double degrees)
{
    return degrees - 360 * floor(degrees / 360);
}

sun_angles light_sun_angles(const viewer *v)
{
    const hi_vec3 sun = sun_direction_or_default(
        look_from_flags(&v->options, world_describe(v->set.world)).sun_direction);
    const hi_vec3 up = world_describe(v->set.world)->up;
    const double east = hi_vec3_dot(sun, direction_at(up, 0, 0)),
                 north = hi_vec3_dot(sun, direction_at(up, 90, 0));
    return (sun_angles){within_turn(hi_atan2(north, east)),
                        hi_atan2(hi_vec3_dot(sun, up), hi_vec3_length(hi_vec3_cross(sun, up)))};
}

static void move_sun(viewer *v, double turn, double rise)
{
    const sun_angles was = light_sun_angles(v);
    const double bearing = within_turn(was.bearing + turn);
    const double height = fmin(HIGHEST_SUN, fmax(-HIGHEST_SUN, was.height + rise));
    v->options.light = direction_at(world_describe(v->set.world)->up, bearing, height);
    v->options.given[FLAG_LIGHT] = true;
    v->relight_at = clock_seconds() + SECONDS_UNTIL_RELIT;
    notify(v, "Sun at %.0f degrees, %.0f high", bearing, height);
}

void light_turn_sun(viewer *v, int32_t direction)
{
    move_sun(v, direction * TURN_DEGREES, 0);
}

void light_raise_sun(viewer *v, int32_t direction)
{
    move_sun(v, 0, direction * RISE_DEGREES);
}

double light_environment_turn(const viewer *v)
{
    return v->options.given[FLAG_ENVIRONMENT_TURN]
               ? v->options.environment_turn
               : world_describe(v->set.world)->physical.lighting.environment_turn;
}

static const char *caveat(const viewer *v)
{
    return v->take.frame.shade == HI_SHADE_PBR ? "" : "; it shows under pbr shading";
}

void light_turn_environment(viewer *v, int32_t direction)
{
    v->options.environment_turn =
        within_turn(light_environment_turn(v) + direction * 2 * TURN_DEGREES);
    v->options.given[FLAG_ENVIRONMENT_TURN] = true;
    v->relight_at = clock_seconds() + SECONDS_UNTIL_RELIT;
    notify(v, "Environment turned by %.0f degrees%s", v->options.environment_turn, caveat(v));
}

void light_expose(viewer *v, int32_t direction)
{
    const double stops = v->options.exposure_stops + direction * EXPOSURE_STEP;
    v->options.exposure_stops = fmin(MOST_EXPOSURE_STOPS, fmax(-MOST_EXPOSURE_STOPS, stops));
    v->options.given[FLAG_EXPOSURE] = true;
    notify(v, "Exposure %+.2f stops%s", v->options.exposure_stops, caveat(v));
}

void light_catch_up(viewer *v, bool at_once)
{
    if (v->relight_at == 0 || (!at_once && clock_seconds() < v->relight_at))
        return;
    v->relight_at = 0;
    hi_error error;
    gaffer *fresh = gaffer_create(&v->options, &error);
    if (fresh == NULL) {
        announce(v, error.message);
        return;
    }
    gaffer_destroy(v->set.gaffer);
    v->set.gaffer = fresh;
    v->stale = true;
}
