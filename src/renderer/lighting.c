#include "renderer/lighting.h"

#include "math/direction.h"
#include "math/quantize.h"
#include "renderer/unproject.h"

#define BRIGHTEST 4

static const hi_lighting studio = {.sun = {0.75, 0.72, 0.66},
                                   .sky_ambient = {0.28, 0.31, 0.36},
                                   .ground_ambient = {0.17, 0.15, 0.14},
                                   .headlight = {0.25, 0.25, 0.25}};

/* The light of HI_SHADE_GOURAUD, for when shadows make it a matter for each pixel. */
static const hi_lighting plain_sun = {.sun = {0.75, 0.75, 0.75},
                                      .sky_ambient = {0.25, 0.25, 0.25},
                                      .ground_ambient = {0.25, 0.25, 0.25}};

/* The same with fill_light. It is grey, as light at a vertex has one channel. */
static const hi_lighting filled_sun = {.sun = {0.45, 0.45, 0.45},
                                       .sky_ambient = {0.56, 0.56, 0.56},
                                       .ground_ambient = {0.36, 0.36, 0.36},
                                       .headlight = {0.28, 0.28, 0.28}};

hi_vec3 sun_direction_of(const hi_frame_desc *desc)
{
    return sun_direction_or_default(desc->sun_direction);
}

hi_vec3 up_of(const hi_frame_desc *desc)
{
    return direction_or(desc->up, (hi_vec3){0, 1, 0});
}

static void pack_color(hi_color color, double one, triple16 result)
{
    result[0] = pair16_twice(quantize(color.r, one, -BRIGHTEST, BRIGHTEST));
    result[1] = pair16_twice(quantize(color.g, one, -BRIGHTEST, BRIGHTEST));
    result[2] = pair16_twice(quantize(color.b, one, -BRIGHTEST, BRIGHTEST));
}

void pack_direction(hi_vec3 direction, triple16 result)
{
    quantize_direction(direction, result);
    for (int32_t axis = 0; axis < 3; axis++) {
        result[axis] = pair16_twice(result[axis]);
    }
}

static hi_color mix_colors(hi_color a, double share_of_a, hi_color b, double share_of_b)
{
    return (hi_color){a.r * share_of_a + b.r * share_of_b, a.g * share_of_a + b.g * share_of_b,
                      a.b * share_of_a + b.b * share_of_b};
}

/* The shift that leaves a length at most 15 bits. */
static int32_t shift_to_halves(double length)
{
    return max32(binary_exponent(length) - 15, 0);
}

scale_factor factor_for(int32_t length, double result)
{
    const int32_t power = 1 << (15 - bit_length((uint64_t)length));
    return (scale_factor){length, power, quantize_gain(result / (length * power))};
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

double place_lamp(hi_vec3 position, double range, const screen *where, const eye_space *space,
                  point_light *lamp)
{
    const double limit = 0x1.7p30; /* An offset to any visible point then still fits. */
    const hi_vec3 center = hi_vec3_sub(position, space->origin);
    if (!(range * space->units >= 1 && isfinite(hi_vec3_length(center)))) {
        return 0;
    }
    /* A light beyond the limit is drawn in along its line, its range with it. */
    const double units = fmin(space->units, limit / fmax(hi_vec3_length(center), range));
    *lamp = (point_light){.position = {quantize(center.x * units, 1, -limit, limit),
                                       quantize(center.y * units, 1, -limit, limit),
                                       quantize(center.z * units, 1, -limit, limit)},
                          .down = shift_to_halves(range * units),
                          .reach = reach_of(center, range, where, space)};
    lamp->to_unit =
        factor_for(quantize(ldexp(range * units, -lamp->down), 1, 1, INT16_MAX), UNIT_ONE);
    return units;
}

static void add_point_light(const hi_point_light *source, const screen *where,
                            const eye_space *space, light_rig *rig)
{
    point_light *lamp = &rig->points[rig->point_count];
    if (place_lamp(source->position, source->range, where, space, lamp) > 0) {
        pack_color(source->color, LIGHT_ONE, lamp->color);
        rig->point_count++;
    }
}

static void add_lights(const hi_lighting *lighting, const screen *where, const eye_space *space,
                       light_rig *rig)
{
    pack_color(lighting->sun, LIGHT_ONE, rig->sun);
    pack_color(lighting->headlight, LIGHT_ONE, rig->headlight);
    rig->has_headlight = (rig->headlight[0] | rig->headlight[1] | rig->headlight[2]) != 0;
    pack_color(mix_colors(lighting->sky_ambient, 0.5, lighting->ground_ambient, 0.5), LIGHT_ONE,
               rig->ambient);
    pack_color(mix_colors(lighting->sky_ambient, 0.5, lighting->ground_ambient, -0.5), LIGHT_ONE,
               rig->ambient_tilt);
    for (size_t i = 0; i < lighting->point_count; i++) {
        add_point_light(&lighting->points[i], where, space, rig);
    }
}

static double fog_share(const hi_fog *fog, double distance)
{
    return clamp_real((distance - fog->start) / (fog->end - fog->start), 0, 1);
}

/* Distances are measured in 15 bits. Along a ray from the eye they may saturate once the fog is
 * complete; a parallel view also has wide offsets to the side, which must not. */
static fog_ramp fog_ramp_of(const hi_fog *fog, const eye_space *space)
{
    const double reach = 1 << EYE_BITS;
    const double top = space->parallel ? reach : clamp_real(fog->end * space->units, 1, reach);
    fog_ramp ramp = {.down = shift_to_halves(top)};
    const double step = ldexp(1, ramp.down) / space->units;
    ramp.start = quantize(fog->start / step, 1, 0, INT16_MAX - 1);
    const int32_t end = quantize(ceil(fog->end / step), 1, ramp.start + 1, INT16_MAX);
    ramp.least = ramp.start > 0 ? 0 : quantize(fog_share(fog, 0), UNIT_ONE, 0, 1);
    ramp.to_share =
        factor_for(end - ramp.start, fog_share(fog, end * step) * UNIT_ONE - ramp.least);
    pack_color(fog->color, BRIGHTNESS_WHITE, ramp.color);
    return ramp;
}

void build_light_rig(const hi_frame_desc *desc, const screen *where, const eye_space *space,
                     bool lit, light_rig *rig)
{
    rig->to_eye = unprojection_of(where, space);
    rig->to_viewer = viewer_fan(where, space);
    rig->lit = lit;
    rig->plain = desc->shade != HI_SHADE_PHONG;

    rig->shadow.map = rig->fine_shadow.map = NULL;
    rig->point_count = 0;

    pack_direction(sun_direction_of(desc), rig->to_sun);
    pack_direction(up_of(desc), rig->up);
    const hi_lighting *own = desc->lighting != NULL ? desc->lighting : &studio;
    const hi_lighting *plain = desc->fill_light ? &filled_sun : &plain_sun;
    add_lights(rig->plain ? plain : own, where, space, rig);
    rig->foggy = desc->fog.end > desc->fog.start;
    rig->fog = fog_ramp_of(&desc->fog, space);
}

static void quantize_light(hi_vec3 direction, double strength, unit14 result[3])
{
    const hi_vec3 unit = hi_vec3_unit(direction);
    result[0] = quantize(unit.x * strength, UNIT_ONE, -1, 1);
    result[1] = quantize(unit.y * strength, UNIT_ONE, -1, 1);
    result[2] = quantize(unit.z * strength, UNIT_ONE, -1, 1);
}

fill_rig fill_rig_of(const hi_frame_desc *desc, const eye_space *space)
{
    const double above = filled_sun.sky_ambient.g, below = filled_sun.ground_ambient.g;
    fill_rig rig = {.ambient = quantize((above + below) / 2, UNIT_ONE, 0, 1)};
    quantize_light(up_of(desc), (above - below) / 2, rig.tilt);
    quantize_light(sun_direction_of(desc), filled_sun.sun.g, rig.sun);
    quantize_light(space->forward, -filled_sun.headlight.g, rig.eye);
    return rig;
}

sky_rig sky_rig_of(const hi_frame_desc *desc, const screen *where, const eye_space *space)
{
    const hi_sky *sky = desc->sky;
    sky_rig rig = {.has_sun = quantize_color(sky->sun_glow) != 0,
                   .stars = quantize_gain(sky->stars)};
    const double pixel_angle = sky_fan(where, space, &rig.rays);
    rig.star_bits = bit_length((uint64_t)quantize(2.5 * pixel_angle, UNIT_ONE, 1e-3, 1));
    pack_direction(up_of(desc), rig.up);
    pack_direction(sun_direction_of(desc), rig.to_sun);
    pack_color(mix_colors(sky->zenith, 1, sky->horizon, -1), BRIGHTNESS_WHITE, rig.to_zenith);
    pack_color(sky->horizon, BRIGHTNESS_WHITE, rig.horizon);
    pack_color(mix_colors(sky->ground, 1, sky->horizon, -1), BRIGHTNESS_WHITE, rig.to_ground);
    pack_color(sky->sun_glow, BRIGHTNESS_WHITE, rig.glow);
    return rig;
}
