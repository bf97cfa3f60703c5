/* Set-up for perspective-correct interpolation, one visible triangle a lane.
 *
 * A value is the quotient of two functions that are linear on the screen: value / w and 1 / w. Any
 * common factor cancels, so neither is divided by the triangle's area. Edges and differences are
 * scaled up to fill their words, which makes the precision the same at every size. */
#include "kernels/corners.h"
#include "kernels/declare.h"

/* Pixels of a fragment lie up to this far outside their triangle's box. */
#define BLOCK_OVERHANG (BLOCK_SIZE * SUBPIXEL_ONE)

typedef struct triangle_basis {
    vint bx, by, cx, cy; /* The edges from corner a, below 2^30. */
    corners nearness;    /* 1 / w, the greatest being about 2^30. */
} triangle_basis;

VECTOR_OP vint nearness_at(vint packed, vint top_exponent)
{
    const vint mantissa = packed & ((1 << INVERSE_W_MANTISSA_BITS) - 1);
    return mantissa << 6 >> v_min(top_exponent - (packed >> INVERSE_W_MANTISSA_BITS), v_splat(31));
}

VECTOR_OP corners common_nearness(corners packed)
{
    const vint top = greatest_corner(packed) >> INVERSE_W_MANTISSA_BITS;
    return (corners){nearness_at(packed.a, top), nearness_at(packed.b, top),
                     nearness_at(packed.c, top)};
}

/* The plane that rises by `at_b` to corner b and by `at_c` to corner c, times the area. */
VECTOR_OP void store_slopes(const triangle_basis *basis, vint at_b, vint at_c, paint_planes *planes,
                            int32_t plane, int32_t i)
{
    v_store(&planes->x[plane][i], w_bits(w_cross(at_b, basis->by, at_c, basis->cy), 31));
    v_store(&planes->y[plane][i], w_bits(w_cross(basis->bx, at_b, basis->cx, at_c), 31));
}

VECTOR_OP void store_plane(const triangle_basis *basis, corners value, vint zoom,
                           paint_planes *planes, int32_t plane, int32_t i)
{
    v_store(&planes->base[plane][i], value.a);
    store_slopes(basis, v_mul_shift((value.b - value.a) << zoom, basis->nearness.b, RATIO_BITS),
                 v_mul_shift((value.c - value.a) << zoom, basis->nearness.c, RATIO_BITS), planes,
                 plane, i);
}

VECTOR_OP triangle_basis set_up_weight(const screen_vertices *screen, vint words,
                                       const pixel_rect *tile, paint_planes *planes, int32_t i)
{
    const corners x = corners_in(screen->x, words);
    const corners y = corners_in(screen->y, words);
    const vint size =
        v_max(v_max(v_abs(x.b - x.a), v_abs(x.c - x.a)), v_max(v_abs(y.b - y.a), v_abs(y.c - y.a)));
    const vint zoom = v_clamp(v_leading_zeros(size + BLOCK_OVERHANG) - 2, 0, 19);
    const triangle_basis basis = {(x.b - x.a) << zoom, (y.b - y.a) << zoom, (x.c - x.a) << zoom,
                                  (y.c - y.a) << zoom,
                                  common_nearness(corners_in(screen->nearness, words))};
    const vint area = w_high(w_cross(basis.bx, basis.by, basis.cx, basis.cy));
    v_store(&planes->corner_x[i], x.a - tile->left * SUBPIXEL_ONE);
    v_store(&planes->corner_y[i], y.a - tile->top * SUBPIXEL_ONE);
    v_store(&planes->zoom[i], zoom);
    v_store(&planes->base[PLANE_WEIGHT][i], v_mul_shift(area, basis.nearness.a, 31));
    store_slopes(&basis, basis.nearness.b - basis.nearness.a, basis.nearness.c - basis.nearness.a,
                 planes, PLANE_WEIGHT, i);
    return basis;
}

VECTOR_OP void set_up_uv(const varyings *inputs, const triangle_basis *basis, vint words,
                         paint_planes *planes, int32_t i)
{
    const corners u = corners_in(inputs->u, words);
    const corners v = corners_in(inputs->v, words);
    const vint size = v_abs(u.b - u.a) | v_abs(u.c - u.a) | v_abs(v.b - v.a) | v_abs(v.c - v.a);
    const vint zoom = v_max(v_leading_zeros(size) - 3, v_splat(0));
    v_store(&planes->uv_zoom[i], zoom);
    store_plane(basis, u, zoom, planes, PLANE_U, i);
    store_plane(basis, v, zoom, planes, PLANE_V, i);
}

/* Takes a channel to Q28. */
VECTOR_OP vint channel_factor(const varyings *inputs, int32_t channel, vint words, int32_t i)
{
    if (inputs->use == CHANNELS_NORMAL) {
        const vint factor =
            inputs->at_faces ? v_load(&inputs->at_faces->channel[channel][i]) : v_splat(UNIT_ONE);
        const vmask in_front =
            v_equal(words & (inputs->turns_behind ? TRIANGLE_SEEN_FROM_BEHIND : 0), v_splat(0));
        return v_select(in_front, factor, -factor);
    }
    const bool is_lit = inputs->at_faces != NULL && channel < MAX_CHANNELS - 1;
    return is_lit ? v_load(&inputs->at_faces->channel[0][i]) : v_splat(UNIT_ONE);
}

void KERNEL(planes)(const varyings *inputs, const triangle_word *triangles, int32_t count,
                    const pixel_rect *tile, paint_planes *planes)
{
    for (int32_t i = 0; i < count; i += LANES) {
        const vint words = v_load(triangles + i);
        const triangle_basis basis = set_up_weight(inputs->screen, words, tile, planes, i);
        for (int32_t channel = 0; channel < (int32_t)inputs->use; channel++) {
            const corners value = corners_in(inputs->at_vertices->channel[channel], words);
            const vint factor = channel_factor(inputs, channel, words, i);
            store_plane(&basis, (corners){value.a * factor, value.b * factor, value.c * factor},
                        v_splat(0), planes, channel, i);
        }
        if (inputs->u != NULL) {
            set_up_uv(inputs, &basis, words, planes, i);
        }
    }
}
