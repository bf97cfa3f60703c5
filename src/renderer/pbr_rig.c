#include "renderer/pbr_rig.h"

#include "math/constants.h"
#include "math/quantize.h"
#include "renderer/bounce/bounce.h"
#include "renderer/lighting.h"
#include "renderer/surroundings.h"

/* A lamp ends where it would give a white surface less light than this: under two levels. */
#define FAINTEST_LIGHT (1.0 / 2048)

typedef struct rig_builder {
    const screen *where;
    const eye_space *space;
    light_rig *rig;
    pbr_rig *pbr;
} rig_builder;

static magnitude magnitude_of(double value)
{
    const double bounded = clamp_real(value, 0x1p-200, 0x1p200);
    const int32_t exponent = binary_exponent(bounded);
    return (magnitude){pair16_twice(quantize_gain(ldexp(bounded, -exponent))),
                       pair16_twice(exponent)};
}

/* Returns the brightest channel, by which the colour is divided; 0 if it gives no light. */
static double split_color(hi_color color, triple16 gains)
{
    const double brightest = clamp_real(fmax(color.r, fmax(color.g, color.b)), 0, 0x1p200);
    const double scale = brightest > 0 ? 1 / brightest : 0;
    gains[0] = pair16_twice(quantize_gain(color.r * scale));
    gains[1] = pair16_twice(quantize_gain(color.g * scale));
    gains[2] = pair16_twice(quantize_gain(color.b * scale));
    return brightest;
}

/* False if it gives no light. */
static bool aim_distant(hi_vec3 to_light, hi_color color, double factor, distant_light *light)
{
    const double strength = split_color(color, light->color) * factor;
    light->strength = magnitude_of(strength);
    pack_direction(to_light, light->to_light);
    return strength > 0 && fabs(hi_vec3_length(hi_vec3_unit(to_light)) - 1) < 0.5;
}

static void add_distant(pbr_rig *pbr, hi_vec3 direction, hi_color color, double factor)
{
    pbr->distant_count +=
        aim_distant(hi_vec3_scale(direction, -1), color, factor, &pbr->distant[pbr->distant_count]);
}

/* Returns the eye_coords in a world unit, or 0 if the lamp was left out. */
static double add_lamp(const rig_builder *builder, hi_vec3 position, double range, pbr_lamp lamp)
{
    const eye_space *space = builder->space;
    light_rig *rig = builder->rig;
    const double beyond_view =
        hi_vec3_length(hi_vec3_sub(position, space->origin)) + (2 << EYE_BITS) / space->units;
    const double units = place_lamp(position, fmin(range, beyond_view), builder->where, space,
                                    &rig->points[rig->point_count]);
    if (units > 0) {
        lamp.per_squared_range = magnitude_of(1 / (range * units * range * units));
        builder->pbr->lamps[rig->point_count++] = lamp;
    }
    return units;
}

static void add_point(const rig_builder *builder, const hi_point_light *source, double exposure)
{
    pbr_lamp lamp = {0};
    const double strength = split_color(source->color, lamp.color) * exposure;
    lamp.strength = magnitude_of(strength);
    if (strength > 0 && source->range > 0) {
        add_lamp(builder, source->position, source->range, lamp);
    }
}

/* Between two unit vectors that many degrees apart. */
static double gap_at(double degrees)
{
    return 2 * hi_sin(degrees / 2);
}

static void shape_spot(const hi_light *source, pbr_lamp *lamp)
{
    const double outer = gap_at(clamp_real(source->outer_angle, 0.1, 90));
    const double inner = gap_at(clamp_real(source->inner_angle, 0, 90)) / outer;
    lamp->is_spot = true;
    pack_direction(hi_vec3_scale(source->direction, -1), lamp->from_axis);
    lamp->to_outer_cone = factor_for(quantize(outer, UNIT_ONE, 0, 1.5), UNIT_ONE);
    lamp->per_penumbra = magnitude_of(1 / fmax(1 - inner * inner, 1.0 / 256));
}

static void add_light(const rig_builder *builder, const hi_light *source, double exposure)
{
    const double factor = source->intensity * exposure / PI;
    if (source->kind == HI_LIGHT_DIRECTIONAL) {
        add_distant(builder->pbr, source->direction, source->color, factor);
        return;
    }
    pbr_lamp lamp = {.is_physical = true};
    const double strength = split_color(source->color, lamp.color) * factor;
    if (!(strength > 0)) {
        return;
    }
    if (source->kind == HI_LIGHT_SPOT) {
        shape_spot(source, &lamp);
    }
    const double range =
        fmin(source->range > 0 ? source->range : INFINITY, sqrt(strength / FAINTEST_LIGHT));
    const double units = add_lamp(builder, source->position, range, lamp);
    if (units > 0) {
        builder->pbr->lamps[builder->rig->point_count - 1].strength =
            magnitude_of(strength * units * units);
    }
}

void build_pbr_rig(const hi_frame_desc *desc, const screen *where, const eye_space *space,
                   light_rig *rig, pbr_rig *pbr)
{
    const hi_lighting *lighting = desc->lighting;
    const double exposure = desc->exposure == 0 ? 1 : fmin(desc->exposure, 0x1p100);
    const rig_builder builder = {where, space, rig, pbr};
    pbr->around = surroundings_of(lighting, up_of(desc), exposure);
    build_bounce_rig(lighting->bounce, &pbr->around, exposure, space, &pbr->bounce);
    pbr->curve = (display_curve){desc->tone == HI_TONE_NEUTRAL, desc->dither};
    pbr->exposure = magnitude_of(exposure);
    pbr->has_sun = aim_distant(sun_direction_of(desc), lighting->sun, exposure, &pbr->sun);
    pbr->mirror = NULL;
    pbr->glare = NULL;
    pbr->distant_count = rig->point_count = 0;
    add_distant(pbr, space->forward, lighting->headlight, exposure);
    for (size_t i = 0; i < lighting->point_count; i++) {
        add_point(&builder, &lighting->points[i], exposure);
    }
    for (size_t i = 0; i < lighting->light_count; i++) {
        add_light(&builder, &lighting->lights[i], exposure);
    }
}
