/* Between sRGB's encoding and linear light, with the same bits everywhere. */
#ifndef HITHER_MATH_SRGB_H
#define HITHER_MATH_SRGB_H

#include <hither/base.h>

/* Negative values and NaN give 0. Values over 1 follow the curve on. */
double srgb_to_linear(double encoded);
double srgb_from_linear(double linear);
hi_color srgb_color_to_linear(hi_color encoded);
hi_color srgb_color_from_linear(hi_color linear);

#define SRGB_TABLE_BITS 14

/* For whole pictures. Linear values run from 0 to 2^SRGB_TABLE_BITS - 1. */
typedef struct srgb_tables {
    uint16_t to_linear[256];
    uint8_t from_linear[1 << SRGB_TABLE_BITS];
} srgb_tables;

void srgb_fill_tables(srgb_tables *tables);

#endif
