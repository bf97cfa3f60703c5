#include "kernels/declare.h"
#include "kernels/light/rays.h"

/* Of 256 cells, this many hold a star. */
#define STARRY_CELLS 4
/* The square of the sun's radius, about a degree, in Q26. */
#define SUN_DISC 18750
/* A block is even if its brightness moves by less than this, 3/8 of a level, from centre to corner.
 * Two corners tell that only where the sky has no crease: away from the sun's disc and the horizon.
 */
#define EVEN_SKY 6
#define NEAR_SUN (COSINE_ONE - 16)
#define NEAR_HORIZON (COSINE_ONE / 128)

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
VECTOR_OP vint star_hash(const sky_rig *rig, half3 ray)
{
    const int32_t bits = rig->star_bits;
    const vint hash = stir(p_splat(0x2C1B), p_shift_down(ray.x, bits));
    return stir(stir(stir(hash, p_shift_down(ray.y, bits)), p_shift_down(ray.z, bits)), v_splat(0));
}

VECTOR_OP vint is_starry(vint hash)
{
    return p_greater(p_splat(STARRY_CELLS), p_odd_bytes(hash));
}

VECTOR_OP vint star_brightness(const sky_rig *rig, half3 ray)
{
    const int32_t bits = rig->star_bits;
    const vint hash = star_hash(rig, ray);
    const half3 within = half3_mul(ray, p_splat(1 << (16 - bits)));
    /* Flipping the top bit centres the offset, and the low one keeps it from -32768. */
    const vint flip = p_splat(0x8001);
    const half3 offset = {within.x ^ flip, within.y ^ flip, within.z ^ flip};
    const vint shape = p_splat(GAIN_ONE) - half3_dot(offset, offset);
    const vint size = hash & p_splat(63);
    const vint peak = p_scale(p_mul(size, size) + p_splat(600), p_splat(rig->stars));
    return p_scale(p_scale(shape, shape), peak) & is_starry(hash);
}

VECTOR_OP half3 sky_color(const sky_rig *rig, half3 ray)
{
    const vint height = half3_dot(ray, half3_splat(rig->up));
    const vint below = ease_out(p_mul(height, p_splat(-2)));
    half3 color = half3_add(half3_splat(rig->horizon),
                            half3_scale(half3_splat(rig->to_zenith), ease_out(height)));
    color = half3_add(color, half3_scale(half3_splat(rig->to_ground), below));
    if (rig->has_sun) {
        const half3 half = half3_scale(
            half3_splat(rig->glow), p_scale(sun_brightness(rig, ray), p_splat(GAIN_ONE) - below));
        color = half3_add(color, half3_double(half));
    }
    return color;
}

typedef struct sky_round {
    VECTOR_ALIGNED pair16 color[3][ROUND_BLOCKS]; /* At each block's centre. */
    block_set even, starry;
} sky_round;

/* How far the colour moves from each block's centre to one of its corners. */
VECTOR_OP vint change_to_corner(const sky_rig *rig, const round_rays *rays, int32_t i,
                                half3 at_center, int32_t pixel)
{
    const half3 step = {step_to_pixel(&rays->forms[0], pixel),
                        step_to_pixel(&rays->forms[1], pixel),
                        step_to_pixel(&rays->forms[2], pixel)};
    const half3 change = half3_sub(
        sky_color(rig, half3_add(load_centers(&rays->own, i),
                                 half3_scale(step, load_once_each(rays->own.step_gain + i)))),
        at_center);
    const vint most = p_max(p_max(change.x, change.y), change.z);
    return p_max(most, p_sub(v_splat(0), p_min(p_min(change.x, change.y), change.z)));
}

/* Most of a sky changes so slowly that dither hides a whole block's having one colour. */
KERNEL_STAGE void survey_sky(const sky_rig *rig, const round_rays *rays, int32_t count,
                             sky_round *sky)
{
    for (int32_t i = 0; i < count; i += 2 * LANES) {
        const half3 centers = load_centers(&rays->own, i);
        const half3 color = sky_color(rig, centers);
        const vint change =
            p_max(change_to_corner(rig, rays, i, color, block_pixel_at(0, 0)),
                  change_to_corner(rig, rays, i, color, block_pixel_at(BLOCK_SIZE - 1, 0)));
        const vint from_sun =
            p_greater(p_splat(NEAR_SUN), half3_dot(centers, half3_splat(rig->to_sun)));
        const vint from_horizon =
            p_greater(p_max(half3_dot(centers, half3_splat(rig->up)),
                            p_sub(v_splat(0), half3_dot(centers, half3_splat(rig->up)))),
                      p_splat(NEAR_HORIZON));
        store_twice(sky->color[0] + i, color.x);
        store_twice(sky->color[1] + i, color.y);
        store_twice(sky->color[2] + i, color.z);
        sky->even |= packed_bits(p_greater(p_splat(EVEN_SKY), change) & from_sun & from_horizon)
                     << i;
    }
}

KERNEL_STAGE block_set find_stars(const sky_rig *rig, const round_rays *rays, int32_t count)
{
    block_set starry = 0;
    for (uint64_t i = 0; i < (uint64_t)count; i++) {
        FOR_PACKS(pack)
        {
            /* A star is a ball among the directions, so their length shows. */
            starry |= (block_set)any_bit(is_starry(star_hash(rig, unit_ray_of(rays, i, pack))))
                      << i;
        }
    }
    return starry;
}

KERNEL_STAGE void paint_sky_blocks(const sky_rig *rig, const round_rays *rays,
                                   const pixel_round *round, const sky_round *sky, block *colors)
{
    FOR_EACH_IN(i, round->all & sky->even & ~sky->starry)
    {
        const half3 color = {v_splat(sky->color[0][i]), v_splat(sky->color[1][i]),
                             v_splat(sky->color[2][i])};
        FOR_PACKS(pack)
        {
            store_brightness(block_in(colors, round, i), (uint32_t)round->live[i], pack, color,
                             dither(pack), p_splat(UINT8_MAX));
        }
    }
    FOR_EACH_IN(i, round->all & (~sky->even | sky->starry))
    {
        FOR_PACKS(pack)
        {
            half3 color = sky_color(rig, ray_of(rays, i, pack));
            if (is_in(sky->starry, i)) {
                const vint star = star_brightness(rig, unit_ray_of(rays, i, pack));
                color = half3_add(color, (half3){star, star, star});
            }
            store_brightness(block_in(colors, round, i), (uint32_t)round->live[i], pack, color,
                             dither(pack), p_splat(UINT8_MAX));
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
        sky_round sky;
        sky.even = 0;
        sky.starry = rig->stars > 0 ? find_stars(rig, &rays, round.count) : 0;
        if (!rays.is_coarse) {
            survey_sky(rig, &rays, round.count, &sky);
        }
        paint_sky_blocks(rig, &rays, &round, &sky, colors);
    }
}
