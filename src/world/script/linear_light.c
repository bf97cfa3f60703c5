/* Finds the linear light that looks like one described in sRGB values. */
#include "math/srgb.h"
#include "world/script/builder.h"

#include <math.h>

/* A sky that needs more than this to give the ambient light is a night's, and no source of it. */
static const double MOST_SKY_STRENGTH = 6;

static hi_color mixed(hi_color a, double share_a, hi_color b, double share_b)
{
    return (hi_color){a.r * share_a + b.r * share_b, a.g * share_a + b.g * share_b,
                      a.b * share_a + b.b * share_b};
}

/* Past white the older shading rolls off, where sRGB's curve would climb ever faster. */
static double decoded(double encoded)
{
    return encoded > 1 ? 2 * encoded - 1 : srgb_to_linear(encoded);
}

/* sRGB values add before they are decoded, so a light counts for more on top of another. */
static hi_color added_by(hi_color light, hi_color ambient)
{
    return (hi_color){decoded(ambient.r + light.r) - decoded(ambient.r),
                      decoded(ambient.g + light.g) - decoded(ambient.g),
                      decoded(ambient.b + light.b) - decoded(ambient.b)};
}

static double level_of(hi_color encoded)
{
    return physical_luminance(added_by(encoded, (hi_color){0}));
}

static void choose_environment(world *target)
{
    physical_light *physical = &target->info.physical;
    const hi_lighting *given = &target->lighting;
    const hi_sky *sky = &target->sky;
    const double wanted = (level_of(given->sky_ambient) + level_of(given->ground_ambient)) / 2;
    const double offered =
        (level_of(sky->zenith) + level_of(sky->horizon) + level_of(sky->ground)) / 3;
    if (target->stated.sky && wanted > 0 && wanted < offered * MOST_SKY_STRENGTH) {
        physical->environment = ENVIRONMENT_SKY;
        physical->lighting.environment_strength =
            fmax(wanted / offered, target->stated.ambient ? 0 : 1);
    } else if (target->stated.sky || target->stated.ambient) {
        physical->environment = ENVIRONMENT_AMBIENT;
        physical->lighting.sky_ambient = added_by(given->sky_ambient, (hi_color){0});
        physical->lighting.ground_ambient = added_by(given->ground_ambient, (hi_color){0});
    }
}

void linear_light_derive(world *target)
{
    const hi_lighting *given = &target->lighting;
    hi_lighting *linear = &target->info.physical.lighting;
    const hi_color ambient = mixed(given->sky_ambient, 0.5, given->ground_ambient, 0.5);
    if (target->stated.sky) {
        target->info.physical.sky = target->sky;
    }
    if (!target->stated.environment) {
        choose_environment(target);
    }
    if (!target->stated.sun_lux) {
        linear->sun = added_by(given->sun, ambient);
    }
    if (target->stated.ambient) {
        linear->headlight = added_by(given->headlight, ambient);
    }
    for (size_t i = 0; i < given->point_count; i++) {
        target->linear_lights[i] = given->points[i];
        target->linear_lights[i].color = added_by(given->points[i].color, ambient);
    }
    linear->points = target->linear_lights;
    linear->point_count = given->point_count;
}
