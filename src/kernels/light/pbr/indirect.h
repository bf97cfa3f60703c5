/* The light of the surroundings, by the split-sum approximation. */
#ifndef HITHER_KERNELS_LIGHT_PBR_INDIRECT_H
#define HITHER_KERNELS_LIGHT_PBR_INDIRECT_H

#include "kernels/light/pbr/environment.h"
#include "kernels/light/pbr/mirror.h"

/* From these roughnesses on, a reflection fades over an eighth into the harmonics, which cost far
 * less than the maps. A non-metal's is too faint for its blur to be judged. */
#define SHARP_UP_TO (GAIN_ONE / 20 * 9)
#define SHARP_METAL_UP_TO (GAIN_ONE / 20 * 16)

typedef struct mirror_image {
    half3 direction; /* unit14, or somewhat shorter. */
    half3 radiance;
    vint sharpness; /* The maps' share in it. */
} mirror_image;

/* A rough lobe leans from the mirror direction toward the normal. */
VECTOR_OP half3 lobe_direction(const facet *at)
{
    const vint cosine = p_double(half3_dot(at->normal, at->to_viewer));
    const half3 mirrored = half3_sub(half3_scale(at->normal, cosine), at->to_viewer);
    const vint lean = squared(squared(at->roughness));
    return half3_add(half3_scale(mirrored, complement(lean)),
                     half3_scale(at->normal, p_shift_down(lean, 1)));
}

VECTOR_OP vint sharpness_below(vint end, const facet *at)
{
    return p_double(p_mul(p_clamp(p_sub(end, at->roughness), 0, 4096), p_splat(4))) & at->live;
}

VECTOR_OP vint sharpness_of(const facet *at)
{
    const vint end = p_add(p_scale(at->metal, p_splat(SHARP_METAL_UP_TO - SHARP_UP_TO)),
                           p_splat(SHARP_UP_TO + GAIN_ONE / 8));
    return sharpness_below(end, at);
}

/* Returns the blocks that need the maps. */
KERNEL_STAGE block_set reflect_harmonics(const half3 harmonics[HARMONICS], bool has_maps,
                                         const facets *surfaces, block_set chosen,
                                         mirror_image images[ROUND_BLOCKS][BLOCK_PACKS])
{
    block_set sharp = 0;
    FOR_EACH_IN(i, chosen)
    {
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            mirror_image *image = &images[i][pack];
            image->direction = lobe_direction(at);
            image->sharpness = has_maps ? sharpness_of(at) : v_splat(0);
            sharp |= (block_set)any_bit(image->sharpness) << i;
            image->radiance = half3_all(v_splat(0));
            if (any_bit(complement(image->sharpness) & at->live)) {
                image->radiance = half3_scale(harmonic_light(harmonics, to_q15(image->direction)),
                                              p_shift_down(complement(image->sharpness), 2));
            }
        }
    }
    return sharp;
}

KERNEL_STAGE void reflect_maps(const surroundings *around, const facets *surfaces, block_set sharp,
                               mirror_image images[ROUND_BLOCKS][BLOCK_PACKS])
{
    map_query queries[ROUND_BLOCKS][BLOCK_PACKS];
    FOR_EACH_IN(i, sharp)
    {
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            query_maps(around, images[i][pack].direction, at->roughness & at->live,
                       &queries[i][pack]);
        }
    }
    FOR_EACH_IN(i, sharp)
    {
        FOR_PACKS(pack)
        {
            mirror_image *image = &images[i][pack];
            const half3 mapped = mapped_light(around->maps, &queries[i][pack]);
            image->radiance = half3_add(image->radiance, half3_scale(mapped, image->sharpness));
        }
    }
}

VECTOR_OP vint reflected_share(vint f0, vint f90, split_sum sum)
{
    const vint direct = p_max(p_sub(complement(sum.lost), sum.grazing), v_splat(0));
    return p_add_saturated(p_scale(f0, direct), p_scale(f90, sum.grazing));
}

/* Light that meets the surface more than once leaves it tinted twice, and as if it were matte. */
VECTOR_OP vint indirect_channel(const surroundings *around, const facet *at, split_sum sum,
                                vint diffuse, vint f0, vint harmonic, vint reflected, vint radiance)
{
    const vint gain = p_scale(at->occlusion, p_splat(around->gain));
    const vint under = complement(reflected_share(at->over_diffuse.f0, at->over_diffuse.f90, sum));
    const vint matte = p_add_saturated(p_scale(diffuse, under), p_scale(squared(f0), sum.lost));
    return exposed(around, p_scale(matte, gain), harmonic, p_scale(reflected, gain), radiance);
}

VECTOR_OP void sum_facet(const surroundings *around, facet *at, half3 matte, half3 glossy)
{
    const split_sum sum = split_sum_of(squared(at->roughness), at->facing);
    const half3 share = {reflected_share(at->f0.x, at->f90, sum),
                         reflected_share(at->f0.y, at->f90, sum),
                         reflected_share(at->f0.z, at->f90, sum)};
    at->light = (half3){
        indirect_channel(around, at, sum, at->diffuse.x, at->f0.x, matte.x, share.x, glossy.x),
        indirect_channel(around, at, sum, at->diffuse.y, at->f0.y, matte.y, share.y, glossy.y),
        indirect_channel(around, at, sum, at->diffuse.z, at->f0.z, matte.z, share.z, glossy.z)};
    at->reflected = share;
}

KERNEL_STAGE void sum_indirect(const surroundings *shared, const half3 harmonics[HARMONICS],
                               facets *surfaces, mirror_image images[ROUND_BLOCKS][BLOCK_PACKS])
{
    const surroundings around = {.gain = shared->gain, .exponent = shared->exponent};
    FOR_EACH_IN(i, surfaces->chosen & ~surfaces->plain)
    {
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            sum_facet(&around, at, harmonic_light(harmonics, at->normal), images[i][pack].radiance);
        }
    }
}

/* The images of blocks that are wholly mirror need not be set. */
KERNEL_STAGE void yield_to_mirror(const round_mirror *mirror,
                                  mirror_image images[ROUND_BLOCKS][BLOCK_PACKS])
{
    FOR_EACH_IN(i, mirror->whole)
    {
        FOR_PACKS(pack)
        {
            images[i][pack].radiance = half3_all(v_splat(0));
        }
    }
    FOR_EACH_IN(i, mirror->some & ~mirror->whole)
    {
        FOR_PACKS(pack)
        {
            mirror_image *image = &images[i][pack];
            image->radiance = half3_scale(image->radiance, complement(mirror->shares[i][pack]));
        }
    }
}

KERNEL_STAGE void add_mirror(const round_mirror *mirror, const pixel_round *round, facets *surfaces)
{
    if (mirror->rig == NULL) {
        return;
    }
    map_taps taps[ROUND_BLOCKS][BLOCK_PACKS];
    FOR_EACH_IN(i, mirror->some)
    {
        FOR_PACKS(pack)
        {
            find_mirror_taps(mirror, round, i, pack, surfaces->at[i][pack].normal, &taps[i][pack]);
        }
    }
    FOR_EACH_IN(i, mirror->some)
    {
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            const half3 seen = half3_scale(light_in_mirror(mirror->rig, &taps[i][pack], at),
                                           mirror->shares[i][pack]);
            at->light = half3_add(at->light, half3_tint(seen, at->reflected));
        }
    }
}

/* Sets the light of all facets but the plain ones. `harmonics` are the surroundings' own, as whole
 * vectors. */
VECTOR_OP void light_indirectly(const surroundings *around, const half3 harmonics[HARMONICS],
                                const round_mirror *mirror, facets *surfaces)
{
    if (!around->shine) {
        const half3 none = half3_all(v_splat(0));
        FOR_EACH_IN(i, surfaces->chosen & ~surfaces->plain)
        {
            FOR_PACKS(pack)
            {
                sum_facet(&(surroundings){0}, &surfaces->at[i][pack], none, none);
            }
        }
        return;
    }
    mirror_image images[ROUND_BLOCKS][BLOCK_PACKS];
    const block_set sharp =
        reflect_harmonics(harmonics, around->maps != NULL, surfaces,
                          surfaces->chosen & ~surfaces->plain & ~mirror->whole, images);
    reflect_maps(around, surfaces, sharp, images);
    yield_to_mirror(mirror, images);
    sum_indirect(around, harmonics, surfaces, images);
}

#endif
