#include "app/inspector/stages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Of the film as it is drawn, where the cuboid's depth is 1. */
static const double film_thickness = 1.0 / 512;
/* Unhinging would bring back mirrored what lies behind the eye, so it waits until clipping is done.
 */
static const double clipped_at = INSPECTOR_SCALE + 0.3;

const char *inspector_stage_name(inspector_stage stage)
{
    static const char *const names[] = {"world", "translate", "rotate", "shear",
                                        "scale", "unhinge",   "project"};
    return (size_t)stage <= INSPECTOR_LAST_STAGE ? names[stage] : NULL;
}

bool inspector_stage_parse(const char *text, double *position)
{
    for (inspector_stage stage = INSPECTOR_WORLD; stage <= INSPECTOR_LAST_STAGE; stage++) {
        if (strcmp(text, inspector_stage_name(stage)) == 0) {
            *position = stage;
            return true;
        }
    }
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end != text && *end == '\0' && number >= 0 && number <= INSPECTOR_LAST_STAGE) {
        *position = number;
        return true;
    }
    return false;
}

static double eased(double position, double start, double end)
{
    const double t = fmin(fmax((position - start) / (end - start), 0), 1);
    return t * t * (3 - 2 * t);
}

double stage_progress(double position, inspector_stage stage)
{
    return eased(position, stage == INSPECTOR_UNHINGE ? clipped_at : (double)stage - 1, stage);
}

double stage_clipping(double position)
{
    return eased(position, INSPECTOR_SCALE, clipped_at);
}

/* A power, bit by bit from square roots, which every CPU rounds alike. */
double stage_partial_factor(double base, double share)
{
    double result = 1;
    for (int32_t bit = 0; bit < 32; bit++) {
        if (share >= 1) {
            result *= base;
            share -= 1;
        }
        base = sqrt(base);
        share *= 2;
    }
    return result;
}

static hi_mat4 partial_linear(hi_mat4 matrix, double share)
{
    for (size_t row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            matrix.m[row][column] = share * matrix.m[row][column] + (row == column ? 1 - share : 0);
        }
    }
    return matrix;
}

/* The axis is read from the symmetric part, which, unlike the rest, survives a half turn. */
static hi_vec3 rotation_axis(const hi_mat4 *rotation, double cosine)
{
    size_t best = 0;
    for (size_t i = 1; i < 3; i++) {
        best = rotation->m[i][i] > rotation->m[best][best] ? i : best;
    }
    double axis[3];
    for (size_t i = 0; i < 3; i++) {
        axis[i] = rotation->m[i][best] + rotation->m[best][i] - (i == best ? 2 * cosine : 0);
    }
    return hi_vec3_unit((hi_vec3){axis[0], axis[1], axis[2]});
}

hi_mat4 stage_partial_rotation(hi_mat4 rotation, double share)
{
    if (share == 1) {
        return rotation;
    }
    const hi_mat4 r = rotation;
    const double cosine = (r.m[0][0] + r.m[1][1] + r.m[2][2] - 1) / 2;
    const hi_vec3 skew = {r.m[2][1] - r.m[1][2], r.m[0][2] - r.m[2][0], r.m[1][0] - r.m[0][1]};
    const hi_vec3 axis = rotation_axis(&r, cosine);
    return hi_mat4_rotation(axis, share * hi_atan2(hi_vec3_dot(skew, axis) / 2, cosine));
}

/* By equal ratios, since factors may be in the millions. An eye behind the view plane makes x and
 * y both negative, which is a half turn. */
static hi_mat4 partial_scaling(hi_mat4 scaling, double share)
{
    const hi_vec3 factors = {stage_partial_factor(fabs(scaling.m[0][0]), share),
                             stage_partial_factor(fabs(scaling.m[1][1]), share),
                             stage_partial_factor(scaling.m[2][2], share)};
    const double turn = scaling.m[0][0] < 0 ? 180 * share : 0;
    return hi_mat4_mul(hi_mat4_rotation((hi_vec3){0, 0, 1}, turn), hi_mat4_scaling(factors));
}

/* The share of the unhinging matrix at which the near face has grown by an even ratio. With the
 * plain share it would stay small until the very end. */
static double unhinge_share(const hi_view *view, double progress)
{
    const hi_mat4 *unhinge = &view->factors[HI_FACTOR_UNHINGE];
    const double k = unhinge->m[2][3] / unhinge->m[2][2];
    return k > 0 && k < 1 ? (1 - stage_partial_factor(k, progress)) / (1 - k) : progress;
}

static hi_mat4 scaling_z(double factor)
{
    return hi_mat4_scaling((hi_vec3){1, 1, factor});
}

static hi_mat4 step(const hi_view *view, inspector_stage stage, double position, bool as_drawn)
{
    const hi_mat4 *factors = view->factors;
    const double done = stage_progress(position, stage);
    switch (stage) {
    case INSPECTOR_TRANSLATE:
        return partial_linear(factors[HI_FACTOR_TRANSLATE], done);
    case INSPECTOR_ROTATE:
        return stage_partial_rotation(factors[HI_FACTOR_ROTATE], done);
    case INSPECTOR_SHEAR:
        return partial_linear(hi_mat4_mul(factors[HI_FACTOR_SHEAR], factors[HI_FACTOR_CENTER]),
                              done);
    case INSPECTOR_SCALE:
        return partial_scaling(
            hi_mat4_mul(factors[HI_FACTOR_SCALE_FAR], factors[HI_FACTOR_SCALE_XY]), done);
    case INSPECTOR_UNHINGE:
        return partial_linear(hi_mat4_mul(scaling_z(as_drawn ? -1 : 1), factors[HI_FACTOR_UNHINGE]),
                              unhinge_share(view, done));
    case INSPECTOR_PROJECT:
        return scaling_z(1 - done + (as_drawn ? done * film_thickness : 0));
    default:
        return hi_mat4_identity();
    }
}

inspector_stage stage_at(double position)
{
    return (inspector_stage)ceil(position);
}

hi_mat4 stage_step(const hi_view *view, double position)
{
    return step(view, stage_at(position), position, false);
}

hi_mat4 stage_orientation(const hi_view *view, double position)
{
    return hi_mat4_mul(step(view, INSPECTOR_ROTATE, position, false),
                       step(view, INSPECTOR_TRANSLATE, position, false));
}

static hi_mat4 mapping(const hi_view *view, double position, bool as_drawn)
{
    hi_mat4 product = hi_mat4_identity();
    for (inspector_stage stage = INSPECTOR_SHEAR; stage <= INSPECTOR_LAST_STAGE; stage++) {
        product = hi_mat4_mul(step(view, stage, position, as_drawn), product);
    }
    return product;
}

hi_mat4 stage_mapping(const hi_view *view, double position)
{
    return mapping(view, position, false);
}

hi_mat4 stage_drawn_mapping(const hi_view *view, double position)
{
    return mapping(view, position, true);
}
