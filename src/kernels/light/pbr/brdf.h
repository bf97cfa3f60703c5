/* The terms of the glTF 2.0 specification's BRDF, for sixteen-bit lanes. */
#ifndef HITHER_KERNELS_LIGHT_PBR_BRDF_H
#define HITHER_KERNELS_LIGHT_PBR_BRDF_H

#include "kernels/light/pbr/scaled.h"

/* As in three.js and Filament: a point of light would vanish in a perfect mirror. */
#define LEAST_ROUGHNESS (GAIN_ONE * 21 / 400)
#define LEAST_BROAD_ROUGHNESS (GAIN_ONE / 25 * 17)

/* What a surface's highlights share, whatever the light. alpha is the square of the roughness. */
typedef struct lobe {
    vint alpha;
    scaled alpha_squared;
    vint masking; /* smith_root of the viewer. */
} lobe;

/* sqrt(alpha^2 + (1 - alpha^2) cosine^2) within 6%: Hammon's straight line, less its excess. */
VECTOR_OP vint smith_root(vint alpha, vint cosine)
{
    const vint excess = p_scale(p_min(alpha, cosine), p_splat(GAIN_ONE / 20 * 13));
    return p_add_saturated(
        cosine, p_scale(complement(cosine), p_sub(alpha, p_scale(excess, complement(alpha)))));
}

VECTOR_OP lobe lobe_of(vint roughness, vint to_viewer)
{
    const vint alpha = squared(roughness);
    const normalized own = normalize(alpha);
    return (lobe){
        alpha, {squared(own.gain), p_mul(own.zeros, p_splat(-2))}, smith_root(alpha, to_viewer)};
}

/* sine^2 (1 - alpha^2) + alpha^2, with both first multiplied by `factor`. */
VECTOR_OP vint spread_times(half3 sine, vint alpha, vint factor)
{
    /* The low bit keeps a pair of -32768 from p_scale. */
    const half3 wide = half3_mul(sine, factor);
    const vint odd = p_splat(1);
    const vint sum = half3_dot(wide, (half3){wide.x | odd, wide.y | odd, wide.z | odd});
    return p_add_saturated(p_scale(sum, complement(squared(alpha))), squared(p_mul(alpha, factor)));
}

/* GGX is alpha^2 / (pi spread^2). The angle to the normal comes from the cross product, which keeps
 * its bits where the cosine is too close to 1 to have any. */
VECTOR_OP normalized ggx_spread(half3 normal, half3 halfway, vint alpha)
{
    const half3 sine = half3_cross(normal, half3_double(halfway));
    const vint coarse = spread_times(sine, alpha, p_splat(1));
    const vint is_small = p_greater(p_splat(480), coarse);
    if (!any_bit(is_small)) {
        return normalize(coarse);
    }
    const vint up = (is_small & p_splat(3)) + (p_greater(p_splat(5), coarse) & p_splat(3));
    normalized fine = normalize(spread_times(sine, alpha, p_power_of_two(up)));
    fine.zeros = p_add(fine.zeros, p_add(up, up));
    return fine;
}

/* Half the height-correlated Smith term's divisor. */
VECTOR_OP vint smith_sum(vint alpha, vint masking, vint to_light, vint to_viewer)
{
    return p_add_saturated(p_scale(p_shift_down(to_light, 1), masking),
                           p_scale(p_shift_down(to_viewer, 1), smith_root(alpha, to_light)));
}

/* pi D V, with the height-correlated Smith term. `normal` is Q15, and the cosines gain15. */
VECTOR_OP scaled specular_lobe(const lobe *shape, half3 normal, half3 halfway, vint to_light,
                               vint to_viewer)
{
    const normalized spread = ggx_spread(normal, halfway, shape->alpha);
    const vint half_sum = smith_sum(shape->alpha, shape->masking, to_light, to_viewer);
    const normalized divisor =
        normalize(p_max(p_scale(squared(spread.gain), half_sum), p_splat(1)));
    const vint zeros = p_add(p_add(spread.zeros, spread.zeros), divisor.zeros);
    return (scaled){p_scale(shape->alpha_squared.gain, half_reciprocal(divisor.gain)),
                    p_add(p_sub(shape->alpha_squared.exponent, p_splat(1)), zeros)};
}

/* The same from LEAST_BROAD_ROUGHNESS on, where the spread stays over 1/5 and needs no exponent. */
VECTOR_OP scaled broad_lobe(vint roughness, half3 normal, half3 halfway, vint to_light,
                            vint to_viewer)
{
    const vint alpha = squared(roughness);
    const vint cosine = p_max(p_double(half3_dot(normal, halfway)), v_splat(0));
    const vint spread = complement(p_scale(squared(cosine), complement(squared(alpha))));
    const vint half_sum = smith_sum(alpha, smith_root(alpha, to_viewer), to_light, to_viewer);
    const normalized divisor = normalize(p_max(p_scale(squared(spread), half_sum), p_splat(1)));
    return (scaled){p_scale(squared(alpha), half_reciprocal(divisor.gain)),
                    p_sub(divisor.zeros, p_splat(1))};
}

/* Schlick's (1 - cosine)^5. */
VECTOR_OP vint fresnel_weight(vint cosine)
{
    const vint rest = complement(cosine);
    return p_scale(squared(squared(rest)), rest);
}

/* Of even light from all around, a surface reflects f0 * kept + (f90 - f0) * grazing, and `lost`
 * meets it more than once. Both are fits to the integral, within 0.03 and 0.06 up to 80 degrees. */
typedef struct split_sum {
    vint grazing, lost;
} split_sum;

VECTOR_OP split_sum split_sum_of(vint alpha, vint to_viewer)
{
    const vint rest = complement(to_viewer);
    const vint inner = p_add(
        p_sub(p_scale(rest, complement(alpha)), p_scale(p_scale(rest, alpha), p_splat(17636))),
        p_scale(alpha, p_splat(12648)));
    const vint sharp = p_max(inner, v_splat(0));
    const vint broad =
        p_scale(p_scale(alpha, complement(alpha)), p_scale(squared(rest), p_splat(6500)));
    /* Halved, so that each step fits. */
    const vint first = p_add(p_scale(alpha, p_splat(-6537)), p_splat(8534));
    const vint second = p_add(p_scale(alpha, p_splat(11528)), p_splat(6947));
    const vint third = p_add(p_scale(alpha, p_splat(1293)), p_splat(-9470));
    const vint half_lost =
        p_add(first, p_scale(p_add(second, p_scale(third, to_viewer)), to_viewer));
    return (split_sum){p_add_saturated(p_scale(squared(squared(sharp)), sharp), broad),
                       p_scale(p_double(half_lost), alpha)};
}

/* All that the usual non-metal reflects of such light, from LEAST_BROAD_ROUGHNESS on. It is a fit
 * to the above, within 0.005. */
VECTOR_OP vint broad_reflection(vint alpha, vint to_viewer)
{
    return p_add(p_add(p_splat(1402), p_scale(alpha, p_splat(-958))),
                 p_scale(squared(complement(to_viewer)),
                         p_add(p_splat(3425), p_scale(alpha, p_splat(-2596)))));
}

#endif
