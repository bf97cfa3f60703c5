/* The mirror's picture is blurred in linear light, where a lamp keeps its strength as it spreads.
 */
#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/post/glow.h"

VECTOR_OP void decode_lanes(vint colors, pair16 *blue_red, pair16 *green_alpha)
{
    const wide_color levels = widen_color(colors);
    v_store(blue_red, decode_srgb(p_mul(levels.blue_red, p_splat(FILTER_SCALE))));
    v_store(green_alpha, decode_srgb(p_mul(levels.green_alpha, p_splat(FILTER_SCALE))));
}

void KERNEL(decode_rows)(const pixel_rows *from, const pair_picture *to, int32_t top, int32_t end)
{
    const int32_t width = from->width, whole = width - width % LANES;
    for (int32_t y = top; y < end; y++) {
        const uint8_t *row = from->first + (size_t)y * from->pitch;
        pair16 *blue_red = pair_row(&to->planes[0], y), *green_alpha = pair_row(&to->planes[1], y);
        for (int32_t x = 0; x < whole; x += LANES) {
            decode_lanes(v_load(row + (size_t)x * sizeof(argb)), blue_red + x, green_alpha + x);
        }
        int32_t rest[LANES] = {0};
        memcpy(rest, row + (size_t)whole * sizeof(argb), (uint32_t)width % LANES * sizeof *rest);
        decode_lanes(v_load(rest), blue_red + whole, green_alpha + whole);
    }
}
