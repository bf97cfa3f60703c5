#include "scene/uv_mapping.h"

#include "math/quantize.h"

#include <string.h>

#define LARGEST_ENTRY 0x1p27
#define SMALLEST_SCALE 0x1p-30

static bool leaves_alone(const double transform[2][3])
{
    const double diagonal = transform[0][0];
    return (diagonal == 0 || diagonal == 1) && transform[1][1] == diagonal &&
           transform[0][1] == 0 && transform[1][0] == 0 && transform[0][2] == 0 &&
           transform[1][2] == 0;
}

uv_mapping uv_mapping_of(const hi_map_desc *map)
{
    uv_mapping mapping = {.set = map->uv_set, .transforms = !leaves_alone(map->transform)};
    if (!mapping.transforms) {
        return mapping;
    }
    double largest = SMALLEST_SCALE;
    for (int32_t i = 0; i < 4; i++) {
        largest = clamp_real(fabs(map->transform[i / 2][i % 2]), largest, LARGEST_ENTRY);
    }
    mapping.matrix_bits = RATIO_BITS - binary_exponent(largest);
    for (int32_t row = 0; row < 2; row++) {
        for (int32_t column = 0; column < 2; column++) {
            mapping.matrix[row][column] = quantize(
                map->transform[row][column], ldexp(1, mapping.matrix_bits), -largest, largest);
        }
        mapping.offset[row] = round_to_int64(ldexp(
            clamp_real(map->transform[row][2], -LARGEST_ENTRY, LARGEST_ENTRY), UV_OFFSET_BITS));
    }
    return mapping;
}

bool uv_mappings_agree(const uv_mapping *a, const uv_mapping *b)
{
    return a->set == b->set && a->matrix_bits == b->matrix_bits &&
           memcmp(a->matrix, b->matrix, sizeof a->matrix) == 0 &&
           memcmp(a->offset, b->offset, sizeof a->offset) == 0;
}
