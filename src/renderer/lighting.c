#include "renderer/lighting.h"

#include "math/quantize.h"

#define BRIGHTEST 4

static const hi_lighting studio = {.sun = {0.75, 0.72, 0.66},
                                   .sky_ambient = {0.28, 0.31, 0.36},
                                   .ground_ambient = {0.17, 0.15, 0.14},
                                   .headlight = {0.25, 0.25, 0.25}};

/* The light of HI_SHADE_GOURAUD, for when shadows make it a matter for each pixel. */
static const hi_lighting plain_sun = {.sun = {0.75, 0.75, 0.75},
                                      .sky_ambient = {0.25, 0.25, 0.25},
                                      .ground_ambient = {0.25, 0.25, 0.25}};

static hi_vec3 direction_or(hi_vec3 given, hi_vec3 fallback)
{
    const double length = hi_vec3_length(given);
    return hi_vec3_unit(length > 0 && isfinite(length) ? given : fallback);
}

hi_vec3 sun_direction_of(const hi_frame_desc *desc)
{
    return direction_or(desc->sun_direction, (hi_vec3){0.4, 0.8, 0.45});
}

static hi_vec3 up_of(const hi_frame_desc *desc)
{
    return direction_or(desc->up, (hi_vec3){0, 1, 0});
}

static void pack_color(hi_color color, double one, triple16 result)
{
    result[0] = pair16_of(quantize(color.b, one, -BRIGHTEST, BRIGHTEST),
                          quantize(color.r, one, -BRIGHTEST, BRIGHTEST));
    result[1] = pair16_of(quantize(color.g, one, -BRIGHTEST, BRIGHTEST), 0);
}

static void pack_direction(hi_vec3 direction, triple16 result)
{
    unit14 unit[3];
    quantize_direction(direction, unit);
    result[0] = pair16_of(unit[0], unit[1]);
    result[1] = pair16_of(unit[2], 0);
}

static hi_color mix_colors(hi_color a, double share_of_a, hi_color b, double share_of_b)
{
    return (hi_color){a.r * share_of_a + b.r * share_of_b, a.g * share_of_a + b.g * share_of_b,
                      a.b * share_of_a + b.b * share_of_b};
}

/* The factor that takes `length`, which is at least 1, to UNIT_ONE. */
static scale_factor to_unit(eye_coord length)
{
    const int32_t shift = 15 - bit_length((uint64_t)length);
    return (scale_factor){quantize_gain(ldexp(UNIT_ONE, -shift) / length), shift};
}

static unprojection unprojection_of(const screen *where, const eye_space *space)
{
    const hi_mat4 from_pixels = hi_mat4_mul(space->from_clip, ndc_from_pixels(where));
    /* The divisor is greatest on the near plane. Keeping it to 2^28 there leaves the forms room. */
    const double scale = 0x1p28 * (where->depth_far - where->depth_near) / space->from_clip.m[3][3];
    unprojection result = {.divisor = linear_form_of(from_pixels.m[3], scale)};
    for (int32_t axis = 0; axis < 3; axis++) {
        result.numerator[axis] =
            linear_form_of(from_pixels.m[axis], scale * space->units / RATIO_ONE);
    }
    return result;
}

/* The pixels under the cube around a light, or all of them if that reaches behind the eye. */
static pixel_rect reach_of(hi_vec3 center, double range, const screen *where,
                           const eye_space *space)
{
    hi_box box = hi_box_empty();
    int32_t behind = 0;
    for (int32_t corner = 0; corner < 8; corner++) {
        const hi_vec4 point =
            hi_mat4_apply(space->to_clip, (hi_vec4){center.x + (corner & 1 ? range : -range),
                                                    center.y + (corner & 2 ? range : -range),
                                                    center.z + (corner & 4 ? range : -range), 1});
        behind += !(point.w > 0);
        box = hi_box_include(box, (hi_vec3){point.x / point.w, -point.y / point.w, 0});
    }
    if (behind > 0) {
        return (pixel_rect){0, 0, behind < 8 ? HI_MAX_FRAME_SIZE : -1, HI_MAX_FRAME_SIZE};
    }
    const hi_rect viewport = where->viewport;
    const int32_t x = viewport.x - where->visible.x;
    const int32_t y = viewport.y - where->visible.y;
    return (pixel_rect){x + quantize(box.min.x + 1, viewport.width / 2.0, -1, 3) - 1,
                        y + quantize(box.min.y + 1, viewport.height / 2.0, -1, 3) - 1,
                        x + quantize(box.max.x + 1, viewport.width / 2.0, -1, 3),
                        y + quantize(box.max.y + 1, viewport.height / 2.0, -1, 3)};
}

static void add_point_light(const hi_point_light *source, const screen *where,
                            const eye_space *space, light_rig *rig)
{
    const double limit = 0x1.7p30; /* An offset to any visible point then still fits. */
    const hi_vec3 center = hi_vec3_sub(source->position, space->origin);
    if (!(source->range * space->units >= 1 && isfinite(hi_vec3_length(center)))) {
        return;
    }
    /* A light beyond the limit is drawn in along its line, its range with it. */
    const double units = fmin(space->units, limit / fmax(hi_vec3_length(center), source->range));
    point_light *lamp = &rig->points[rig->point_count++];
    *lamp = (point_light){.position = {quantize(center.x * units, 1, -limit, limit),
                                       quantize(center.y * units, 1, -limit, limit),
                                       quantize(center.z * units, 1, -limit, limit)},
                          .range = quantize(source->range * units, 1, 1, limit),
                          .reach = reach_of(center, source->range, where, space)};
    lamp->to_unit = to_unit(lamp->range);
    pack_color(source->color, LIGHT_ONE, lamp->color);
}

static void add_lights(const hi_lighting *lighting, const screen *where, const eye_space *space,
                       light_rig *rig)
{
    pack_color(lighting->sun, LIGHT_ONE, rig->sun);
    pack_color(lighting->headlight, LIGHT_ONE, rig->headlight);
    pack_color(mix_colors(lighting->sky_ambient, 0.5, lighting->ground_ambient, 0.5), LIGHT_ONE,
               rig->ambient);
    pack_color(mix_colors(lighting->sky_ambient, 0.5, lighting->ground_ambient, -0.5), LIGHT_ONE,
               rig->ambient_tilt);
    for (size_t i = 0; i < lighting->point_count; i++) {
        add_point_light(&lighting->points[i], where, space, rig);
    }
}

static void add_fog(const hi_fog *fog, const eye_space *space, light_rig *rig)
{
    const double limit = 0x1p30;
    rig->foggy = fog->end > fog->start;
    rig->fog_color = quantize_color(fog->color);
    rig->fog_start = quantize(fog->start * space->units, 1, -limit, limit);
    /* Fog that ends far beyond the view keeps its slope, and is merely never reached in full. */
    const double depth = clamp_real((fog->end - fog->start) * space->units, 1, 0x1p50);
    rig->fog_depth = quantize(depth, 1, 1, 0x1.8p30);
    rig->fog_to_unit = to_unit(rig->fog_depth);
    rig->fog_to_unit.mantissa = quantize(rig->fog_depth / depth, rig->fog_to_unit.mantissa, 0, 1);
}

void build_light_rig(const hi_frame_desc *desc, const screen *where, const eye_space *space,
                     bool lit, light_rig *rig)
{
    rig->to_eye = unprojection_of(where, space);
    rig->lit = lit;
    rig->plain = desc->shade != HI_SHADE_PHONG;
    rig->parallel = space->parallel;
    rig->shadow.map = NULL;
    rig->point_count = 0;
    pack_direction(hi_vec3_scale(space->forward, -1), rig->to_viewer);
    pack_direction(sun_direction_of(desc), rig->to_sun);
    pack_direction(up_of(desc), rig->up);
    const hi_lighting *own = desc->lighting != NULL ? desc->lighting : &studio;
    add_lights(rig->plain ? &plain_sun : own, where, space, rig);
    add_fog(&desc->fog, space, rig);
}

/* Columns 0, 1 and 3 give the direction of the ray through x and y. In a parallel view all rays are
 * the same, so the sky is drawn as a moderate perspective would show it. */
static hi_mat4 rays_from_ndc(const eye_space *space)
{
    hi_mat4 rays = space->from_clip;
    const hi_vec3 upward = {rays.m[0][1], rays.m[1][1], rays.m[2][1]};
    const hi_vec3 ahead = hi_vec3_scale(space->forward, 2 * hi_vec3_length(upward));
    const double center[3] = {ahead.x, ahead.y, ahead.z};
    for (int32_t axis = 0; axis < 3; axis++) {
        rays.m[axis][2] = 0;
        rays.m[axis][3] = space->parallel ? center[axis] : rays.m[axis][3];
    }
    return rays;
}

static double column_length(const hi_mat4 *matrix, int32_t column)
{
    return hi_vec3_length(
        (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]});
}

sky_rig sky_rig_of(const hi_frame_desc *desc, const screen *where, const eye_space *space)
{
    const hi_sky *sky = desc->sky;
    const hi_mat4 rays = rays_from_ndc(space);
    const hi_mat4 from_pixels = hi_mat4_mul(rays, ndc_from_pixels(where));
    const double longest =
        column_length(&rays, 0) + column_length(&rays, 1) + column_length(&rays, 3);
    const double pixel_angle =
        2 * column_length(&rays, 1) / column_length(&rays, 3) / where->viewport.height;
    sky_rig rig = {.has_sun = quantize_color(sky->sun_glow) != 0,
                   .stars = quantize(sky->stars, 256, 0, 1),
                   .star_bits =
                       bit_length((uint64_t)quantize(2.5 * pixel_angle, UNIT_ONE, 1e-3, 1))};
    for (int32_t axis = 0; axis < 3; axis++) {
        /* Small enough that the step from pixel to pixel fits even in a frame of one pixel. */
        rig.ray[axis] =
            linear_form_of(from_pixels.m[axis],
                           0x1p14 * min32(where->viewport.width, where->viewport.height) / longest);
    }
    pack_direction(up_of(desc), rig.up);
    pack_direction(sun_direction_of(desc), rig.to_sun);
    pack_color(mix_colors(sky->zenith, 1, sky->horizon, -1), 255 << 4, rig.to_zenith);
    pack_color(sky->horizon, 255 << 4, rig.horizon);
    pack_color(mix_colors(sky->ground, 1, sky->horizon, -1), 255 << 4, rig.to_ground);
    pack_color(sky->sun_glow, 255 << 4, rig.glow);
    return rig;
}
