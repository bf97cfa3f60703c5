#include "scene/sheet.h"

#include "math/quantize.h"
#include "math/srgb.h"
#include "scene/levels.h"
#include "scene/texture.h"

#include <stdlib.h>
#include <string.h>

#define COLOR_BYTES 3

map_channels channels_of_map(hi_map_kind kind)
{
    static const map_channels channels[] = {
        [HI_MAP_COLOR] = {SURFACE_RED, 0, COLOR_BYTES},
        [HI_MAP_NORMAL] = {SURFACE_NORMAL, 0, 2},
        [HI_MAP_METALLIC_ROUGHNESS] = {SURFACE_ROUGHNESS, 1, 2},
        [HI_MAP_OCCLUSION] = {SURFACE_EXTRA, 0, 1},
        [HI_MAP_EMISSIVE] = {SURFACE_RED, 0, COLOR_BYTES},
        [HI_MAP_CLEARCOAT] = {SURFACE_AMOUNT, 0, 1},
        [HI_MAP_CLEARCOAT_ROUGHNESS] = {SURFACE_ROUGHNESS, 1, 1},
        [HI_MAP_CLEARCOAT_NORMAL] = {SURFACE_NORMAL, 0, 2},
        [HI_MAP_SPECULAR] = {SURFACE_AMOUNT, 3, 1},
        [HI_MAP_SPECULAR_COLOR] = {SURFACE_RED, 0, COLOR_BYTES},
    };
    return channels[kind];
}

static double strength_of(const hi_map_desc *map)
{
    return map->strength == 0 ? 1 : clamp_real(map->strength, -1e6, 1e6);
}

uint8_t map_value(const hi_map_desc *map, uint8_t byte)
{
    const double depth = map->kind == HI_MAP_OCCLUSION ? strength_of(map) : 1;
    return (uint8_t)quantize(255 + depth * (byte - 255), 1, 0, 255);
}

/* The two texels of a smaller picture around a place, and the share of the second in 256ths. */
typedef struct stretch {
    size_t first, second;
    uint32_t share;
} stretch;

static stretch stretch_at(int32_t place, int32_t size, int32_t source_size, hi_wrap wrap)
{
    /* One texel is added to keep this positive. */
    const int32_t at = (int32_t)((2 * (int64_t)place + 1) * source_size * 128 / size) + 128;
    return (stretch){(size_t)wrap_index(at / 256 - 1, source_size, wrap),
                     (size_t)wrap_index(at / 256, source_size, wrap), (uint32_t)at % 256};
}

/* With `tables`, the first three bytes mix in linear light. */
static void stretch_row(const hi_texture_desc *image, const hi_texture *to, int32_t y,
                        const srgb_tables *tables, uint8_t *row)
{
    const stretch down = stretch_at(y, to->height, image->height, image->wrap_v);
    const uint8_t *rows[2] = {image->rgba + down.first * image_pitch(image),
                              image->rgba + down.second * image_pitch(image)};
    for (int32_t x = 0; x < to->width; x++) {
        const stretch across = stretch_at(x, to->width, image->width, image->wrap_u);
        for (size_t byte = 0; byte < 4; byte++) {
            const bool decodes = tables != NULL && byte < COLOR_BYTES;
            uint32_t sum = 1 << 15;
            for (int32_t tap = 0; tap < 4; tap++) {
                const uint8_t value =
                    rows[tap / 2][4 * (tap % 2 ? across.second : across.first) + byte];
                sum += (decodes ? tables->to_linear[value] : value) *
                       (tap % 2 ? across.share : 256 - across.share) *
                       (tap / 2 ? down.share : 256 - down.share);
            }
            *row++ = decodes ? tables->from_linear[sum >> 16] : (uint8_t)(sum >> 16);
        }
    }
}

static uint8_t normal_byte(double value)
{
    return (uint8_t)clamp_real(value * SHEET_NORMAL_ONE + (SHEET_NORMAL_ZERO + 0.5), 1, 255);
}

/* A normal that points into the surface is laid flat on it. */
static void write_normals(const uint8_t *rgba, double strength, sheet_texel *row, int32_t width)
{
    for (int32_t i = 0; i < width; i++, rgba += 4) {
        const double x = (rgba[0] - 127.5) * strength;
        const double y = (rgba[1] - 127.5) * strength;
        const double z = clamp_real(rgba[2] - 127.5, 0.5, 255);
        const double scale = 2 / (z + sqrt(z * z + 4 * (x * x + y * y)));
        row[i].channel[SURFACE_NORMAL] = normal_byte(x * scale);
        row[i].channel[SURFACE_NORMAL + 1] = normal_byte(y * scale);
    }
}

static void write_values(const uint8_t *rgba, map_channels channels, const uint8_t values[256],
                         sheet_texel *row, size_t width)
{
    for (int32_t channel = 0; channel < channels.count; channel++) {
        const uint8_t *from = rgba + channels.byte + channel;
        for (size_t i = 0; i < width; i++) {
            row[i].channel[(int32_t)channels.first + channel] = values[from[4 * i]];
        }
    }
}

/* A map on its way into a sheet. */
typedef struct map_writer {
    const hi_map_desc *map;
    uint8_t values[256];
} map_writer;

/* `spare` has room for one row of the picture at the texture's size. */
static void write_row(const hi_texture *texture, const map_writer *writer, int32_t y,
                      const srgb_tables *tables, uint8_t *spare, sheet_texel *row)
{
    const hi_texture_desc *image = &writer->map->image;
    const map_channels channels = channels_of_map(writer->map->kind);
    const bool fits = image->width == texture->width && image->height == texture->height;
    const uint8_t *rgba = fits ? image->rgba + (size_t)y * image_pitch(image) : spare;
    if (!fits) {
        stretch_row(image, texture, y, channels.first == SURFACE_RED ? tables : NULL, spare);
    }
    if (channels.first == SURFACE_NORMAL) {
        write_normals(rgba, strength_of(writer->map), row, texture->width);
    } else {
        write_values(rgba, channels, writer->values, row, (size_t)texture->width);
    }
}

/* All maps write a row while it is in the cache. */
static void write_maps(hi_texture *texture, const hi_map_desc *const *maps, int32_t count,
                       const srgb_tables *tables, uint8_t *spare)
{
    map_writer writers[SHEET_CHANNELS];
    for (int32_t i = 0; i < count; i++) {
        writers[i].map = maps[i];
        for (int32_t byte = 0; byte < 256; byte++) {
            writers[i].values[byte] = map_value(maps[i], (uint8_t)byte);
        }
    }
    const texture_level full = level_of(texture, 0);
    for (int32_t y = 0; y < full.height; y++) {
        sheet_texel *row = texture->sheet + full.start + y * full.stride;
        memset(row, 0, (size_t)full.width * sizeof *row);
        for (int32_t i = 0; i < count; i++) {
            write_row(texture, &writers[i], y, tables, spare, row);
        }
    }
}

static sheet_texel average_of_four(const sheet_texel *top, const sheet_texel *bottom,
                                   const srgb_tables *tables)
{
    sheet_texel average;
    for (int32_t i = 0; i < SHEET_CHANNELS; i++) {
        average.channel[i] = (uint8_t)((top[0].channel[i] + top[1].channel[i] +
                                        bottom[0].channel[i] + bottom[1].channel[i] + 2) >>
                                       2);
    }
    const uint16_t *linear = tables->to_linear;
    for (int32_t i = 0; i < COLOR_BYTES; i++) {
        average.channel[i] =
            tables->from_linear[(linear[top[0].channel[i]] + linear[top[1].channel[i]] +
                                 linear[bottom[0].channel[i]] + linear[bottom[1].channel[i]] + 2) >>
                                2];
    }
    return average;
}

static sheet_texel weighted_average(const sheet_texel *origin, ptrdiff_t stride,
                                    halving_taps across, halving_taps down,
                                    const srgb_tables *tables)
{
    sheet_texel average;
    for (int32_t i = 0; i < SHEET_CHANNELS; i++) {
        uint32_t sum = 1 << 15;
        for (int32_t tap = 0; tap < 9; tap++) {
            const uint8_t value =
                origin[down.index[tap / 3] * stride + across.index[tap % 3]].channel[i];
            sum += (i < COLOR_BYTES ? tables->to_linear[value] : value) * down.weight[tap / 3] *
                   across.weight[tap % 3];
        }
        average.channel[i] =
            i < COLOR_BYTES ? tables->from_linear[sum >> 16] : (uint8_t)(sum >> 16);
    }
    return average;
}

static void halve(sheet_texel *sheet, texture_level to, texture_level from,
                  const srgb_tables *tables)
{
    const bool evenly = from.width % 2 == 0 && from.height % 2 == 0;
    for (int32_t y = 0; y < to.height; y++) {
        sheet_texel *row = sheet + to.start + y * to.stride;
        const sheet_texel *top = sheet + from.start + from.stride * 2 * y;
        for (ptrdiff_t x = 0; evenly && x < to.width; x++) {
            row[x] = average_of_four(top + 2 * x, top + from.stride + 2 * x, tables);
        }
        for (int32_t x = 0; !evenly && x < to.width; x++) {
            row[x] = weighted_average(sheet + from.start, from.stride, taps_under(x, from.width),
                                      taps_under(y, from.height), tables);
        }
    }
}

static void fill_smaller_levels(hi_texture *texture, const srgb_tables *tables)
{
    for (int32_t index = 0; index <= texture->last_level; index++) {
        if (index > 0) {
            halve(texture->sheet, level_of(texture, index), level_of(texture, index - 1), tables);
        }
        fill_border(texture, index, texture->sheet, sizeof(sheet_texel));
    }
}

static bool begin_sheet(hi_texture *texture, srgb_tables *tables)
{
    texture->sheet = allocate_levels(texture, sizeof(sheet_texel));
    srgb_fill_tables(tables);
    return texture->sheet != NULL;
}

bool sheet_from_maps(hi_texture *texture, const hi_map_desc *const *maps, int32_t count)
{
    srgb_tables tables;
    uint8_t *spare = calloc((size_t)texture->width, 4);
    const bool has_room = spare != NULL && begin_sheet(texture, &tables);
    if (has_room) {
        write_maps(texture, maps, count, &tables, spare);
        fill_smaller_levels(texture, &tables);
    }
    free(spare);
    return has_room;
}

bool sheet_from_colors(hi_texture *texture)
{
    srgb_tables tables;
    if (!begin_sheet(texture, &tables)) {
        return false;
    }
    const texture_level full = level_of(texture, 0);
    for (ptrdiff_t row = full.start; row < full.start + full.height * full.stride;
         row += full.stride) {
        for (ptrdiff_t at = row; at < row + full.width; at++) {
            const argb color = texture->texels[at];
            texture->sheet[at] =
                (sheet_texel){{(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color}};
        }
    }
    fill_smaller_levels(texture, &tables);
    return true;
}
