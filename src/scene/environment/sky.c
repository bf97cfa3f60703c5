/* The light of the sky that kernels/light/sky.c draws, without the sun's disc and the stars. */
#include "math/direction.h"
#include "math/quantize.h"
#include "math/srgb.h"
#include "scene/environment/source.h"

#define CURVE_STEPS 256
#define LN_2 0.6931

typedef struct sky_model {
    const hi_sky *sky;
    hi_vec3 to_sun;
    double to_linear[CURVE_STEPS + 2]; /* The exact curve takes longer than all the rest. */
} sky_model;

static double ease_out(double x)
{
    const double rest = 1 - clamp_real(x, 0, 1);
    return 1 - rest * rest * (rest * rest);
}

static double decay(double x)
{
    double power = 1 - LN_2 * clamp_real(x, 0, 1);
    for (int32_t squaring = 0; squaring < 5; squaring++) {
        power *= power;
    }
    return power;
}

static double decoded(const sky_model *model, double encoded)
{
    const double place = clamp_real(encoded, 0, 1) * CURVE_STEPS;
    const int32_t step = (int32_t)place;
    const double *ends = model->to_linear + step;
    return ends[0] + (ends[1] - ends[0]) * (place - step);
}

static hi_color sky_radiance(const void *context, hi_vec3 direction)
{
    const sky_model *model = context;
    const hi_sky *sky = model->sky;
    const double above = ease_out(direction.y), below = ease_out(-2 * direction.y);
    const double level = 1 - above - below;
    const double square = 2 - 2 * hi_vec3_dot(direction, model->to_sun);
    const double glow = (decay(square * 8) / 2 + decay(square / 4) * 5 / 16) * (1 - below);
    return (hi_color){decoded(model, sky->zenith.r * above + sky->horizon.r * level +
                                         sky->ground.r * below + sky->sun_glow.r * glow),
                      decoded(model, sky->zenith.g * above + sky->horizon.g * level +
                                         sky->ground.g * below + sky->sun_glow.g * glow),
                      decoded(model, sky->zenith.b * above + sky->horizon.b * level +
                                         sky->ground.b * below + sky->sun_glow.b * glow)};
}

void draw_sky(const hi_environment_desc *desc, thread_pool *pool, const source_map *map)
{
    sky_model model = {.sky = desc->sky, .to_sun = sun_direction_or_default(desc->sun_direction)};
    for (int32_t step = 0; step < CURVE_STEPS + 2; step++) {
        model.to_linear[step] = srgb_to_linear((double)step / CURVE_STEPS);
    }
    draw_function(sky_radiance, &model, pool, map);
}
