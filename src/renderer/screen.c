#include "renderer/screen.h"

#include "math/quantize.h"

/* A far plane at infinity is treated as lying this many times as far as the near one. */
#define DEEPEST_RATIO 1e7

screen screen_of(const hi_frame_desc *desc)
{
    const hi_rect whole = {0, 0, desc->target.width, desc->target.height};
    const hi_rect viewport =
        desc->viewport.width > 0 && desc->viewport.height > 0 ? desc->viewport : whole;
    const int32_t left = max32(viewport.x, 0);
    const int32_t top = max32(viewport.y, 0);
    const int64_t right = min64((int64_t)viewport.x + viewport.width, whole.width);
    const int64_t bottom = min64((int64_t)viewport.y + viewport.height, whole.height);
    const bool all_depths = desc->depth_near == 0 && desc->depth_far == 0;
    return (screen){viewport,
                    {left, top, (int32_t)max64(right - left, 0), (int32_t)max64(bottom - top, 0)},
                    desc->depth_near,
                    all_depths ? 1 : desc->depth_far};
}

depth30 farthest_depth(const screen *where)
{
    return quantize(1 - where->depth_far, RATIO_ONE, 0, 1) + DEPTH_FAR;
}

static hi_vec3 unproject(const hi_mat4 *from_clip, double x, double y, double z, double least_w)
{
    const hi_vec4 point = hi_mat4_apply(*from_clip, (hi_vec4){x, y, z, 1});
    return hi_vec3_scale((hi_vec3){point.x, point.y, point.z}, 1 / fmax(point.w, least_w));
}

static void measure_volume(eye_space *space)
{
    const double near_w = space->from_clip.m[3][3];
    const double least_w = near_w / DEEPEST_RATIO;
    double reach = 0;
    space->least_w = near_w;
    for (int32_t corner = 0; corner < 8; corner++) {
        const hi_vec4 ndc = {corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : 0, 1};
        const hi_vec3 point = unproject(&space->from_clip, ndc.x, ndc.y, ndc.z, least_w);
        space->least_w =
            clamp_real(hi_mat4_apply(space->from_clip, ndc).w, least_w, space->least_w);
        reach = fmax(reach, hi_vec3_length(point));
    }
    space->units = (1 << EYE_BITS) / reach;
    space->near_over_far =
        clamp_real((near_w + space->from_clip.m[3][2]) / near_w, 1 / DEEPEST_RATIO, 1);
    space->forward = hi_vec3_unit(hi_vec3_sub(unproject(&space->from_clip, 0, 0, 0.5, least_w),
                                              unproject(&space->from_clip, 0, 0, 0, least_w)));
    space->valid = near_w > 0 && isfinite(space->units) && space->units > 0;
}

eye_space eye_space_of(const hi_mat4 *view)
{
    eye_space space = {.near_over_far = 1};
    hi_mat4 inverse;
    if (!hi_mat4_invert(*view, &inverse)) {
        return space;
    }
    /* The eye is the point that has x = y = w = 0. */
    space.parallel = !(fabs(inverse.m[3][2]) > 1e-6 * fabs(inverse.m[3][3]));
    const int32_t column = space.parallel ? 3 : 2;
    space.origin =
        hi_vec3_scale((hi_vec3){inverse.m[0][column], inverse.m[1][column], inverse.m[2][column]},
                      1 / inverse.m[3][column]);
    space.to_clip = hi_mat4_mul(*view, hi_mat4_translation(space.origin));
    if (hi_mat4_invert(space.to_clip, &space.from_clip)) {
        measure_volume(&space);
    }
    return space;
}
