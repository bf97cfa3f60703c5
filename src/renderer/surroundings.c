#include "renderer/surroundings.h"

#include "math/quantize.h"

#include <stdlib.h>

environment_axes environment_axes_of(hi_vec3 up, double turn)
{
    const hi_vec3 near_x = fabs(up.x) < 0.9 ? (hi_vec3){1, 0, 0} : (hi_vec3){0, -up.x, 0};
    const hi_vec3 unturned_z = hi_vec3_unit(hi_vec3_cross(near_x, up));
    const hi_vec3 z = hi_mat4_point(hi_mat4_rotation(up, isfinite(turn) ? turn : 0), unturned_z);
    const hi_vec3 x = hi_vec3_cross(up, z);
    return (environment_axes){{{x.x, x.y, x.z}, {up.x, up.y, up.z}, {z.x, z.y, z.z}}};
}

static irradiance_form in_world(const irradiance_form *form, const environment_axes *frame)
{
    irradiance_form turned = {.constant = form->constant};
    for (int32_t i = 0; i < 9; i++) {
        const int32_t row = i / 3, column = i % 3;
        turned.linear[column] += form->linear[row] * frame->along[row][column];
        for (int32_t j = 0; j < 9; j++) {
            turned.quadratic[row][column] += form->quadratic[j / 3][j % 3] *
                                             frame->along[j / 3][row] * frame->along[j % 3][column];
        }
    }
    return turned;
}

static void pack_harmonics(irradiance_form form, int32_t channel, triple16 harmonics[HARMONICS])
{
    const double mean = (form.quadratic[0][0] + form.quadratic[1][1] + form.quadratic[2][2]) / 3;
    const double terms[HARMONICS] = {form.constant + mean,
                                     form.linear[0],
                                     form.linear[1],
                                     form.linear[2],
                                     2 * form.quadratic[0][1],
                                     2 * form.quadratic[1][2],
                                     2 * form.quadratic[2][0],
                                     form.quadratic[0][0] - mean,
                                     form.quadratic[1][1] - mean};
    for (int32_t i = 0; i < HARMONICS; i++) {
        harmonics[i][channel] = pair16_twice(quantize(terms[i], LIGHT_ONE, -7.99, 7.99));
    }
}

/* No harmonic is ever greater than 1. */
static int32_t headroom_of(triple16 harmonics[HARMONICS])
{
    int32_t most = 1;
    for (int32_t channel = 0; channel < 3; channel++) {
        int32_t sum = 0;
        for (int32_t i = 0; i < HARMONICS; i++) {
            sum += abs(harmonics[i][channel] >> 16);
        }
        most = max32(most, sum);
    }
    return max32(15 - bit_length((uint64_t)most), 0);
}

/* An environment with no maps. */
static hi_environment hemispheres_of(hi_color sky_color, hi_color ground_color)
{
    double colors[2][3] = {{sky_color.r, sky_color.g, sky_color.b},
                           {ground_color.r, ground_color.g, ground_color.b}};
    hi_environment result = {.unit = 0};
    for (int32_t i = 0; i < 6; i++) {
        colors[i / 3][i % 3] = clamp_real(colors[i / 3][i % 3], 0, 0x1p100);
        result.unit = fmax(result.unit, colors[i / 3][i % 3]);
    }
    for (int32_t channel = 0; result.unit > 0 && channel < 3; channel++) {
        result.irradiance[channel].constant =
            (colors[0][channel] + colors[1][channel]) / 2 / result.unit;
        result.irradiance[channel].linear[1] =
            (colors[0][channel] - colors[1][channel]) / 2 / result.unit;
    }
    return result;
}

double surroundings_level(const hi_lighting *lighting)
{
    if (lighting->environment == NULL) {
        return hemispheres_of(lighting->sky_ambient, lighting->ground_ambient).unit;
    }
    return lighting->environment->unit *
           (lighting->environment_strength != 0 ? lighting->environment_strength : 1);
}

hi_environment environment_of(const hi_lighting *lighting)
{
    return lighting->environment != NULL
               ? *lighting->environment
               : hemispheres_of(lighting->sky_ambient, lighting->ground_ambient);
}

surroundings surroundings_of(const hi_lighting *lighting, hi_vec3 up, double exposure)
{
    const hi_environment *given = lighting->environment;
    const hi_environment source = environment_of(lighting);
    const double one =
        clamp_real(surroundings_level(lighting) * exposure, 0, 1 << MOST_SURROUNDINGS_EXPONENT);
    const environment_axes frame = environment_axes_of(up, lighting->environment_turn);
    surroundings result = {.shine = one > 0,
                           .maps = given != NULL ? &given->maps : NULL,
                           .exponent = clamp32(binary_exponent(one), LEAST_SURROUNDINGS_EXPONENT,
                                               MOST_SURROUNDINGS_EXPONENT)};
    result.gain = quantize_gain(ldexp(one, -result.exponent));
    for (int32_t channel = 0; channel < 3; channel++) {
        pack_harmonics(in_world(&source.irradiance[channel], &frame), channel, result.harmonics);
    }
    result.headroom = headroom_of(result.harmonics);
    for (int32_t i = 0; i < 9; i++) {
        result.to_maps[i / 3][i % 3] =
            pair16_twice(quantize(frame.along[i / 3][i % 3], GAIN_ONE, -1, 1));
    }
    return result;
}
