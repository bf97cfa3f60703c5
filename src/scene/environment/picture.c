/* An equirectangular picture. Each pixel hands its light to the texels around it; were the texels
 * to sample the picture instead, a sun of one pixel would count too much or too little. */
#include "base/error.h"
#include "base/memory.h"
#include "math/quantize.h"
#include "scene/environment.h"
#include "scene/environment/source.h"

#include <float.h>

#define SMALLEST_MAP 64
/* The narrowest texels span 2 / size radians. Samples must lie no farther apart. */
#define SAMPLES_AROUND_PER_TEXEL 3

hi_status check_picture(const hi_environment_desc *desc, hi_error *error)
{
    if (min32(desc->width, desc->height) < 1 ||
        max32(desc->width, desc->height) > HI_MAX_ENVIRONMENT_WIDTH) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "the environment's picture is %dx%d; each side must be from 1 to %d",
                         desc->width, desc->height, HI_MAX_ENVIRONMENT_WIDTH);
    }
    if (desc->rgb == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "the environment has a size, but rgb is NULL");
    }
    const int32_t count = desc->width * desc->height * 3;
    for (int32_t i = 0; i < count; i++) {
        if (!(desc->rgb[i] >= 0 && desc->rgb[i] <= FLT_MAX)) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "the environment's picture holds %g at column %d, row %d; light "
                             "must be finite and not negative",
                             desc->rgb[i], i / 3 % desc->width, i / 3 / desc->width);
        }
    }
    return HI_OK;
}

int32_t picture_map_size(const hi_environment_desc *desc)
{
    int32_t size = SMALLEST_MAP;
    while (size < LARGEST_ENVIRONMENT_LEVEL && 3 * size <= desc->width) {
        size *= 2;
    }
    return size;
}

/* A column of samples. The direction's x and z are without their signs. */
typedef struct meridian {
    float x, z;
    int32_t first_value; /* In a row of the picture. */
} meridian;

typedef struct picture_job {
    const hi_environment_desc *desc;
    const source_map *map;
    int32_t columns, rows; /* Of samples; multiples of the picture's. */
    meridian *meridians;
} picture_job;

/* A quarter of the map, counted from the map's middle outward. */
typedef struct quadrant {
    source_texel *first;
    ptrdiff_t across, down;
    int32_t size;
} quadrant;

/* In the order in which the picture's columns pass through them. */
static quadrant quadrant_of(const source_map *map, size_t index)
{
    const bool is_left = index == 0 || index == 3, is_upper = index < 2;
    const ptrdiff_t size = map->size, half = size / 2;
    return (quadrant){map->texels + (half - is_upper) * size + half - is_left, is_left ? -1 : 1,
                      is_upper ? -size : size, (int32_t)half};
}

static inline void add_share(source_texel *texel, source_texel sample, float share)
{
    texel->light[0] += sample.light[0] * share;
    texel->light[1] += sample.light[1] * share;
    texel->light[2] += sample.light[2] * share;
    texel->area += sample.area * share;
}

/* What would cross the quadrant's edge stays within, which moves light by 1/24 texel there and
 * leaves each texel to one thread. */
static inline void spread(const quadrant *part, float u, float v, source_texel sample)
{
    const float column = u * (float)part->size + 0.5F, row = v * (float)part->size + 0.5F;
    const int32_t outer_column = (int32_t)column, outer_row = (int32_t)row;
    const float across = column - (float)outer_column, down = row - (float)outer_row;
    const ptrdiff_t inner = max32(outer_column - 1, 0) * part->across;
    const ptrdiff_t outer = min32(outer_column, part->size - 1) * part->across;
    source_texel *upper = part->first + max32(outer_row - 1, 0) * part->down;
    source_texel *lower = part->first + min32(outer_row, part->size - 1) * part->down;
    add_share(upper + inner, sample, (1 - across) * (1 - down));
    add_share(upper + outer, sample, across * (1 - down));
    add_share(lower + inner, sample, (1 - across) * down);
    add_share(lower + outer, sample, across * down);
}

static void draw_parallel(const picture_job *job, size_t index, int32_t row)
{
    const quadrant part = quadrant_of(job->map, index);
    const hi_environment_desc *desc = job->desc;
    const float *values = desc->rgb + (ptrdiff_t)row / (job->rows / desc->height) * desc->width * 3;
    const double step = 180.0 / job->rows, angle = (row + 0.5) * step;
    const float y = (float)hi_cos(angle), radius = (float)hi_sin(angle);
    const float area = (float)(radius * hi_sin(step / 2) / job->columns);
    const int32_t end = (job->columns * ((int32_t)index + 1) + 2) / 4;
    for (int32_t column = (job->columns * (int32_t)index + 2) / 4; column < end; column++) {
        const meridian line = job->meridians[column];
        const float *rgb = values + line.first_value;
        const float scale = radius / ((line.x + line.z) * radius + fabsf(y));
        const float x = line.x * scale, z = line.z * scale;
        spread(&part, y >= 0 ? x : 1 - z, y >= 0 ? z : 1 - x,
               (source_texel){{rgb[0] * area, rgb[1] * area, rgb[2] * area}, area});
    }
}

static void draw_quadrant(void *context, int32_t thread, size_t index)
{
    (void)thread;
    const picture_job *job = context;
    for (int32_t row = 0; row < job->rows; row++) {
        draw_parallel(job, index, row);
    }
}

static int32_t multiple_reaching(int32_t step, int32_t least)
{
    return (least + step - 1) / step * step;
}

bool draw_picture(const hi_environment_desc *desc, thread_pool *pool, const source_map *map)
{
    const int32_t around = SAMPLES_AROUND_PER_TEXEL * map->size;
    picture_job job = {desc, map, multiple_reaching(desc->width, around),
                       multiple_reaching(desc->height, around / 2), NULL};
    job.meridians = memory_allocate((size_t)job.columns, sizeof *job.meridians);
    if (job.meridians == NULL) {
        return false;
    }
    for (int32_t column = 0; column < job.columns; column++) {
        const double angle = (column + 0.5) * 360 / job.columns;
        job.meridians[column] = (meridian){(float)fabs(hi_cos(angle)), (float)fabs(hi_sin(angle)),
                                           column / (job.columns / desc->width) * 3};
    }
    thread_pool_run(pool, draw_quadrant, &job, 4);
    memory_release(job.meridians);
    return true;
}
