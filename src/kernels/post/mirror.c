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

VECTOR_OP vint levels_of(const pair16 *gains)
{
    const vint brightness = encode_srgb(p_scale(v_load(gains), p_splat(1 << 12)));
    return p_min(p_shift_down(p_add(brightness, p_splat(8)), 4), p_splat(UINT8_MAX));
}

static void encode_row(const pair_picture *from, int32_t y, argb *colors)
{
    const pair16 *blue_red = pair_row(&from->planes[0], y);
    const pair16 *green_alpha = pair_row(&from->planes[1], y);
    const int32_t width = from->planes[0].width;
    for (int32_t x = 0; x < width; x += LANES) {
        v_store(colors + x,
                narrow_color((wide_color){levels_of(blue_red + x), levels_of(green_alpha + x)}));
    }
}

void KERNEL(encode_mirror)(const pair_picture *sharp, const pair_picture *blurred,
                           mirror_texel *texels, int32_t top, int32_t end)
{
    argb lines[2][WIDEST_PAIR_PLANE];
    const int32_t width = sharp->planes[0].width;
    for (int32_t y = top; y < end; y++) {
        mirror_texel *row = texels + (ptrdiff_t)y * width;
        encode_row(sharp, y, lines[0]);
        encode_row(blurred, y, lines[1]);
        for (int32_t x = 0; x < width; x++) {
            row[x] = (mirror_texel){lines[0][x], lines[1][x]};
        }
    }
}
