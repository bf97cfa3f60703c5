#ifndef HITHER_IO_PATH_KEY_ROW_H
#define HITHER_IO_PATH_KEY_ROW_H

#include "io/camera_path.h"

/* A key as the row of numbers that stands on its line. */
enum { TIME = 0, EYE = 1, AT = 4, UP = 7, FOV = 10, COLUMN_COUNT = 11 };

typedef struct key_row {
    double column[COLUMN_COUNT];
} key_row;

static inline key_row row_of(camera_key key)
{
    return (key_row){{key.time, key.eye.x, key.eye.y, key.eye.z, key.at.x, key.at.y, key.at.z,
                      key.up.x, key.up.y, key.up.z, key.fov}};
}

static inline hi_vec3 vector_at(const key_row *row, int first)
{
    return (hi_vec3){row->column[first], row->column[first + 1], row->column[first + 2]};
}

static inline camera_key key_of(const key_row *row)
{
    return (camera_key){.time = row->column[TIME],
                        .eye = vector_at(row, EYE),
                        .at = vector_at(row, AT),
                        .up = vector_at(row, UP),
                        .fov = row->column[FOV]};
}

static inline bool is_zero(hi_vec3 v)
{
    return v.x == 0 && v.y == 0 && v.z == 0;
}

#endif
