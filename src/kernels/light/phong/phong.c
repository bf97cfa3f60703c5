/* Blinn-Phong lighting, on colours as they are stored. */
#include "kernels/declare.h"
#include "kernels/light/phong/lamps.h"
#include "kernels/light/survey.h"

/* Above the knee, brightness bends along a parabola, and reaches white at 1.3. */
#define KNEE_BEND 7
#define KNEE (BRIGHTNESS_WHITE - 32768 / 4 / KNEE_BEND)

/* Reads the normals, and sorts the blocks by what their surfaces ask for. */
VECTOR_OP void read_surfaces(const light_rig *rig, const surface_planes *planes, phong_round *round,
                             bool may_be_unlit, bool may_be_glossy)
{
    const pixel_round *pixels = &round->base.pixels;
    const half3 to_sun = doubled_direction(rig->to_sun);
    block *const normal_xy = planes->normal_xy;
    block *const normal_z = planes->normal_z;
    block_set lit = 0, partly_unlit = 0, glossy = 0, sunny = 0;
    /* Backwards, so that each block's bit can be shifted in. */
    for (uint64_t i = (uint64_t)pixels->count; i-- > 0;) {
        bool is_lit = !may_be_unlit, is_unlit = false, is_glossy = false, is_sunny = false;
        FOR_PACKS(pack)
        {
            surface *at = &round->surfaces[i][pack];
            const split_words xy = load_pack(block_in(normal_xy, pixels, i), pack);
            const split_words z = load_pack(block_in(normal_z, pixels, i), pack);
            const vint live = live_halves(pixels->live[i], pack);
            const vint takes_light = may_be_unlit ? live & ~p_sign(z.high) : live;
            const half3 normal = restored_to_unit(
                half3_clamp((half3){xy.low, xy.high, z.low}, -INT16_MAX, INT16_MAX), takes_light);
            const vint cosine = positive_cosine(normal, to_sun) & takes_light;
            at->normal = normal;
            at->specular_word = may_be_glossy ? p_select(live, z.high, p_splat(SPECULAR_UNLIT))
                                              : ~takes_light & p_splat(SPECULAR_UNLIT);
            at->to_sun = cosine;
            is_lit |= may_be_unlit && any_bit(takes_light);
            is_unlit |= may_be_unlit && any_bit(live & ~takes_light);
            is_glossy |=
                may_be_glossy && any_bit(takes_light & z.high & p_splat(SPECULAR_STRENGTH_MASK));
            is_sunny |= any_bit(cosine);
        }
        lit += lit + is_lit;
        partly_unlit += partly_unlit + is_unlit;
        glossy += glossy + is_glossy;
        sunny += sunny + is_sunny;
    }
    round->base.lit = lit;
    round->base.partly_unlit = partly_unlit;
    round->glossy = rig->plain ? 0 : glossy;
    round->base.sunny = sunny;
}

KERNEL_STAGE void read_normals(const light_rig *rig, const surface_planes *planes,
                               phong_round *round)
{
    if ((planes->specular_bits & SPECULAR_UNLIT) != 0) {
        read_surfaces(rig, planes, round, true, true);
    } else if ((planes->specular_bits & SPECULAR_STRENGTH_MASK) != 0) {
        read_surfaces(rig, planes, round, false, true);
    } else {
        read_surfaces(rig, planes, round, false, false);
    }
}

/* Fixed for each copy of the last loop. */
typedef struct variant {
    bool has_headlight, has_glow;
    bool is_common; /* All pixels take light, and each of their blocks has one viewer. */
} variant;

/* The headlight varies too little within a block to be worth each pixel's own direction. */
VECTOR_OP half3 diffuse_light(const phong_round *round, variant how, uint64_t i, int32_t pack)
{
    const rig_lanes *rig = &round->rig;
    const surface *at = &round->surfaces[i][pack];
    const round_rays *rays = &round->base.to_viewer;
    half3 sum = half3_add(rig->ambient,
                          half3_scale(rig->ambient_tilt, p_double(half3_dot(at->normal, rig->up))));
    if (how.has_headlight) {
        const half3 to_viewer = !how.is_common && rays->is_coarse ? ray_of(rays, i, pack)
                                                                  : center_of_block(&rays->own, i);
        sum = half3_add(
            sum, half3_scale(rig->headlight, p_double(positive_cosine(at->normal, to_viewer))));
    }
    return half3_add(sum, half3_scale(rig->sun, at->to_sun));
}

VECTOR_OP vint rolled_off(vint reflected)
{
    const vint brightness = p_min(reflected, p_splat(2 * BRIGHTNESS_WHITE - KNEE));
    const vint over = p_max(p_add_saturated(brightness, p_splat(-KNEE)), v_splat(0));
    return p_sub(brightness, p_scale(over, p_mul(over, p_splat(KNEE_BEND))));
}

/* A colour's red, green and blue, shifted up. */
VECTOR_OP half3 channels_of(split_words color, int32_t up)
{
    const vint byte = p_splat(UINT8_MAX << up);
    return (half3){color.high << up & byte, color.low >> (8 - up) & byte, color.low << up & byte};
}

VECTOR_OP half3 reflected_light(const phong_round *round, variant how, vint knee, uint64_t i,
                                int32_t pack, split_words color)
{
    const surface *at = &round->surfaces[i][pack];
    const half3 albedo = channels_of(color, 7);
    half3 sum = diffuse_light(round, how, i, pack);
    if (is_in(round->has_extra, i)) {
        sum = half3_add(half3_tint(albedo, half3_add(sum, at->diffuse)), at->specular);
    } else {
        sum = half3_tint(albedo, sum);
    }
    if (any_bit(p_greater(p_max(p_max(sum.x, sum.y), sum.z), knee))) {
        sum = (half3){rolled_off(sum.x), rolled_off(sum.y), rolled_off(sum.z)};
    }
    if (!how.is_common && is_in(round->base.partly_unlit, i)) {
        const vint unlit = p_sign(at->specular_word);
        const half3 own = channels_of(color, 4);
        sum = (half3){p_select(unlit, own.x, sum.x), p_select(unlit, own.y, sum.y),
                      p_select(unlit, own.z, sum.z)};
    }
    return sum;
}

VECTOR_OP void write_blocks(const light_rig *rig, const surface_planes *shared_planes,
                            const phong_round *round, const round_fog *fog, variant how,
                            block_set chosen)
{
    const surface_planes planes = *shared_planes;
    const pixel_round *pixels = &round->base.pixels;
    const vint knee = p_splat(rig->plain ? INT16_MAX : KNEE);
    const block_set clear = fog->clear;
    FOR_EACH_IN(i, chosen)
    {
        block *colors = block_in(planes.color, pixels, i);
        FOR_PACKS(pack)
        {
            const split_words color = load_pack(colors, pack);
            half3 brightness = how.is_common || is_in(round->base.lit, i)
                                   ? reflected_light(round, how, knee, i, pack, color)
                                   : channels_of(color, 4);
            if (how.has_glow) {
                brightness = half3_add(
                    brightness, channels_of(load_pack(block_in(planes.glow, pixels, i), pack), 4));
            }
            if (!is_in(clear, i)) {
                brightness = fogged(round->rig.fog, brightness, fog->shares[i][pack]);
            }
            store_brightness(colors, how.is_common ? WHOLE_BLOCK : (uint32_t)pixels->live[i], pack,
                             brightness, round->rig.rounding[pack], p_odd_bytes(color.high));
        }
    }
}

KERNEL_STAGE void write_colors(const light_rig *rig, const surface_planes *planes,
                               const phong_round *round, const round_fog *fog)
{
    const bool has_glow = planes->glow != NULL;
    const block_set common =
        round->base.to_viewer.is_coarse
            ? 0
            : round->base.lit & ~round->base.partly_unlit & round->base.pixels.whole;
    UNROLLED_FOR (copy, 4) {
        const variant how = {copy / 2 == 1, copy % 2 == 1, true};
        if (how.has_headlight == rig->has_headlight && how.has_glow == has_glow) {
            write_blocks(rig, planes, round, fog, how, common);
        }
    }
    write_blocks(rig, planes, round, fog, (variant){rig->has_headlight, has_glow, false},
                 round->base.pixels.all & ~common);
}

/* Leaves each pixel only the sun that it sees. */
KERNEL_STAGE void cast_shadows(phong_round *round, block_set shaded)
{
    FOR_EACH_IN(i, shaded)
    {
        FOR_PACKS(pack)
        {
            round->surfaces[i][pack].to_sun = v_splat(0);
        }
    }
    FOR_EACH_IN(i, round->base.penumbra)
    {
        FOR_PACKS(pack)
        {
            surface *at = &round->surfaces[i][pack];
            at->to_sun = shadowed(&round->base, i, pack, at->to_sun);
        }
    }
}

VECTOR_OP void spread_rig(const light_rig *rig, rig_lanes *lanes)
{
    lanes->up = doubled_direction(rig->up);
    lanes->ambient = half3_splat(rig->ambient);
    lanes->ambient_tilt = half3_splat(rig->ambient_tilt);
    lanes->headlight = half3_splat(rig->headlight);
    lanes->sun = half3_splat(rig->sun);
    lanes->fog = half3_splat(rig->fog.color);
    FOR_PACKS(pack)
    {
        lanes->rounding[pack] = rig->plain ? p_splat(8) : dither(pack);
    }
}

VECTOR_OP void light_one_round(const light_rig *rig, uint64_t points, const surface_planes *planes,
                               round_survey *survey, phong_round *round)
{
    round->base.lit = round->base.partly_unlit = round->base.sunny = round->glossy =
        round->has_extra = 0;
    aim_rays(&round->base.to_viewer, &round->base.pixels);
    if (rig->lit) {
        read_normals(rig, planes, round);
    }
    const block_set sunward = round->base.sunny;
    survey_round(rig, points, planes, &round->base, survey);
    if ((round->base.sunny & round->glossy) != 0) {
        add_sun_highlights(rig, round, round->base.sunny & round->glossy);
    }
    for (int32_t i = 0; i < survey->lamps.count; i++) {
        add_lamp(survey->lamps.lamps[i], round, survey->lamps.reached[i]);
    }
    cast_shadows(round, sunward & ~round->base.sunny);
    write_colors(rig, planes, round, &survey->fog);
}

void KERNEL(light)(const light_rig *rig, uint64_t points, const pixel_list *pixels,
                   const surface_planes *planes)
{
    phong_round round;
    round_survey survey;
    spread_rig(rig, &round.rig);
    prepare_survey(rig, pixels, &round.base, &survey);
    for (int32_t next = 0; next < pixels->count; next += ROUND_BLOCKS) {
        begin_round(pixels, next, &round.base.pixels);
        light_one_round(rig, points, planes, &survey, &round);
    }
}
