/* Fetching what a vector of triangles has at its corners. */
#ifndef HITHER_KERNELS_CORNERS_H
#define HITHER_KERNELS_CORNERS_H

#include "kernels/arithmetic.h"
#include "kernels/geometry/geometry.h"

typedef struct corners {
    vint a, b, c;
} corners;

VECTOR_OP corners corners_in(const int32_t *table, vint triangles)
{
    return (corners){v_lookup64(table, triangles), v_lookup64(table, triangles >> 8),
                     v_lookup64(table, triangles >> 16)};
}

VECTOR_OP void store_records(record_table *table, int32_t i, const vint fields[RECORD_FIELDS])
{
#ifdef HAS_RECORD_LOADS
    v_store_records(table->record + i, fields);
#else
    UNROLLED_FOR (field, RECORD_FIELDS) {
        v_store(table->field[field] + i, fields[field]);
    }
#endif
}

VECTOR_OP void record_corners(const record_table *table, vint triangles,
                              corners fields[RECORD_FIELDS])
{
#ifdef HAS_RECORD_LOADS
    int32_t words[LANES];
    vint at[3][RECORD_FIELDS];
    v_spill(&words, (triangles & CORNER_MASK * 0x010101) << 1);
    UNROLLED_FOR (corner, 3) {
        v_load_records(table->record, (const uint8_t *)words + corner, at[corner]);
    }
    UNROLLED_FOR (field, RECORD_FIELDS) {
        fields[field] = (corners){at[0][field], at[1][field], at[2][field]};
    }
#else
    UNROLLED_FOR (field, RECORD_FIELDS) {
        fields[field] = corners_in(table->field[field], triangles);
    }
#endif
}

typedef struct screen_corners {
    corners x, y, depth, nearness;
} screen_corners;

VECTOR_OP screen_corners screen_corners_of(const screen_vertices *screen, vint triangles)
{
    corners fields[RECORD_FIELDS];
    record_corners(&screen->places, triangles, fields);
    return (screen_corners){fields[SCREEN_X], fields[SCREEN_Y], fields[SCREEN_DEPTH],
                            fields[SCREEN_NEARNESS]};
}

VECTOR_OP vint least_corner(corners values)
{
    return v_min(values.a, v_min(values.b, values.c));
}

VECTOR_OP vint greatest_corner(corners values)
{
    return v_max(values.a, v_max(values.b, values.c));
}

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

/* Twice the area; positive if the corners run clockwise on the screen. */
VECTOR_OP vwide signed_area(corners x, corners y)
{
    return w_cross(x.b - x.a, y.b - y.a, x.c - x.a, y.c - y.a);
}

/* Q31. */
VECTOR_OP vint3 bitangent_direction(vint bytes)
{
    return (vint3){bytes << 24, bytes >> 8 << 24, bytes >> 16 << 24};
}

/* `mirrored` is all ones where the texture is. */
VECTOR_OP vint bitangent_of(vint3 unit, vint mirrored)
{
    const vint values[3] = {unit.x, unit.y, unit.z};
    vint bytes = ((BITANGENT_ONE ^ mirrored) - mirrored) << 24;
    UNROLLED_FOR (axis, 3) {
        bytes |= ((values[axis] * BITANGENT_ONE + UNIT_ONE / 2) >> UNIT_BITS & 255) << 8 * axis;
    }
    return bytes;
}

#endif
