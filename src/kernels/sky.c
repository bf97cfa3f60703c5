#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/screen_space.h"

/* One cell in this many holds a star. */
#define STAR_RARITY_BITS 6

/* Starts fast and settles: 1 - (1 - x)^4, in unit14. */
VECTOR_OP vint ease_out(vint x)
{
    const vint rest = UNIT_ONE - v_clamp(x, 0, UNIT_ONE);
    const vint squared = rest * rest >> UNIT_BITS;
    return UNIT_ONE - (squared * squared >> UNIT_BITS);
}

/* A sharp disc within a bright halo within a wide, faint one; unit14, up to about 2. */
VECTOR_OP vint sun_brightness(const sky_rig *rig, vint3 ray)
{
    const vint3 gap = {ray.x - rig->to_sun[0], ray.y - rig->to_sun[1], ray.z - rig->to_sun[2]};
    const vint squared = v_dot3(gap, gap) & INT32_MAX;
    const vint disc = v_clamp(75000 - squared, 0, 2 * UNIT_ONE) >> 1;
    return disc + (falloff(squared >> 10) >> 1) + (falloff(squared >> 15) * 5 >> 4);
}

/* Directions fall into cubic cells, a few of which hold a soft point at their middle. */
VECTOR_OP vint star_brightness(const sky_rig *rig, vint3 ray)
{
    const int32_t bits = rig->star_bits;
    vint hash =
        (ray.x >> bits) * 0x2C1B3C6D ^ (ray.y >> bits) * 0x297A2D39 ^ (ray.z >> bits) * 0x5BD1E995;
    hash = (hash ^ v_shift_down(hash, 15)) * 0x632BE5AB;
    const int32_t up = 32 - bits;
    const vint3 off = {(ray.x << up ^ INT32_MIN) >> 24, (ray.y << up ^ INT32_MIN) >> 24,
                       (ray.z << up ^ INT32_MIN) >> 24};
    const vint shape = v_max(UNIT_ONE - v_dot3(off, off), v_splat(0));
    const vint size = (hash >> 12 & 63) + 1;
    const vint brightness =
        ((shape * shape >> UNIT_BITS) * (size * size + 512) >> UNIT_BITS) * rig->stars >> 8;
    return v_select(v_equal(v_shift_down(hash, 32 - STAR_RARITY_BITS), v_splat(0)), brightness,
                    v_splat(0));
}

VECTOR_OP vint sky_color(const sky_rig *rig, vint3 pixel, int32_t first)
{
    const vint3 ray = v_normalize((vint3){
        form_at(&rig->ray[0], pixel), form_at(&rig->ray[1], pixel), form_at(&rig->ray[2], pixel)});
    const vint height = cosine(ray, v_splat3(rig->up));
    const vint above = ease_out(height);
    const vint below = ease_out(height * -2);
    const vint sun =
        rig->has_sun ? sun_brightness(rig, ray) * (UNIT_ONE - below) >> UNIT_BITS : v_splat(0);
    const vint stars = rig->stars > 0 ? star_brightness(rig, ray) : v_splat(0);
    vint rgb[3];
    UNROLLED_FOR (channel, 3) {
        const int32_t horizon = rig->horizon[channel];
        const vint change = above * (rig->zenith[channel] - horizon) +
                            below * (rig->ground[channel] - horizon) + sun * rig->glow[channel];
        rgb[channel] =
            v_clamp((horizon + (change >> UNIT_BITS) + stars + dither(first)) >> 4, 0, 255);
    }
    return join_rgb((vint3){rgb[0], rgb[1], rgb[2]}) | (int32_t)ARGB_OPAQUE;
}

void KERNEL(sky)(const sky_rig *rig, const uint16_t taken[TILE_BLOCKS], const pixel_rect *tile,
                 block *colors)
{
    for (int32_t i = 0; i < TILE_BLOCKS; i++) {
        for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
            const uint32_t open = ~(uint32_t)taken[i] >> first & ALL_LANES;
            if (open != 0) {
                const vint3 pixel = pixel_point(tile->left, tile->top, i, first, v_splat(0));
                v_store_where(&colors[i].pixel[first], mask_of(open), sky_color(rig, pixel, first));
            }
        }
    }
}
