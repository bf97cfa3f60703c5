#include "kernels/declare.h"
#include "kernels/rays.h"

/* Of 256 cells, this many hold a star. */
#define STARRY_CELLS 4
/* The square of the sun's radius, about a degree, in Q26. */
#define SUN_DISC 18750
/* Under this brightness, unit14, the haze changes by half a level at most across a block. */
#define FAINT_SUN (UNIT_ONE / 32)

/* Starts fast and settles: 1 - (1 - x)^4, from a cosine to a gain15. */
VECTOR_OP vint ease_out(vint cosine)
{
    const vint rest = p_splat(GAIN_ONE) - (p_clamp(cosine, 0, COSINE_ONE - 1) << 2);
    const vint squared = p_scale(rest, rest);
    return p_splat(GAIN_ONE) - p_scale(squared, squared);
}

VECTOR_OP vint narrowed(const vint squares[2], int32_t down)
{
    return p_pack(v_shift_down(squares[0], down), v_shift_down(squares[1], down));
}

/* A sharp disc within a bright halo within a wide, faint one; unit14, below 2. */
VECTOR_OP vint sun_brightness(const sky_rig *rig, half3 ray)
{
    vint squares[2];
    half3_squares(half3_add(ray, half3_mul(half3_splat(rig->to_sun), p_splat(-1))), squares);
    const vint disc = p_clamp(p_sub(p_splat(SUN_DISC), narrowed(squares, 2)), 0, UNIT_ONE / 2) << 1;
    const vint halo = decay(p_scale(narrowed(squares, 10), p_splat(22713)));
    const vint haze = decay(p_scale(narrowed(squares, 15), p_splat(22713)));
    return disc + p_scale(halo, p_splat(UNIT_ONE / 2)) + p_scale(haze, p_splat(UNIT_ONE * 5 / 16));
}

VECTOR_OP vint stir(vint hash, vint more)
{
    const vint product = p_mul(p_add(hash, more), p_splat(0x6F4B));
    return product ^ p_odd_bytes(product);
}

/* Directions fall into cubic cells, a few of which hold a soft point at their middle. */
VECTOR_OP vint star_brightness(const sky_rig *rig, half3 ray)
{
    const int32_t bits = rig->star_bits;
    vint hash = stir(p_splat(0x2C1B), p_shift_down(ray.x, bits));
    hash = stir(stir(hash, p_shift_down(ray.y, bits)), p_shift_down(ray.z, bits));
    hash = stir(hash, v_splat(0));
    const half3 within = half3_mul(ray, p_splat(1 << (16 - bits)));
    /* Flipping the top bit centres the offset, and the low one keeps it from -32768. */
    const vint flip = p_splat(0x8001);
    const half3 offset = {within.x ^ flip, within.y ^ flip, within.z ^ flip};
    const vint shape = p_splat(GAIN_ONE) - half3_dot(offset, offset);
    const vint size = hash & p_splat(63);
    const vint peak = p_scale(p_mul(size, size) + p_splat(600), p_splat(rig->stars));
    return p_scale(p_scale(shape, shape), peak) &
           p_sign(p_sub(p_odd_bytes(hash), p_splat(STARRY_CELLS)));
}

VECTOR_OP half3 sky_color(const sky_rig *rig, half3 ray, vint sun)
{
    const vint height = half3_dot(ray, half3_splat(rig->up));
    const vint below = ease_out(p_mul(height, p_splat(-2)));
    half3 color = half3_add(half3_splat(rig->horizon),
                            half3_scale(half3_splat(rig->to_zenith), ease_out(height)));
    color = half3_add(color, half3_scale(half3_splat(rig->to_ground), below));
    if (rig->has_sun) {
        const half3 half = half3_scale(half3_splat(rig->glow), p_scale(sun, p_splat(GAIN_ONE) - below));
        color = half3_add(color, half3_double(half));
    }
    return color;
}

/* Gives the sun's brightness at each block's centre, and returns the blocks where it is so faint
 * that it is as good as even. */
VECTOR_OP block_set survey_sun(const sky_rig *rig, const round_rays *rays, const pixel_round *round,
                               pair16 brightness[ROUND_BLOCKS])
{
    block_set even = 0;
    for (int32_t i = 0; rig->has_sun && !rays->is_coarse && i < round->count; i += 2 * LANES) {
        const vint at_centers = sun_brightness(rig, load_centers(&rays->own, i));
        store_twice(brightness + i, at_centers);
        even |= packed_bits(p_greater(p_splat(FAINT_SUN), at_centers)) << i;
    }
    return even;
}

KERNEL_STAGE void find_stars(const sky_rig *rig, const round_rays *rays, int32_t count,
                             vint stars[ROUND_BLOCKS][BLOCK_COUPLES])
{
    for (int32_t i = 0; i < count; i++) {
        FOR_COUPLES (couple) {
            /* A star is a ball among the directions, so their length shows. */
            stars[i][couple] = star_brightness(rig, unit_ray_of(rays, (uint64_t)i, couple));
        }
    }
}

KERNEL_STAGE void paint_round(const sky_rig *rig, const round_rays *rays, const pixel_round *round,
                              block *colors)
{
    VECTOR_ALIGNED pair16 sun_at_centers[ROUND_BLOCKS] = {0};
    vint stars[ROUND_BLOCKS][BLOCK_COUPLES];
    const block_set near_sun = rig->has_sun ? ~survey_sun(rig, rays, round, sun_at_centers) : 0;
    const bool has_stars = rig->stars > 0;
    if (has_stars) {
        find_stars(rig, rays, round->count, stars);
    }
    for (uint64_t i = 0; i < (uint64_t)round->count; i++) {
        FOR_COUPLES (couple) {
            const half3 ray = ray_of(rays, i, couple);
            half3 color = sky_color(rig, ray, is_in(near_sun, i) ? sun_brightness(rig, ray) : v_splat(sun_at_centers[i]));
            if (has_stars) {
                color = half3_add(color, (half3){stars[i][couple], stars[i][couple], stars[i][couple]});
            }
            store_brightness(block_in(colors, round, i), round, i, couple, color, dither(couple), p_splat(UINT8_MAX));
        }
    }
}

void KERNEL(sky)(const sky_rig *rig, const pixel_list *pixels, block *colors)
{
    pixel_round round;
    round_rays rays;
    prepare_rays(&rig->rays, pixels, &rays);
    for (int32_t next = 0; next < pixels->count; next += ROUND_BLOCKS) {
        begin_round(pixels, next, &round);
        aim_rays(&rays, &round);
        paint_round(rig, &rays, &round, colors);
    }
}
