/* Set-up for perspective-correct interpolation, one visible triangle a lane.
 *
 * A value is the quotient of two functions that are linear on the screen: value / w and 1 / w. Any
 * common factor cancels, so neither is divided by the triangle's area. Edges and differences are
 * scaled up to fill their words, which makes the precision the same at every size. */
#include "kernels/corners.h"
#include "kernels/declare.h"

/* Pixels of a fragment lie up to this far outside their triangle's box. */
#define BLOCK_OVERHANG (BLOCK_SIZE * SUBPIXEL_ONE)

#define MOST_BOOST 16
#define MOST_LIFT 16

typedef struct triangle_basis {
    vint corner_x, corner_y, zoom;
    vint within_x, within_y; /* The pixel of the tile that is nearest to corner a. */
    vint bx, by, cx, cy;     /* The edges from corner a, below 2^30. */
    corners nearness;        /* 1 / w, the greatest being about 2^30. */
} triangle_basis;

typedef struct slopes {
    vwide x, y;
} slopes;

/* Of the plane that rises by `at_b` to corner b and by `at_c` to corner c, times the area. */
VECTOR_OP slopes slopes_of(const triangle_basis *basis, vint at_b, vint at_c)
{
    return (slopes){w_cross(at_b, basis->by, at_c, basis->cy),
                    w_cross(basis->bx, at_b, basis->cx, at_c)};
}

/* How far value / w rises from corner a to the other two, times 2^RATIO_BITS. */
typedef struct rises {
    vwide b, c;
} rises;

VECTOR_OP rises rises_of(const triangle_basis *basis, corners value, vint zoom)
{
    return (rises){w_mul((value.b - value.a) << zoom, basis->nearness.b),
                   w_mul((value.c - value.a) << zoom, basis->nearness.c)};
}

VECTOR_OP slopes value_slopes(const triangle_basis *basis, rises rise)
{
    return slopes_of(basis, w_bits(rise.b, RATIO_BITS), w_bits(rise.c, RATIO_BITS));
}

VECTOR_OP void store_plane(paint_planes *planes, int32_t plane, int32_t i, vint base, slopes slope)
{
    v_store(&planes->base[plane][i], base);
    v_store(&planes->x[plane][i], w_bits(slope.x, 31));
    v_store(&planes->y[plane][i], w_bits(slope.y, 31));
}

VECTOR_OP vwide basis_area(const triangle_basis *basis)
{
    return w_cross(basis->bx, basis->by, basis->cx, basis->cy);
}

/* Snapping shifts a texture by up to 1/512 pixel, which without mip maps can be a good part of a
 * texel. A triangle thinner than 1/8 pixel stays snapped: its pixels might end up far outside it.
 */
VECTOR_OP void unsnap(const screen_vertices *screen, vint words, vint zoom, triangle_basis *basis)
{
    const vint thickest_snapped = v_splat(32 >> 2) << zoom;
    const vmask thick = v_greater(w_high(basis_area(basis)), thickest_snapped);
    const corners moved = corners_in(screen->snapped_by, words);
    const vint to_b = v_select(thick, p_sub(moved.b, moved.a), v_splat(0));
    const vint to_c = v_select(thick, p_sub(moved.c, moved.a), v_splat(0));
    basis->corner_x += p_low(v_select(thick, moved.a, v_splat(0))) << zoom >> SNAP_BITS;
    basis->corner_y += v_select(thick, moved.a, v_splat(0)) >> 16 << zoom >> SNAP_BITS;
    basis->bx += p_low(to_b) << zoom >> SNAP_BITS;
    basis->by += to_b >> 16 << zoom >> SNAP_BITS;
    basis->cx += p_low(to_c) << zoom >> SNAP_BITS;
    basis->cy += to_c >> 16 << zoom >> SNAP_BITS;
}

VECTOR_OP triangle_basis set_up_basis(const triangle_list *triangles, bool unsnapped, vint words,
                                      paint_planes *planes, int32_t i)
{
    const pixel_rect *tile = triangles->tile;
    const screen_corners at = screen_corners_of(triangles->screen, words);
    const corners x = at.x;
    const corners y = at.y;
    const vint size =
        v_max(v_max(v_abs(x.b - x.a), v_abs(x.c - x.a)), v_max(v_abs(y.b - y.a), v_abs(y.c - y.a)));
    const vint zoom = v_clamp(v_leading_zeros(size + BLOCK_OVERHANG) - 2, 0, 19);
    triangle_basis basis = {(x.a - tile->left * SUBPIXEL_ONE) << zoom,
                            (y.a - tile->top * SUBPIXEL_ONE) << zoom,
                            zoom,
                            v_clamp((x.a >> SUBPIXEL_BITS) - tile->left, 0, TILE_WIDTH - 1),
                            v_clamp((y.a >> SUBPIXEL_BITS) - tile->top, 0, TILE_HEIGHT - 1),
                            (x.b - x.a) << zoom,
                            (y.b - y.a) << zoom,
                            (x.c - x.a) << zoom,
                            (y.c - y.a) << zoom,
                            common_nearness(at.nearness)};
    if (unsnapped) {
        unsnap(triangles->screen, words, zoom, &basis);
    }
    v_store(&planes->corner_x[i], basis.corner_x);
    v_store(&planes->corner_y[i], basis.corner_y);
    v_store(&planes->zoom[i], zoom);
    return basis;
}

VECTOR_OP slopes weight_slopes(const triangle_basis *basis)
{
    return slopes_of(basis, basis->nearness.b - basis->nearness.a,
                     basis->nearness.c - basis->nearness.a);
}

VECTOR_OP vint weight_at_a(const triangle_basis *basis, vwide area)
{
    return v_mul_shift(w_high(area), basis->nearness.a, 31);
}

VECTOR_OP vint magnitude_of(slopes slope)
{
    return v_abs(w_high(slope.x)) | v_abs(w_high(slope.y));
}

VECTOR_OP slopes boosted(slopes slope, vint boost)
{
    return (slopes){w_shift_up(slope.x, boost), w_shift_up(slope.y, boost)};
}

VECTOR_OP rises lifted(rises rise, vint lift)
{
    return (rises){w_shift_up(rise.b, lift), w_shift_up(rise.c, lift)};
}

/* The far corners of a floor have a tiny 1 / w, and so tiny rises. This gives them their bits. */
VECTOR_OP vint lift_of(rises u, rises v)
{
    const vint largest =
        v_abs(w_high(u.b)) | v_abs(w_high(u.c)) | v_abs(w_high(v.b)) | v_abs(w_high(v.c));
    return v_clamp(v_leading_zeros(largest) - 6, 0, MOST_LIFT);
}

VECTOR_OP void store_weight(const triangle_basis *basis, paint_planes *planes, int32_t i,
                            vwide area, slopes slope)
{
    store_plane(planes, PLANE_WEIGHT, i, weight_at_a(basis, area), slope);
    const vint half_sum = (v_abs(v_load(&planes->x[PLANE_WEIGHT][i])) >> 1) +
                          (v_abs(v_load(&planes->y[PLANE_WEIGHT][i])) >> 1);
    v_store(&planes->weight_step[i], half_sum >> (23 - basis->zoom));
}

/* One coordinate's part of uv_slopes, still in 32 bits. */
typedef struct axis_slopes {
    vint right, down, twist;
} axis_slopes;

/* The numerators of the quotient rule, over 2^31. `size` is Q30 of the texture's longer side. */
VECTOR_OP axis_slopes axis_slopes_of(const triangle_basis *basis, const paint_planes *planes,
                                     int32_t plane, int32_t i, int32_t size)
{
    vint x = v_load(&planes->x[plane][i]);
    vint y = v_load(&planes->y[plane][i]);
    if (size != RATIO_ONE) {
        x = v_mul_shift(x, v_splat(size), RATIO_BITS);
        y = v_mul_shift(y, v_splat(size), RATIO_BITS);
    }
    const vint weight = v_load(&planes->base[PLANE_WEIGHT][i]);
    const vint twist = w_bits(
        w_cross(x, y, v_load(&planes->x[PLANE_WEIGHT][i]), v_load(&planes->y[PLANE_WEIGHT][i])),
        31);
    const vint dx = (basis->within_x << SUBPIXEL_BITS << basis->zoom) - basis->corner_x;
    const vint dy = (basis->within_y << SUBPIXEL_BITS << basis->zoom) - basis->corner_y;
    return (axis_slopes){w_bits(w_dot(x, twist, weight, dy >> 1), 31),
                         w_bits(w_cross(y, twist, dx >> 1, weight), 31),
                         twist << 2 >> (19 - basis->zoom)};
}

VECTOR_OP vint largest_slope(axis_slopes axis)
{
    return v_max(v_abs(axis.right), v_abs(axis.down)) + v_abs(axis.twist);
}

VECTOR_OP vint leading_halves(vint u, vint v, vint up)
{
    return v_shift_down(u << up, 16) | (v << up & HIGH_HALF);
}

VECTOR_OP void set_up_slopes(const plane_inputs *inputs, const triangle_basis *basis,
                             paint_planes *planes, int32_t i)
{
    const hi_texture *texture = inputs->texture;
    const int32_t to_ratio = RATIO_BITS - texture->size_bits;
    const axis_slopes u = axis_slopes_of(basis, planes, PLANE_U, i, texture->width << to_ratio);
    const axis_slopes v = axis_slopes_of(basis, planes, PLANE_V, i, texture->height << to_ratio);
    const vint largest = v_max(largest_slope(u), largest_slope(v));
    /* The margin keeps rounding from reaching -32768. */
    const vint up = v_max(v_leading_zeros((largest + (largest >> 10)) | 1) - 1, v_splat(0));
    uv_slopes *result = &planes->slopes;
    v_store(result->origin + i, (basis->within_x | basis->within_y << 16) << 1);
    v_store(result->right + i, leading_halves(u.right, v.right, up));
    v_store(result->down + i, leading_halves(u.down, v.down, up));
    v_store(result->twist + i, leading_halves(u.twist, v.twist, up));
    /* The powers of two of the planes, the halves, and the square of a sample's inverse. */
    v_store(result->exponent + i, basis->zoom - up - v_load(&planes->uv_down[i]) +
                                      (texture->size_bits - inputs->uv_bits - 7));
}

/* All three planes of a long sliver are as small as its area, and would leave few bits for a
 * coordinate that runs over thousands of texels. So they are scaled up together. */
VECTOR_OP void set_up_texture(const plane_inputs *inputs, const triangle_basis *basis, vint words,
                              paint_planes *planes, int32_t i)
{
    const corners u = corners_in(inputs->u, words);
    const corners v = corners_in(inputs->v, words);
    const vint size = v_abs(u.b - u.a) | v_abs(u.c - u.a) | v_abs(v.b - v.a) | v_abs(v.c - v.a);
    const vint zoom = v_max(v_leading_zeros(size) - 3, v_splat(0));
    const vwide area = basis_area(basis);
    const slopes weight = weight_slopes(basis);
    const rises rise_u = rises_of(basis, u, zoom);
    const rises rise_v = rises_of(basis, v, zoom);
    const vint lift = lift_of(rise_u, rise_v);
    const slopes along_u = value_slopes(basis, lifted(rise_u, lift));
    const slopes along_v = value_slopes(basis, lifted(rise_v, lift));
    const vint largest =
        w_high(area) >> 1 | magnitude_of(weight) | magnitude_of(along_u) | magnitude_of(along_v);
    const vint boost = v_clamp(v_leading_zeros(largest) - 4, 0, MOST_BOOST);
    v_store(&planes->uv_down[i], zoom + lift);
    v_store(&planes->boost[i], boost);
    store_weight(basis, planes, i, w_shift_up(area, boost), boosted(weight, boost));
    store_plane(planes, PLANE_U, i, u.a, boosted(along_u, boost));
    store_plane(planes, PLANE_V, i, v.a, boosted(along_v, boost));
    set_up_slopes(inputs, basis, planes, i);
}

/* Each share is 1 at its own corner, and 0 at the other two. */
VECTOR_OP void set_up_shares(const triangle_basis *basis, paint_planes *planes, int32_t i)
{
    const int32_t down = RATIO_BITS - 2 * UNIT_BITS;
    const vint at_b = basis->nearness.b >> down;
    const vint at_c = basis->nearness.c >> down;
    store_plane(planes, PLANE_B, i, v_splat(0),
                (slopes){w_mul(at_b, basis->cy), w_mul(at_b, -basis->cx)});
    store_plane(planes, PLANE_C, i, v_splat(0),
                (slopes){w_mul(at_c, -basis->by), w_mul(at_c, basis->bx)});
}

void KERNEL(planes)(const triangle_list *triangles, const plane_inputs *inputs,
                    paint_planes *planes)
{
    planes->uv_bits = inputs->uv_bits;
    for (int32_t i = 0; i < triangles->count; i += LANES) {
        const vint words = v_load(triangles->words + i);
        const triangle_basis basis = set_up_basis(triangles, inputs->unsnapped, words, planes, i);
        if (inputs->wants_shares) {
            set_up_shares(&basis, planes, i);
        }
        if (inputs->texture != NULL) {
            set_up_texture(inputs, &basis, words, planes, i);
        } else {
            v_store(&planes->boost[i], v_splat(0));
            store_weight(&basis, planes, i, basis_area(&basis), weight_slopes(&basis));
        }
    }
}
