#include "scene/texture.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct level {
    argb *origin;
    int32_t width, height;
    ptrdiff_t stride;
} level;

static level level_shape(const hi_texture *texture, int32_t index)
{
    const int32_t width = max32(texture->width >> index, 1);
    return (level){NULL, width, max32(texture->height >> index, 1), texture->stride};
}

static level level_of(const hi_texture *texture, int32_t index)
{
    level result = level_shape(texture, index);
    result.origin = texture->texels + level_start(texture, index);
    return result;
}

/* The first level lies on top, and the others in columns under it, none taller than the second
 * level. */
static void lay_out_levels(hi_texture *texture)
{
    const int32_t borders = 2 * TEXTURE_BORDER;
    const int32_t top = texture->height + borders;
    const int32_t bottom =
        texture->last_level > 0 ? top + level_shape(texture, 1).height + borders : top;
    int32_t x[TEXTURE_LEVEL_TABLE] = {0};
    int32_t y[TEXTURE_LEVEL_TABLE] = {0};
    int32_t right = 0;
    for (int32_t index = 1; index <= texture->last_level; index++) {
        const level shape = level_shape(texture, index);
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

static void copy_image(level to, const uint8_t *rgba, size_t pitch)
{
    for (int32_t y = 0; y < to.height; y++) {
        const uint8_t *from = rgba + (size_t)y * pitch;
        argb *row = to.origin + y * to.stride;
        for (int32_t x = 0; x < to.width; x++, from += 4) {
            row[x] = (argb)from[3] << 24 | (argb)from[0] << 16 | (argb)from[1] << 8 | from[2];
        }
    }
}

static void halve_evenly(level to, level from)
{
    const uint32_t lanes = 0x00FF00FF;
    for (int32_t y = 0; y < to.height; y++) {
        const argb *top = from.origin + from.stride * 2 * y;
        const argb *bottom = top + from.stride;
        argb *row = to.origin + y * to.stride;
        for (int32_t x = 0; x < to.width; x++, top += 2, bottom += 2) {
            const uint32_t even = (top[0] & lanes) + (top[1] & lanes) + (bottom[0] & lanes) +
                                  (bottom[1] & lanes) + 0x00020002;
            const uint32_t odd = (top[0] >> 8 & lanes) + (top[1] >> 8 & lanes) +
                                 (bottom[0] >> 8 & lanes) + (bottom[1] >> 8 & lanes) + 0x00020002;
            row[x] = (even >> 2 & lanes) | (odd >> 2 & lanes) << 8;
        }
    }
}

/* The three source texels under a target texel, weighted by overlap; the weights sum to 256. */
typedef struct taps {
    int32_t index[3];
    uint32_t weight[3];
} taps;

static taps taps_under(int32_t target, int32_t source_size)
{
    const int32_t first = 2 * target;
    const int32_t last = source_size - 1;
    taps result = {{first, min32(first + 1, last), min32(first + 2, last)}, {128, 128, 0}};
    if (source_size % 2 == 1) {
        result.weight[0] = (uint32_t)((source_size / 2 - target) * 256 / source_size);
        result.weight[2] = (uint32_t)((target + 1) * 256 / source_size);
        result.weight[1] = 256 - result.weight[0] - result.weight[2];
    }
    return result;
}

static argb weighted_average(level from, taps across, taps down)
{
    uint32_t sum[4] = {0};
    for (int32_t tap = 0; tap < 9; tap++) {
        const argb texel = from.origin[down.index[tap / 3] * from.stride + across.index[tap % 3]];
        const uint32_t weight = down.weight[tap / 3] * across.weight[tap % 3];
        for (int32_t channel = 0; channel < 4; channel++) {
            sum[channel] += (texel >> 8 * channel & 255) * weight;
        }
    }
    argb average = 0;
    for (int32_t channel = 0; channel < 4; channel++) {
        average |= (sum[channel] + 32768) >> 16 << 8 * channel;
    }
    return average;
}

static void halve(level to, level from)
{
    if (from.width % 2 == 0 && from.height % 2 == 0) {
        halve_evenly(to, from);
        return;
    }
    for (int32_t y = 0; y < to.height; y++) {
        const taps down = taps_under(y, from.height);
        for (int32_t x = 0; x < to.width; x++) {
            to.origin[y * to.stride + x] = weighted_average(from, taps_under(x, from.width), down);
        }
    }
}

static int32_t wrap_index(int32_t index, int32_t size, hi_wrap wrap)
{
    if (wrap == HI_WRAP_CLAMP) {
        return clamp32(index, 0, size - 1);
    }
    const int32_t period = wrap == HI_WRAP_MIRROR ? 2 * size : size;
    const int32_t phase = (index % period + period) % period;
    return phase < size ? phase : period - 1 - phase;
}

static void fill_border(level image, hi_wrap wrap_u, hi_wrap wrap_v)
{
    for (int32_t ring = 0; ring < 2 * TEXTURE_BORDER; ring++) {
        const int32_t x = ring % 2 == 0 ? image.width + ring / 2 : -1 - ring / 2;
        const int32_t source = wrap_index(x, image.width, wrap_u);
        for (int32_t y = 0; y < image.height; y++) {
            image.origin[y * image.stride + x] = image.origin[y * image.stride + source];
        }
    }
    argb *left = image.origin - TEXTURE_BORDER;
    for (int32_t ring = 0; ring < 2 * TEXTURE_BORDER; ring++) {
        const int32_t y = ring % 2 == 0 ? image.height + ring / 2 : -1 - ring / 2;
        memcpy(left + y * image.stride, left + wrap_index(y, image.height, wrap_v) * image.stride,
               (size_t)(image.width + 2 * TEXTURE_BORDER) * sizeof(argb));
    }
}

static hi_status validate(const hi_texture_desc *desc, hi_error *error)
{
    if (desc->rgba == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "texture: rgba is NULL");
    }
    if (min32(desc->width, desc->height) < 1 ||
        max32(desc->width, desc->height) > HI_MAX_TEXTURE_SIZE) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "texture: width and height are %d and %d; each must be from 1 to %d",
                         desc->width, desc->height, HI_MAX_TEXTURE_SIZE);
    }
    if (desc->pitch != 0 && desc->pitch < 4 * (size_t)desc->width) {
        return error_set(error, HI_ERROR_ARGUMENT, "texture: pitch is less than 4 * width");
    }
    if ((uint32_t)desc->wrap_u > HI_WRAP_MIRROR || (uint32_t)desc->wrap_v > HI_WRAP_MIRROR) {
        return error_set(error, HI_ERROR_ARGUMENT, "texture: wrap_u or wrap_v is no hi_wrap");
    }
    return HI_OK;
}

static void fill_levels(const hi_texture *texture, const hi_texture_desc *desc)
{
    copy_image(level_of(texture, 0), desc->rgba,
               desc->pitch != 0 ? desc->pitch : 4 * (size_t)desc->width);
    for (int32_t index = 0; index <= texture->last_level; index++) {
        if (index > 0) {
            halve(level_of(texture, index), level_of(texture, index - 1));
        }
        fill_border(level_of(texture, index), desc->wrap_u, desc->wrap_v);
    }
}

hi_texture *texture_create(const hi_texture_desc *desc, hi_error *error)
{
    if (validate(desc, error) != HI_OK) {
        return NULL;
    }
    const uint32_t longer = (uint32_t)max32(desc->width, desc->height);
    hi_texture shape = {.width = desc->width,
                        .height = desc->height,
                        .last_level = bit_length(longer) - 1,
                        .size_bits = bit_length(longer - 1),
                        .wrap_u = desc->wrap_u,
                        .wrap_v = desc->wrap_v};
    lay_out_levels(&shape);
    shape.texels = memory_allocate((size_t)shape.stride * (size_t)shape.rows, sizeof(argb));
    hi_texture *texture = memory_allocate(1, sizeof *texture);
    if (texture == NULL || shape.texels == NULL) {
        free(shape.texels);
        free(texture);
        error_no_memory(error);
        return NULL;
    }
    *texture = shape;
    measure_shrinking(texture);
    fill_levels(texture, desc);
    return texture;
}

void texture_destroy(hi_texture *texture)
{
    free(texture->clearances);
    free(texture->texels);
    free(texture);
}
