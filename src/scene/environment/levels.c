#include "scene/environment/levels.h"

#include "base/memory.h"
#include "math/fixed.h"
#include "scene/environment/blur.h"

/* At least four texels across a lobe at half its height. Multiples of BLUR_SIDE. */
static const int16_t blurred_sizes[ENVIRONMENT_LEVELS - 1] = {256, 96, 48, 32, 24, 24, 24};

int32_t largest_blurred_size(const source_map *source)
{
    return min32(blurred_sizes[0], max32(source->size / 2, 64));
}

/* A smaller source has softer light, which needs fewer texels at every level. */
static int32_t size_of_level(const source_map *source, int32_t level)
{
    if (level == 0) {
        return source->size;
    }
    return min32(blurred_sizes[level - 1], max32(largest_blurred_size(source) >> (level - 1), 48));
}

/* Columns and rows run from -1 to the level's size. */
static radiance_texel *texel_at(const environment_maps *maps, int32_t level, int32_t column,
                                int32_t row)
{
    return &maps->texels[(maps->top[level] + 1 + row) * maps->stride + 1 + column];
}

/* Too bright a texel is dimmed as a whole, which keeps its hue. */
static radiance_texel encode(source_texel texel, double unit)
{
    const float *light = texel.light;
    const float red_or_green = light[0] > light[1] ? light[0] : light[1];
    const double most = red_or_green > light[2] ? red_or_green : light[2];
    if (most == 0) {
        return (radiance_texel){0};
    }
    const double wanted = (1 << RADIANCE_BITS) / (texel.area * unit);
    const double scale = most * wanted > INT16_MAX ? INT16_MAX / most : wanted;
    return (radiance_texel){(radiance10)(light[0] * scale + 0.5),
                            (radiance10)(light[1] * scale + 0.5),
                            (radiance10)(light[2] * scale + 0.5), 0};
}

typedef struct level_job {
    const source_map *source;
    const light_tree *tree;
    const environment_maps *maps;
    int32_t level;
} level_job;

static void copy_row(void *context, int32_t thread, size_t row)
{
    (void)thread;
    const level_job *job = context;
    const source_texel *from = job->source->texels + row * (size_t)job->source->size;
    radiance_texel *to = texel_at(job->maps, 0, 0, (int32_t)row);
    for (int32_t column = 0; column < job->source->size; column++) {
        to[column] = encode(from[column], job->tree->unit);
    }
}

static void blur_band(void *context, int32_t thread, size_t band)
{
    (void)thread;
    const level_job *job = context;
    const int32_t size = job->maps->size[job->level], row = (int32_t)band * BLUR_SIDE;
    const double roughness = (double)job->level / (ENVIRONMENT_LEVELS - 1);
    for (int32_t column = 0; column < size; column += BLUR_SIDE) {
        source_texel square[BLUR_TEXELS];
        blur_square(job->tree, roughness, size, column, row, square);
        for (int32_t i = 0; i < BLUR_TEXELS; i++) {
            *texel_at(job->maps, job->level, column + i % BLUR_SIDE, row + i / BLUR_SIDE) =
                encode(square[i], 1);
        }
    }
}

/* Each edge is folded onto itself about its middle. */
static void fill_border(const environment_maps *maps, int32_t level)
{
    const int32_t size = maps->size[level], last = size - 1;
    for (int32_t row = 0; row < size; row++) {
        *texel_at(maps, level, -1, row) = *texel_at(maps, level, 0, last - row);
        *texel_at(maps, level, size, row) = *texel_at(maps, level, last, last - row);
    }
    for (int32_t column = -1; column <= size; column++) {
        *texel_at(maps, level, column, -1) = *texel_at(maps, level, last - column, 0);
        *texel_at(maps, level, column, size) = *texel_at(maps, level, last - column, last);
    }
}

bool build_environment_maps(const source_map *source, const light_tree *tree, thread_pool *pool,
                            environment_maps *maps)
{
    int32_t rows = 0;
    for (int32_t level = 0; level < ENVIRONMENT_LEVELS; level++) {
        maps->size[level] = (int16_t)size_of_level(source, level);
        maps->top[level] = (int16_t)rows;
        rows += maps->size[level] + 2;
    }
    maps->stride = source->size + 2;
    maps->texels =
        memory_allocate_zeroed((size_t)rows * (size_t)maps->stride, sizeof *maps->texels);
    if (maps->texels == NULL) {
        return false;
    }
    for (int32_t level = 0; level < ENVIRONMENT_LEVELS; level++) {
        level_job job = {source, tree, maps, level};
        if (level == 0) {
            thread_pool_run(pool, copy_row, &job, (size_t)source->size);
        } else {
            thread_pool_run(pool, blur_band, &job, (size_t)maps->size[level] / BLUR_SIDE);
        }
        fill_border(maps, level);
    }
    return true;
}
