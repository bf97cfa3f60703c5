#include "scene/levels.h"

#include "base/memory.h"

#include <string.h>

static int32_t side_at(int32_t full_side, int32_t index)
{
    return max32(full_side >> index, 1);
}

static texture_level level_shape(const hi_texture *texture, int32_t index)
{
    return (texture_level){.width = side_at(texture->width, index),
                           .height = side_at(texture->height, index)};
}

texture_level level_of(const hi_texture *texture, int32_t index)
{
    texture_level level = level_shape(texture, index);
    level.stride = texture->stride;
    level.start = (texture->level_origin[index] >> 16) * level.stride +
                  (texture->level_origin[index] & 0xFFFF);
    return level;
}

/* The first level lies on top, and the others in columns under it, none taller than the second
 * level. */
static void lay_out_levels(hi_texture *texture)
{
    const int32_t borders = 2 * TEXTURE_BORDER;
    const int32_t top = texture->height + borders;
    const int32_t bottom =
        texture->last_level > 0 ? top + side_at(texture->height, 1) + borders : top;
    int32_t x[TEXTURE_LEVEL_TABLE] = {0};
    int32_t y[TEXTURE_LEVEL_TABLE] = {0};
    int32_t right = 0;
    for (int32_t index = 1; index <= texture->last_level; index++) {
        const texture_level shape = level_shape(texture, index);
        const int32_t next = y[index - 1] + level_shape(texture, index - 1).height + borders;
        const bool fits = next + shape.height + borders <= bottom;
        x[index] = fits ? x[index - 1] : right;
        y[index] = fits ? next : top;
        right = max32(right, x[index] + shape.width + borders);
    }
    texture->stride = max32(right, texture->width + borders);
    for (int32_t index = 0; index <= texture->last_level; index++) {
        texture->level_origin[index] =
            pair16_of(x[index] + TEXTURE_BORDER, y[index] + TEXTURE_BORDER);
    }
    texture->rows = bottom;
}

static gain15 shrink_of(int32_t size, int32_t index)
{
    return size >> index == 0 ? GAIN_ONE
                              : (gain15)((int64_t)(size >> index << index) * GAIN_ONE / size);
}

static void measure_shrinking(hi_texture *texture)
{
    texture->halves_evenly = true;
    for (int32_t index = 0; index <= texture->last_level; index++) {
        texture->level_shrink[index] =
            pair16_of(shrink_of(texture->width, index), shrink_of(texture->height, index));
        texture->halves_evenly &= texture->level_shrink[index] == pair16_twice(GAIN_ONE);
    }
}

hi_texture texture_shape(const hi_texture_desc *desc)
{
    const uint32_t longer = (uint32_t)max32(desc->width, desc->height);
    hi_texture shape = {.width = desc->width,
                        .height = desc->height,
                        .last_level = bit_length(longer) - 1,
                        .size_bits = bit_length(longer - 1),
                        .wrap_u = desc->wrap_u,
                        .wrap_v = desc->wrap_v,
                        .nearest = desc->nearest};
    lay_out_levels(&shape);
    measure_shrinking(&shape);
    return shape;
}

void *allocate_levels(const hi_texture *texture, size_t texel_size)
{
    return memory_allocate((size_t)texture->stride * (size_t)texture->rows, texel_size);
}

halving_taps taps_under(int32_t target, int32_t source_size)
{
    const int32_t first = 2 * target;
    const int32_t last = source_size - 1;
    halving_taps result = {{first, min32(first + 1, last), min32(first + 2, last)}, {128, 128, 0}};
    if (source_size % 2 == 1) {
        result.weight[0] = (uint32_t)((source_size / 2 - target) * 256 / source_size);
        result.weight[2] = (uint32_t)((target + 1) * 256 / source_size);
        result.weight[1] = 256 - result.weight[0] - result.weight[2];
    }
    return result;
}

int32_t wrap_index(int32_t index, int32_t size, hi_wrap wrap)
{
    if (wrap == HI_WRAP_CLAMP) {
        return clamp32(index, 0, size - 1);
    }
    const int32_t period = wrap == HI_WRAP_MIRROR ? 2 * size : size;
    const int32_t phase = (index % period + period) % period;
    return phase < size ? phase : period - 1 - phase;
}

void fill_border(const hi_texture *texture, int32_t index, void *texels, size_t texel_size)
{
    const texture_level level = level_of(texture, index);
    const ptrdiff_t size = (ptrdiff_t)texel_size;
    const ptrdiff_t pitch = level.stride * size;
    uint8_t *origin = (uint8_t *)texels + level.start * size;
    for (int32_t ring = 0; ring < 2 * TEXTURE_BORDER; ring++) {
        const int32_t x = ring % 2 == 0 ? level.width + ring / 2 : -1 - ring / 2;
        const int32_t source = wrap_index(x, level.width, texture->wrap_u);
        for (int32_t y = 0; y < level.height; y++) {
            memcpy(origin + y * pitch + x * size, origin + y * pitch + source * size, texel_size);
        }
    }
    uint8_t *left = origin - TEXTURE_BORDER * size;
    for (int32_t ring = 0; ring < 2 * TEXTURE_BORDER; ring++) {
        const int32_t y = ring % 2 == 0 ? level.height + ring / 2 : -1 - ring / 2;
        memcpy(left + y * pitch, left + wrap_index(y, level.height, texture->wrap_v) * pitch,
               (size_t)(level.width + 2 * TEXTURE_BORDER) * texel_size);
    }
}
