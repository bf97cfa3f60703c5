#include "scene/texture.h"

#include "base/error.h"
#include "base/memory.h"
#include "scene/levels.h"

#include <stdlib.h>

typedef struct level {
    argb *origin;
    int32_t width, height;
    ptrdiff_t stride;
} level;

static level colors_in(const hi_texture *texture, argb *texels, int32_t index)
{
    const texture_level shape = level_of(texture, index);
    return (level){texels + shape.start, shape.width, shape.height, shape.stride};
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

static argb weighted_average(level from, halving_taps across, halving_taps down)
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
        const halving_taps down = taps_under(y, from.height);
        for (int32_t x = 0; x < to.width; x++) {
            to.origin[y * to.stride + x] = weighted_average(from, taps_under(x, from.width), down);
        }
    }
}

hi_status texture_validate(const hi_texture_desc *desc, hi_error *error)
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

static void fill_smaller_levels(const hi_texture *texture, argb *texels)
{
    for (int32_t index = 0; index <= texture->last_level; index++) {
        if (index > 0) {
            halve(colors_in(texture, texels, index), colors_in(texture, texels, index - 1));
        }
        fill_border(texture, index, texels, sizeof *texels);
    }
}

hi_texture *texture_create(const hi_texture_desc *desc)
{
    hi_texture *texture = memory_allocate(1, sizeof *texture);
    if (texture != NULL) {
        *texture = texture_shape(desc);
    }
    return texture;
}

bool texture_fill_colors(hi_texture *texture, const hi_texture_desc *desc)
{
    texture->texels = allocate_levels(texture, sizeof(argb));
    if (texture->texels == NULL) {
        return false;
    }
    copy_image(colors_in(texture, texture->texels, 0), desc->rgba, image_pitch(desc));
    fill_smaller_levels(texture, texture->texels);
    return true;
}

bool texture_colors_from_sheet(hi_texture *texture)
{
    texture->texels = allocate_levels(texture, sizeof(argb));
    if (texture->texels == NULL) {
        return false;
    }
    const texture_level full = level_of(texture, 0);
    for (ptrdiff_t row = full.start; row < full.start + full.height * full.stride;
         row += full.stride) {
        for (ptrdiff_t at = row; at < row + full.width; at++) {
            const uint8_t *from = texture->sheet[at].channel;
            texture->texels[at] = ARGB_OPAQUE | (argb)from[SURFACE_RED] << 16 |
                                  (argb)from[SURFACE_GREEN] << 8 | from[SURFACE_BLUE];
        }
    }
    fill_smaller_levels(texture, texture->texels);
    return true;
}

void texture_destroy(hi_texture *texture)
{
    if (texture != NULL) {
        memory_release(texture->clearances);
        memory_release(texture->texels);
        memory_release(texture->sheet);
        memory_release(texture);
    }
}
