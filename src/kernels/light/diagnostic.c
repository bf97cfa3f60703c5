/* Depth and normals as pictures. */
#include "kernels/block_lanes.h"
#include "kernels/color.h"
#include "kernels/declare.h"

void KERNEL(show_depth)(const surface_planes *planes, ratio30 near_over_far)
{
    for (int32_t i = 0; i < TILE_BLOCKS; i++) {
        FOR_BLOCK_LANES (first) {
            const vint stored = v_load(&planes->depth[i].pixel[first]);
            const vint depth = v_clamp(stored - DEPTH_FAR, 0, RATIO_ONE);
            const vint divisor = v_max(
                near_over_far + v_mul_shift(depth, v_splat(RATIO_ONE - near_over_far), RATIO_BITS),
                v_splat(1));
            const vint up = v_leading_zeros(divisor) - 1;
            const vint share = v_mul_shift(depth << up, v_reciprocal(divisor << up), 32) >> 12;
            const vint grey = v_clamp((share * 255 + (1 << 15)) >> 16, 0, 255);
            v_store_where(&planes->color[i].pixel[first], v_greater(stored, v_splat(DEPTH_EMPTY)),
                          grey * 0x010101 | (int32_t)ARGB_OPAQUE);
        }
    }
}

VECTOR_OP vint normal_byte(vint component)
{
    return v_clamp(((component + UNIT_ONE) * 255 + UNIT_ONE) >> (UNIT_BITS + 1), 0, 255);
}

void KERNEL(show_normals)(const surface_planes *planes, const block_pixels taken[TILE_BLOCKS])
{
    for (int32_t i = 0; i < TILE_BLOCKS; i++) {
        FOR_BLOCK_LANES (first) {
            const vint xy = v_load(&planes->normal_xy[i].pixel[first]);
            const vint z = v_load(&planes->normal_z[i].pixel[first]);
            const vint3 normal = v_normalize((vint3){p_low(xy), xy >> 16, p_low(z)});
            const vint3 rgb = {normal_byte(normal.x), normal_byte(normal.y), normal_byte(normal.z)};
            v_store_where(&planes->color[i].pixel[first], fragment_mask(v_splat(taken[i]), first),
                          join_rgb(rgb) | (int32_t)ARGB_OPAQUE);
        }
    }
}
