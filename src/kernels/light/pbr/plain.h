/* The light of the surroundings on plain blocks: non-metals that are not smooth.
 *
 * Most of any scene is such. Its reflection is colourless, faint and blurred, so it can be found
 * more roughly than a metal's: from one level of the maps for every two pixels, or else from the
 * matte light and the way in which that changes toward the mirror direction. */
#ifndef HITHER_KERNELS_LIGHT_PBR_PLAIN_H
#define HITHER_KERNELS_LIGHT_PBR_PLAIN_H

#include "kernels/light/pbr/indirect.h"

/* Radians between two directions, times the share that is reflected; Q13. */
#define MOST_SHARED_GAP (COSINE_ONE / 80)

/* What a pack takes from the maps. */
typedef struct sheen {
    half3 direction;
    vint roughness, share;
} sheen;

typedef struct sheen_list {
    sheen at[2 * ROUND_BLOCKS][BLOCK_PACKS];
    uint8_t numbers[2 * ROUND_BLOCKS];
    int32_t count;
} sheen_list;

/* The surroundings' harmonics, with as much of their exponent as lies above 0. */
typedef struct plain_light {
    half3 harmonics[HARMONICS];
    vint gain; /* With the rest. */
} plain_light;

VECTOR_OP void prepare_plain_light(const surroundings *around, plain_light *light)
{
    const vint factor = p_splat(1 << clamp32(around->exponent, 0, around->headroom));
    for (int32_t i = 0; i < HARMONICS; i++) {
        light->harmonics[i] = half3_mul(half3_splat(around->harmonics[i]), factor);
    }
    light->gain = p_splat(around->shine ? around->gain >> max32(-around->exponent, 0) : 0);
}

VECTOR_OP half3 change_along(const half3 harmonics[HARMONICS], half3 way)
{
    return half3_add(half3_add(half3_scale(harmonics[1], way.x), half3_scale(harmonics[2], way.y)),
                     half3_scale(harmonics[3], way.z));
}

/* From the normal to where the lobe points, unit14. */
VECTOR_OP half3 toward_lobe(const facet *at, vint alpha)
{
    /* A mapped normal may face away, so `facing` would not do. */
    const vint cosine = p_max(half3_dot(at->normal, at->to_viewer), p_splat(-UNIT_ONE / 4));
    const half3 to_mirrored = half3_sub(
        half3_scale(at->normal, p_add(cosine, p_sub(cosine, p_splat(UNIT_ONE)))), at->to_viewer);
    return half3_scale(to_mirrored, complement(squared(alpha)));
}

/* Returns the share of the light that is left for the maps to give. */
VECTOR_OP vint light_plain_pack(const plain_light *around, const bank_block *bank, int32_t pack,
                                vint sharpness, half3 to_lobe, facet *at)
{
    const vint occlusion = load_halves(&bank->channel[SURFACE_EXTRA], pack);
    const vint gain = p_scale(occlusion, around->gain);
    const split_sum sum = split_sum_of(squared(at->roughness), at->facing);
    const vint reflected = p_add_saturated(
        p_scale(p_sub(complement(sum.lost), sum.grazing), p_splat(USUAL_REFLECTION)), sum.grazing);
    const vint blurred = p_scale(p_scale(reflected, complement(sharpness)), gain);
    const half3 shares = half3_add(half3_scale(load_half3(bank->channel + SURFACE_RED, pack),
                                               p_scale(complement(reflected), gain)),
                                   half3_all(blurred));
    const half3 light =
        half3_add(half3_tint(harmonic_light(around->harmonics, at->normal), shares),
                  change_along(around->harmonics, half3_scale(to_lobe, p_double(blurred))));
    at->light = half3_clamp(light, 0, INT16_MAX);
    return p_scale(p_scale(reflected, sharpness), occlusion);
}

/* The share of the matte light that a broad block passes on. Its reflection is too faint and too
 * blurred to need a direction of its own. */
VECTOR_OP half3 broad_shares(const bank_block *bank, int32_t pack, const facet *at, vint exposure)
{
    const vint gain = p_scale(load_halves(&bank->channel[SURFACE_EXTRA], pack), exposure);
    const vint glossy = p_scale(broad_reflection(squared(at->roughness), at->facing), gain);
    return half3_add(
        half3_scale(load_half3(bank->channel + SURFACE_RED, pack), p_sub(gain, glossy)),
        half3_all(glossy));
}

KERNEL_STAGE void light_broad_blocks(const plain_light *around, facets *surfaces)
{
    FOR_EACH_IN(i, surfaces->plain & surfaces->broad)
    {
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            at->light = half3_tint(harmonic_light(around->harmonics, at->normal),
                                   broad_shares(surfaces->banks[i], pack, at, around->gain));
        }
    }
}

KERNEL_STAGE void light_plain_blocks(const plain_light *around, bool has_maps, facets *surfaces,
                                     sheen_list *sheens)
{
    const vint sharp_end = p_splat(has_maps ? SHARP_UP_TO + GAIN_ONE / 8 : 0);
    int32_t count = 0;
    FOR_EACH_IN(i, surfaces->plain & ~surfaces->broad)
    {
        bool is_sharp = false;
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            const vint sharpness = sharpness_below(sharp_end, at);
            const half3 to_lobe = toward_lobe(at, squared(at->roughness));
            sheens->at[count][pack] = (sheen){
                half3_add(to_lobe, half3_scale(at->normal, p_splat(UNIT_ONE))), at->roughness,
                light_plain_pack(around, surfaces->banks[i], pack, sharpness, to_lobe, at)};
            is_sharp |= any_bit(sharpness);
        }
        sheens->numbers[count] = (uint8_t)i;
        count += is_sharp;
    }
    sheens->count = count;
}

/* Two pixels lie side by side in a lane. This gives the left one's value, or the right one's if the
 * left takes nothing; for one pack in the low halves, and for another in the high ones. */
VECTOR_OP vint of_pairs(vint first, vint second, vint takes_right)
{
    const vint low = v_splat(0xFFFF);
    return p_select(takes_right, p_select(low, first >> 16, second),
                    p_select(low, first, second << 16));
}

VECTOR_OP void locate_pairs(const surroundings *around, const sheen *a, const sheen *b,
                            map_taps *taps)
{
    const vint takes_right = p_equal(p_join(a->share, b->share), v_splat(0));
    const half3 direction = {of_pairs(a->direction.x, b->direction.x, takes_right),
                             of_pairs(a->direction.y, b->direction.y, takes_right),
                             of_pairs(a->direction.z, b->direction.z, takes_right)};
    const vint level =
        p_scale(of_pairs(a->roughness, b->roughness, takes_right), p_splat(ENVIRONMENT_LEVELS - 1));
    find_taps(around->maps, place_in_maps(around, direction), level, taps);
}

VECTOR_OP void add_sheen(const surroundings *around, half3 radiance, vint share, facet *at)
{
    const vint glossy = p_scale(share, p_splat(around->gain));
    const vint none = v_splat(0);
    at->light = half3_add(at->light, (half3){exposed(around, none, none, glossy, radiance.x),
                                             exposed(around, none, none, glossy, radiance.y),
                                             exposed(around, none, none, glossy, radiance.z)});
}

VECTOR_OP vint gap_in_pairs(vint value)
{
    return p_abs(p_sub(p_twice(value), p_twice_high(value)));
}

/* A block in which neighbours would see very different things, and show them, is listed again. The
 * first entry then keeps its left pixels, and the second its right ones. */
VECTOR_OP void part_unlike_pairs(sheen_list *sheens)
{
    for (int32_t k = 0, listed = sheens->count; k < listed; k++) {
        vint is_unlike = v_splat(0);
        FOR_PACKS(pack)
        {
            const sheen *own = &sheens->at[k][pack];
            const half3 way = half3_scale(own->direction, p_splat(GAIN_ONE / 2));
            const vint gap = half3_greatest(
                (half3){gap_in_pairs(way.x), gap_in_pairs(way.y), gap_in_pairs(way.z)});
            is_unlike |=
                p_greater(p_scale(gap, p_min(p_twice(own->share), p_twice_high(own->share))),
                          p_splat(MOST_SHARED_GAP));
        }
        if (!any_bit(is_unlike)) {
            continue;
        }
        FOR_PACKS(pack)
        {
            sheens->at[sheens->count][pack] = sheens->at[k][pack];
            sheens->at[sheens->count][pack].share &= ~0xFFFF;
            sheens->at[k][pack].share &= 0xFFFF;
        }
        sheens->numbers[sheens->count++] = sheens->numbers[k];
    }
}

KERNEL_STAGE void add_sheens(const surroundings *shared, sheen_list *sheens, facets *surfaces)
{
    part_unlike_pairs(sheens);
    const int32_t count = sheens->count;
    map_taps taps[ROUND_BLOCKS][BLOCK_PACKS];
    half3 radiance[ROUND_BLOCKS][BLOCK_PACKS];
    for (int32_t k = 0; k < count; k += 2) {
        FOR_PACKS(pack)
        {
            locate_pairs(shared, &sheens->at[k][pack], &sheens->at[min32(k + 1, count - 1)][pack],
                         &taps[k / 2][pack]);
        }
    }
    for (int32_t k = 0; k < count; k += 2) {
        FOR_PACKS(pack)
        {
            radiance[k / 2][pack] = light_at_taps(shared->maps, &taps[k / 2][pack]);
        }
    }
    const surroundings around = {.gain = shared->gain, .exponent = shared->exponent};
    for (int32_t k = 0; k < count; k++) {
        const int32_t down = k % 2 * 16;
        FOR_PACKS(pack)
        {
            const half3 both = radiance[k / 2][pack];
            const half3 own = {p_twice(both.x >> down), p_twice(both.y >> down),
                               p_twice(both.z >> down)};
            add_sheen(&around, own, sheens->at[k][pack].share,
                      &surfaces->at[sheens->numbers[k]][pack]);
        }
    }
}

/* Sets the light of the plain facets. */
VECTOR_OP void light_plainly(const surroundings *around, const plain_light *light, facets *surfaces)
{
    sheen_list sheens;
    light_broad_blocks(light, surfaces);
    light_plain_blocks(light, around->maps != NULL && around->shine, surfaces, &sheens);
    if (sheens.count > 0) {
        add_sheens(around, &sheens, surfaces);
    }
}

#endif
