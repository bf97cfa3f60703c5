/* The light that comes straight from the sun and from other distant sources. */
#ifndef HITHER_KERNELS_LIGHT_PBR_DIRECT_H
#define HITHER_KERNELS_LIGHT_PBR_DIRECT_H

#include "kernels/light/pbr/round.h"

/* What one light brings to one pack. */
typedef struct incidence {
    half3 halfway;   /* unit14. */
    vint cosine;     /* To the normal, a gain15. */
    scaled strength; /* With the cosine. */
    scaled lobe;     /* Set on the way. */
} incidence;

typedef incidence round_incidence[ROUND_BLOCKS][BLOCK_PACKS];

VECTOR_OP half3 halfway_between(half3 a, half3 b)
{
    const half3 sum = sum_of_directions(a, b);
    const half3 quick = to_unit(sum, scale_of_long(sum));
    const vint is_short = p_greater(p_splat(COSINE_ONE / 4), half3_dot(sum, sum));
    return any_bit(is_short) ? half3_select(is_short, direction_of(sum), quick) : quick;
}

KERNEL_STAGE void find_lobes(facets *surfaces, block_set struck, round_incidence rays)
{
    const block_set narrow = struck & ~surfaces->broad;
    FOR_EACH_IN(i, struck & surfaces->broad)
    {
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            incidence *ray = &rays[i][pack];
            ray->lobe =
                broad_lobe(at->roughness, at->normal, ray->halfway, ray->cosine, at->facing);
        }
    }
    FOR_EACH_IN(i, narrow & ~surfaces->shaped)
    {
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            at->shape = lobe_of(at->roughness, at->facing);
        }
    }
    surfaces->shaped |= narrow;
    FOR_EACH_IN(i, narrow)
    {
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            incidence *ray = &rays[i][pack];
            ray->lobe =
                specular_lobe(&at->shape, at->normal, ray->halfway, ray->cosine, at->facing);
        }
    }
}

VECTOR_OP vint fresnel_weight_of(const facet *at, const incidence *ray)
{
    return fresnel_weight(p_double(positive_cosine(at->to_viewer, ray->halfway)));
}

VECTOR_OP scaled matte_part(const incidence *ray, vint reflected)
{
    return (scaled){p_scale(ray->strength.gain, complement(reflected)), ray->strength.exponent};
}

VECTOR_OP scaled glossy_part(const incidence *ray)
{
    return (scaled){p_scale(ray->strength.gain, ray->lobe.gain),
                    p_add(ray->strength.exponent, ray->lobe.exponent)};
}

VECTOR_OP half3 reflected_light(const facet *at, const incidence *ray, half3 color)
{
    const vint weight = fresnel_weight_of(at, ray);
    const scaled matte = matte_part(ray, p_lerp(at->over_diffuse.f0, at->over_diffuse.f90, weight));
    const half3 fresnel = half3_lerp(at->f0, half3_all(at->f90), weight);
    return half3_add(to_light(half3_tint(at->diffuse, color), matte),
                     to_light(half3_tint(fresnel, color), glossy_part(ray)));
}

VECTOR_OP half3 plain_reflected_light(const facet *at, const incidence *ray, half3 diffuse,
                                      half3 color)
{
    const vint fresnel =
        p_lerp(p_splat(USUAL_REFLECTION), p_splat(GAIN_ONE), fresnel_weight_of(at, ray));
    return half3_add(to_light(half3_tint(diffuse, color), matte_part(ray, fresnel)),
                     half3_scale(color, to_light(half3_all(fresnel), glossy_part(ray)).x));
}

KERNEL_STAGE void add_reflections(const triple16 shared_color, facets *surfaces, block_set struck,
                                  round_incidence rays)
{
    const half3 color = half3_splat(shared_color);
    find_lobes(surfaces, struck, rays);
    FOR_EACH_IN(i, struck & surfaces->plain)
    {
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            const half3 diffuse = load_half3(surfaces->banks[i]->channel + SURFACE_RED, pack);
            at->light =
                half3_add(at->light, plain_reflected_light(at, &rays[i][pack], diffuse, color));
        }
    }
    FOR_EACH_IN(i, struck & ~surfaces->plain)
    {
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            at->light = half3_add(at->light, reflected_light(at, &rays[i][pack], color));
        }
    }
}

KERNEL_STAGE void add_distant_light(const distant_light *source, const light_round *round,
                                    bool is_sun, facets *surfaces)
{
    const round_rays *to_viewer = &round->to_viewer;
    const half3 direction = half3_splat(source->to_light);
    const scaled strength = scaled_splat(source->strength);
    block_directions halfway;
    const block_set opposed =
        aim_halfway(to_viewer, source->to_light, round->pixels.count, &halfway);
    const block_set by_pixel = to_viewer->is_coarse ? UINT32_MAX : opposed;
    round_incidence rays;
    block_set struck = 0;
    FOR_EACH_IN(i, surfaces->chosen & (is_sun ? round->sunny : UINT32_MAX))
    {
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            incidence *ray = &rays[i][pack];
            ray->cosine = positive_cosine(direction, at->normal) & at->live;
            const vint seen = is_sun ? shadowed(round, i, pack, ray->cosine) : ray->cosine;
            ray->strength = (scaled){p_scale(seen, strength.gain), strength.exponent};
            ray->halfway = is_in(by_pixel, i) ? halfway_between(at->to_viewer, direction)
                                              : stepped(to_viewer, &halfway, i, pack);
            struck |= (block_set)any_bit(seen) << i;
        }
    }
    add_reflections(source->color, surfaces, struck, rays);
}

#endif
