/* From what painting left to what the BRDF takes. */
#ifndef HITHER_KERNELS_LIGHT_PBR_FACETS_H
#define HITHER_KERNELS_LIGHT_PBR_FACETS_H

#include "kernels/light/pbr/round.h"
#include "scene/surface.h"

#define LEAST_FACING 128

VECTOR_OP void orient(facet *at, const bank_block *bank, int32_t pack)
{
    const half3 painted =
        half3_clamp(load_half3(bank->channel + SURFACE_NORMAL, pack), -INT16_MAX, INT16_MAX);
    at->normal = to_q15(restored_to_unit(painted, at->live));
    at->facing = p_max(p_double(half3_dot(at->normal, at->to_viewer)), p_splat(LEAST_FACING));
    at->roughness =
        p_max(load_halves(&bank->channel[SURFACE_ROUGHNESS], pack), p_splat(LEAST_ROUGHNESS));
}

/* `specular` may be NULL. */
VECTOR_OP void read_colors(facet *at, const bank_block *base, const bank_block *specular,
                           int32_t pack)
{
    const half3 color = load_half3(base->channel + SURFACE_RED, pack);
    const vint metal = load_halves(&base->channel[SURFACE_AMOUNT], pack);
    half3 f0 = half3_all(p_splat(USUAL_REFLECTION));
    vint f90 = p_splat(GAIN_ONE);
    if (specular != NULL) {
        f90 = load_halves(&specular->channel[SURFACE_AMOUNT], pack);
        f0 = half3_scale(load_half3(specular->channel + SURFACE_RED, pack), f90);
    }
    at->over_diffuse = (reflectance){specular != NULL ? half3_greatest(f0) : f0.x, f90};
    at->diffuse = half3_scale(color, complement(metal));
    at->f0 = half3_lerp(f0, color, metal);
    at->f90 = specular != NULL ? p_lerp(f90, p_splat(GAIN_ONE), metal) : f90;
    at->metal = metal;
    at->occlusion = load_halves(&base->channel[SURFACE_EXTRA], pack);
}

/* The blocks that have each optional part. */
typedef struct optional_parts {
    block_set topped, coated;
} optional_parts;

/* Whether the block is a non-metal, and nowhere smoother than this. */
VECTOR_OP bool is_matte(const bank_block *bank, int32_t live, gain15 least_roughness)
{
    vint is_other = v_splat(0);
    FOR_PACKS(pack)
    {
        is_other |= (p_greater(load_halves(&bank->channel[SURFACE_AMOUNT], pack),
                               p_splat(MOST_PLAIN_METAL)) |
                     p_greater(p_splat(least_roughness),
                               load_halves(&bank->channel[SURFACE_ROUGHNESS], pack))) &
                    live_halves(live, pack);
    }
    return !any_bit(is_other);
}

/* Sets which blocks are lit, and which of those are plain. */
VECTOR_OP optional_parts sort_blocks(const surface_store *store, const pixel_round *pixels,
                                     bool allows_plain, facets *base)
{
    optional_parts parts = {0, 0};
    block_set lit = 0, simple = 0;
    FOR_EACH_IN(i, pixels->all)
    {
        const size_t number = block_number(pixels, i);
        const surface_terms terms = store->terms[number];
        base->banks[i] = &store->banks[BANK_BASE][number];
        if (__builtin_expect(terms == (TERM_LIT | 1 << BANK_BASE), 1)) {
            simple |= (block_set)1 << i;
            continue;
        }
        lit |= (block_set)((terms & TERM_LIT) != 0) << i;
        simple |= (block_set)((terms & (TERM_LIT | TERM_COAT | 1 << BANK_SPECULAR)) == TERM_LIT)
                  << i;
        parts.topped |= (block_set)(terms >> BANK_TOP & 1) << i;
        parts.coated |= (block_set)((terms & TERM_COAT) != 0) << i;
    }
    base->chosen = lit | simple;
    base->plain = allows_plain ? simple : 0;
    base->shaped = 0;
    return parts;
}

KERNEL_STAGE void read_other_colors(const surface_store *store, const pixel_round *pixels,
                                    facets *base)
{
    FOR_EACH_IN(i, base->chosen & ~base->plain)
    {
        const size_t number = block_number(pixels, i);
        FOR_PACKS(pack)
        {
            if (store->terms[number] >> BANK_SPECULAR & 1) {
                read_colors(&base->at[i][pack], base->banks[i],
                            &store->banks[BANK_SPECULAR][number], pack);
            } else {
                read_colors(&base->at[i][pack], base->banks[i], NULL, pack);
            }
        }
    }
    FOR_EACH_IN(i, pixels->all & ~base->chosen)
    {
        FOR_PACKS(pack)
        {
            base->at[i][pack].light = half3_all(v_splat(0));
        }
    }
}

KERNEL_STAGE optional_parts read_facets(const surface_store *store, const pbr_rig *pbr,
                                        light_round *round, facets *base)
{
    const pixel_round *pixels = &round->pixels;
    const optional_parts parts = sort_blocks(
        store, pixels, pbr->bounce.cells != NULL || pbr->around.exponent <= pbr->around.headroom,
        base);
    const half3 to_sun = half3_splat(pbr->sun.to_light);
    block_set sunny = 0, plain = 0, broad = 0;
    FOR_EACH_IN(i, base->chosen)
    {
        const bank_block *bank = base->banks[i];
        broad |= (block_set)is_matte(bank, pixels->live[i], LEAST_BROAD_ROUGHNESS) << i;
        FOR_PACKS(pack)
        {
            facet *at = &base->at[i][pack];
            at->live = live_halves(pixels->live[i], pack);
            at->to_viewer = ray_of(&round->to_viewer, i, pack);
            orient(at, bank, pack);
            sunny |=
                (block_set)any_bit(p_greater(half3_dot(at->normal, to_sun), v_splat(0)) & at->live)
                << i;
        }
    }
    FOR_EACH_IN(i, base->plain & ~broad)
    {
        plain |= (block_set)is_matte(base->banks[i], pixels->live[i], LEAST_PLAIN_ROUGHNESS) << i;
    }
    round->sunny = sunny | parts.coated;
    round->lit = base->chosen;
    base->plain &= plain | broad;
    base->broad = broad;
    if (base->plain != pixels->all) {
        read_other_colors(store, pixels, base);
    }
    return parts;
}

/* A clear coat is lit as a black non-metal of its own would be. */
KERNEL_STAGE void read_coats(const surface_store *store, const pixel_round *pixels,
                             const facets *base, block_set coated, facets *coat)
{
    const reflectance usual = {p_splat(USUAL_REFLECTION), p_splat(GAIN_ONE)};
    FOR_EACH_IN(i, coated)
    {
        const bank_block *bank = &store->banks[BANK_TOP][block_number(pixels, i)];
        FOR_PACKS(pack)
        {
            const facet *under = &base->at[i][pack];
            facet *at = &coat->at[i][pack];
            *at = (facet){.to_viewer = under->to_viewer,
                          .live = under->live,
                          .f0 = half3_all(usual.f0),
                          .f90 = usual.f90,
                          .occlusion = under->occlusion,
                          .over_diffuse = usual};
            orient(at, bank, pack);
        }
    }
    coat->chosen = coated;
    coat->plain = coat->broad = coat->shaped = 0;
}

KERNEL_STAGE void lay_coats(const surface_store *store, const pixel_round *pixels,
                            const facets *coat, facets *base)
{
    FOR_EACH_IN(i, coat->chosen)
    {
        const bank_block *bank = &store->banks[BANK_TOP][block_number(pixels, i)];
        FOR_PACKS(pack)
        {
            const facet *over = &coat->at[i][pack];
            facet *at = &base->at[i][pack];
            const vint amount = load_halves(&bank->channel[SURFACE_AMOUNT], pack);
            const vint reflected =
                p_scale(amount, p_lerp(over->f0.x, over->f90, fresnel_weight(over->facing)));
            at->light = half3_add(half3_sub(at->light, half3_scale(at->light, reflected)),
                                  half3_scale(over->light, amount));
        }
    }
}

#endif
