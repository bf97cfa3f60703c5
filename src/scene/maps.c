#include "scene/maps.h"

#include "base/error.h"
#include "base/memory.h"
#include "scene/sheet.h"
#include "scene/texture.h"

#include <stdlib.h>
#include <string.h>

#define ALPHA_BYTE 3

hi_status maps_validate(const hi_map_desc *maps, size_t count, hi_error *error)
{
    uint32_t kinds = 0;
    for (size_t i = 0; i < count; i++) {
        if ((uint32_t)maps[i].kind >= MAP_KINDS || (kinds >> maps[i].kind & 1) != 0) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "map %zu: kind is no hi_map_kind, or comes twice", i);
        }
        if ((uint32_t)maps[i].uv_set >= HI_MAX_UV_SETS) {
            return error_set(error, HI_ERROR_ARGUMENT,
                             "map %zu: uv_set is %d; it must be from 0 to %d", i, maps[i].uv_set,
                             HI_MAX_UV_SETS - 1);
        }
        hi_error cause;
        if (texture_validate(&maps[i].image, &cause) != HI_OK) {
            return error_set(error, cause.status, "map %zu: %s", i, cause.message);
        }
        kinds |= 1U << maps[i].kind;
    }
    return HI_OK;
}

static surface_bank bank_of(hi_map_kind kind)
{
    return kind >= HI_MAP_SPECULAR ? BANK_SPECULAR : kind >= HI_MAP_EMISSIVE ? BANK_TOP : BANK_BASE;
}

/* Whether `count` bytes from number `first` are the same in every texel. */
static bool is_even(const hi_texture_desc *image, int32_t first, int32_t count)
{
    for (size_t y = 0; y < (size_t)image->height; y++) {
        const uint8_t *row = image->rgba + y * image_pitch(image);
        uint8_t differences = 0;
        for (int32_t byte = first; byte < first + count; byte++) {
            for (size_t x = 0; x < (size_t)image->width; x++) {
                differences |= row[4 * x + (size_t)byte] ^ image->rgba[byte];
            }
        }
        if (differences != 0) {
            return false;
        }
    }
    return true;
}

/* A map of one value needs no look-up. Colours stay, since the other shadings read them too. */
static bool fold_if_even(hi_maps *maps, const hi_map_desc *map)
{
    const map_channels channels = channels_of_map(map->kind);
    const uint8_t *texel = map->image.rgba;
    if (channels.first == SURFACE_RED || !is_even(&map->image, channels.byte, channels.count)) {
        return false;
    }
    if (channels.first == SURFACE_NORMAL) {
        return abs(2 * texel[0] - 255) == 1 && abs(2 * texel[1] - 255) == 1;
    }
    for (int32_t i = 0; i < channels.count; i++) {
        maps->even[bank_of(map->kind)][(int32_t)channels.first + i] =
            1 - map_value(map, texel[channels.byte + i]) / 255.0;
    }
    return true;
}

/* A smaller picture is stretched to the larger one's size, which a bilinear filter hardly shows. */
static bool can_join(const hi_map_desc *largest, const hi_map_desc *map)
{
    const hi_texture_desc *a = &largest->image;
    const hi_texture_desc *b = &map->image;
    const uv_mapping mappings[2] = {uv_mapping_of(largest), uv_mapping_of(map)};
    const bool fits = a->nearest ? b->width == a->width && b->height == a->height
                                 : b->width <= a->width && b->height <= a->height;
    return fits && bank_of(map->kind) == bank_of(largest->kind) && a->nearest == b->nearest &&
           a->wrap_u == b->wrap_u && a->wrap_v == b->wrap_v &&
           uv_mappings_agree(&mappings[0], &mappings[1]);
}

static hi_texture *add_texture(hi_maps *maps, const hi_texture_desc *image)
{
    return maps->owned[maps->owned_count++] = texture_create(image);
}

/* The sheet's own texture does if its texels can be had back from the sheet. */
static bool keep_colors(hi_maps *maps, const hi_map_desc *map, hi_texture *sheet, texture_use *use)
{
    const hi_texture_desc *image = &map->image;
    const bool fills = image->width == sheet->width && image->height == sheet->height;
    const bool is_opaque = image->rgba[ALPHA_BYTE] == UINT8_MAX && is_even(image, ALPHA_BYTE, 1);
    hi_texture *texture = fills ? sheet : add_texture(maps, image);
    *use = (texture_use){texture, uv_mapping_of(map)};
    return texture != NULL && ((fills && is_opaque) || texture_fill_colors(texture, image));
}

/* The first map is the largest. */
static bool add_sheet(hi_maps *maps, const hi_map_desc *const *members, int32_t count)
{
    hi_texture *texture = add_texture(maps, &members[0]->image);
    sheet_use *sheet = &maps->sheets[maps->sheet_count++];
    *sheet = (sheet_use){{texture, uv_mapping_of(members[0])}, bank_of(members[0]->kind), 0};
    bool done = texture != NULL && sheet_from_maps(texture, members, count);
    for (int32_t i = 0; done && i < count; i++) {
        const hi_map_kind kind = members[i]->kind;
        const map_channels channels = channels_of_map(kind);
        sheet->channels |= ((1U << channels.count) - 1) << channels.first;
        if (kind == HI_MAP_COLOR || kind == HI_MAP_EMISSIVE) {
            done = keep_colors(maps, members[i], texture,
                               kind == HI_MAP_COLOR ? &maps->color : &maps->emissive);
        }
    }
    return done;
}

static void swap(const hi_map_desc **a, const hi_map_desc **b)
{
    const hi_map_desc *kept = *a;
    *a = *b;
    *b = kept;
}

/* Brings the largest map to the front, and after it those that can join it. Returns how many. */
static int32_t gather_members(const hi_map_desc **left, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        if (left[i]->image.width * left[i]->image.height >
            left[0]->image.width * left[0]->image.height) {
            swap(&left[0], &left[i]);
        }
    }
    int32_t members = 1;
    for (int32_t i = 1; i < count; i++) {
        if (can_join(left[0], left[i])) {
            swap(&left[members++], &left[i]);
        }
    }
    return members;
}

hi_maps *maps_create(const hi_map_desc *descs, size_t count)
{
    hi_maps *maps = memory_allocate_zeroed(1, sizeof *maps);
    const hi_map_desc *left[MAP_KINDS];
    int32_t left_count = 0;
    for (size_t i = 0; maps != NULL && i < count; i++) {
        if (!fold_if_even(maps, &descs[i])) {
            left[left_count++] = &descs[i];
        }
    }
    for (int32_t done = 0; done < left_count;) {
        const int32_t members = gather_members(left + done, left_count - done);
        if (!add_sheet(maps, left + done, members)) {
            maps_destroy(maps);
            return NULL;
        }
        done += members;
    }
    return maps;
}

void maps_destroy(hi_maps *maps)
{
    for (int32_t i = 0; i < maps->owned_count; i++) {
        texture_destroy(maps->owned[i]);
    }
    memory_release(maps);
}
