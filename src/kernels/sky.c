#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/screen_space.h"

/* One cell in this many holds a star. */
#define STAR_RARITY_BITS 6

/* Starts fast and settles: 1 - (1 - x)^4, from unit14 to gain15. */
VECTOR_OP vint ease_out(vint x)
{
    const vint rest = GAIN_ONE - v_clamp(x << 1, 0, GAIN_ONE);
    const vint squared = p_scale(rest, rest);
    return GAIN_ONE - p_scale(squared, squared);
}

/* A sharp disc within a bright halo within a wide, faint one; unit14, below 2. */
VECTOR_OP vint sun_brightness(const sky_rig *rig, packed3 ray)
{
    const packed3 gap = packed_sub(ray, packed_splat(rig->to_sun));
    const vint squared = packed_dot(gap, gap) & INT32_MAX;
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

VECTOR_OP vint sky_color(const sky_rig *rig, packed3 ray, int32_t first)
{
    const vint height = packed_dot(ray, packed_splat(rig->up)) >> UNIT_BITS;
    const vint below = ease_out(height * -2);
    packed3 color = packed_add(packed_splat(rig->horizon),
                               packed_scale(packed_splat(rig->to_zenith), ease_out(height)));
    color = packed_add(color, packed_scale(packed_splat(rig->to_ground), below));
    if (rig->has_sun) {
        const packed3 half = packed_scale(packed_splat(rig->glow),
                                          p_scale(sun_brightness(rig, ray), GAIN_ONE - below));
        color = packed_add(color, packed_add(half, half));
    }
    if (rig->stars > 0) {
        const vint star = star_brightness(rig, unpacked(ray));
        color = packed_add(color, (packed3){p_twice(star), star});
    }
    const packed3 bytes = to_bytes(color, dither(first));
    return bytes.xy | bytes.z << 8 | (int32_t)ARGB_OPAQUE;
}

void KERNEL(sky)(const sky_rig *rig, const uint16_t taken[TILE_BLOCKS], const pixel_rect *tile,
                 block *colors)
{
    pixel_form forms[3];
    UNROLLED_FOR (axis, 3) {
        split_form(&rig->ray[axis], tile->left, tile->top, &forms[axis]);
    }
    for (uint32_t i = 0; i < TILE_BLOCKS; i++) {
        for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
            const uint32_t open = ~(uint32_t)taken[i] >> first & ALL_LANES;
            if (open != 0) {
                const packed3 ray = direction_of((vint3){pixel_form_at(&forms[0], i, first),
                                                         pixel_form_at(&forms[1], i, first),
                                                         pixel_form_at(&forms[2], i, first)});
                v_store_where(&colors[i].pixel[first], mask_of(open), sky_color(rig, ray, first));
            }
        }
    }
}
