/* From the blurred light to the finished frame. */
#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/post/stretch.h"

/* Taken off all light, so that a glow ends somewhere: under half a level on black. */
#define FAINTEST_GLOW 2
/* A gain15 has this many bits below a level. */
#define LEVEL_BITS 7
#define PREFETCHED_BYTES 384

/* x - x^2 / 4 rises to white at twice white. The two bits that encode_srgb has no room for would be
 * steps in the dark, so they mix two of its results. */
VECTOR_OP vint exposed_glow(vint light)
{
    const vint bent = p_sub(light, p_shift_down(p_scale(light, light), 1));
    const vint kept = p_max(p_sub(bent, p_splat(FAINTEST_GLOW)), v_splat(0));
    if (!any_bit(kept)) {
        return kept;
    }
    const vint coarse = p_shift_down(kept, 2);
    return p_lerp(p_mul(p_min(encode_srgb(coarse), p_splat(255 << 4)), p_splat(8)),
                  p_mul(p_min(encode_srgb(coarse + p_splat(1)), p_splat(255 << 4)), p_splat(8)),
                  p_mul(kept & p_splat(3), p_splat(1 << 13)));
}

void KERNEL(expose_glow)(const pair_plane *glow)
{
    const int32_t width = glow->width;
    for (int32_t y = 0; y < glow->height; y++) {
        pair16 *row = pair_row(glow, y);
        for (int32_t x = 0; x < width; x += LANES) {
            v_store(row + x, exposed_glow(v_load(row + x)));
        }
        extend_row(row, width);
    }
}

/* Light adds up only where it is linear, and the way there and back would cost twice as much as
 * this fit to it: with r left to white, a glow g adds g r (r^3 + 1.5 g (1 - r^3)). It is exact on
 * black, never reverses two levels' order by more than rounding, and never passes white. */
VECTOR_OP vint brightened(vint levels, vint glow, vint rounding)
{
    const vint room = (levels ^ p_splat(UINT8_MAX)) << LEVEL_BITS;
    const vint cube = p_scale(p_scale(room, room), room);
    const vint strength = p_add_saturated(glow, p_shift_down(glow, 1));
    const vint share = p_add(cube, p_scale(cube ^ p_splat(GAIN_ONE), strength));
    const vint added = p_scale(p_scale(glow, room), share);
    return levels + p_shift_down(added + rounding, LEVEL_BITS);
}

/* The frame's own dither turned on its side, so that the two do not pile up. */
#define FOUR_TIMES(a, b, c, d)                                                                     \
    {                                                                                              \
        a, b, c, d, a, b, c, d, a, b, c, d, a, b, c, d                                             \
    }
#define STEP(n) (((n)*8 + 4) * 0x10001)
static const pair16 roundings[2][BLOCK_SIZE][MAX_LANES] = {
    {FOUR_TIMES(STEP(7), STEP(7), STEP(7), STEP(7)), FOUR_TIMES(STEP(7), STEP(7), STEP(7), STEP(7)),
     FOUR_TIMES(STEP(7), STEP(7), STEP(7), STEP(7)),
     FOUR_TIMES(STEP(7), STEP(7), STEP(7), STEP(7))},
    {FOUR_TIMES(STEP(12), STEP(3), STEP(15), STEP(0)),
     FOUR_TIMES(STEP(4), STEP(11), STEP(7), STEP(8)),
     FOUR_TIMES(STEP(14), STEP(1), STEP(13), STEP(2)),
     FOUR_TIMES(STEP(6), STEP(9), STEP(5), STEP(10))}};

/* LANES columns between two rows of the glow. */
typedef struct patch {
    wide_color upper, lower;
} patch;

VECTOR_OP vint load_some(const uint8_t *pixels, int32_t count)
{
    int32_t lanes[LANES] = {0};
    memcpy(lanes, pixels, (size_t)count * sizeof *lanes);
    return v_load(lanes);
}

VECTOR_OP void add_patch(const glow_job *job, patch glow, int32_t x, int32_t top, int32_t count)
{
    const int32_t shift = job->shift, first = max32(top, 0);
    const int32_t end = min32(top + (1 << shift), job->colors.height);
    const size_t pitch = job->colors.pitch;
    const pair16(*rounding)[MAX_LANES] = roundings[job->dithers];
    uint8_t *pixels = job->colors.first + (size_t)first * pitch + (size_t)x * sizeof(argb);
    vint weight = p_splat((2 * (first - top) + 1) << (14 - shift));
    for (int32_t y = first; y < end; y++, pixels += pitch, weight += p_splat(1 << (15 - shift))) {
        /* The frame has left the cache, and is walked in too many rows for the CPU to follow. */
        __builtin_prefetch(pixels + PREFETCHED_BYTES, 1);
        const wide_color under =
            widen_color(count == LANES ? v_load(pixels) : load_some(pixels, count));
        const wide_color over = lerp_color(glow.upper, glow.lower, weight);
        const vint dither = v_load(rounding[y & 3] + (LANES < BLOCK_SIZE ? x & 3 : 0));
        const vint colors =
            narrow_color((wide_color){brightened(under.blue_red, over.blue_red, dither),
                                      brightened(under.green_alpha, over.green_alpha, dither)});
        if (count == LANES) {
            v_store(pixels, colors);
        } else {
            v_store_some(pixels, colors, count);
        }
    }
}

void KERNEL(add_glow)(const glow_job *job, int32_t below)
{
    const pair_plane *planes = job->glow.planes;
    const pair16 *rows[] = {pair_row(&planes[0], below - 1), pair_row(&planes[1], below - 1),
                            pair_row(&planes[0], below), pair_row(&planes[1], below)};
    const int32_t width = job->colors.width, shift = job->shift;
    const int32_t top = (2 * below - 1) * (1 << (shift - 1));
    for (int32_t x = 0; x < width; x += LANES) {
        const stretch at = stretch_at(x, shift);
        const patch glow = {{stretched(rows[0], at), stretched(rows[1], at)},
                            {stretched(rows[2], at), stretched(rows[3], at)}};
        if (!any_bit(glow.upper.blue_red | glow.upper.green_alpha | glow.lower.blue_red |
                     glow.lower.green_alpha)) {
            continue;
        }
        if (width - x >= LANES) {
            add_patch(job, glow, x, top, LANES);
        } else {
            add_patch(job, glow, x, top, (int32_t)((uint32_t)(width - x) % LANES));
        }
    }
}
