#include "gl/pbr/maps.h"

#include "fatal.h"
#include "gl/texture.h"

#include <math.h>
#include <string.h>

enum { PACKED_KINDS = HI_MAP_OCCLUSION + 1 };

/* By hi_map_kind; NULL where the material has none. All have the size and wrapping of `first`. */
typedef struct map_sources {
    const uint8_t *rgba[PACKED_KINDS];
    const model_texture *first;
    size_t texel_count;
} map_sources;

static bool is_plain(const model_map *map)
{
    bool plain = map->uv_set == 0 && (map->strength == 0 || map->strength == 1);
    for (size_t i = 0; i < 6; i++)
        plain = plain && map->transform[i / 3][i % 3] == 0;
    return plain;
}

static bool lie_alike(const model_texture *a, const model_texture *b)
{
    return a->image.width == b->image.width && a->image.height == b->image.height &&
           a->wrap_u == b->wrap_u && a->wrap_v == b->wrap_v;
}

static map_sources find_sources(const model *source, const model_material *material)
{
    map_sources found = {0};
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        const model_map *map = &material->maps[kind];
        if (map->texture == MODEL_NONE)
            continue;
        const model_texture *texture = &source->textures[map->texture];
        found.first = found.first != NULL ? found.first : texture;
        if (kind >= PACKED_KINDS || !is_plain(map) || !lie_alike(found.first, texture))
            fatal(STATUS_FAILED, "a material's maps do not fit into OpenGL's two textures");
        found.rgba[kind] = texture->image.rgba;
        found.texel_count = image_byte_count(&texture->image) / 4;
    }
    return found;
}

static uint8_t byte_of(const map_sources *from, hi_map_kind kind, size_t texel, size_t channel)
{
    return from->rgba[kind] != NULL ? from->rgba[kind][4 * texel + channel] : UINT8_MAX;
}

static void widen(value_range *range, double value)
{
    range->least = value < range->least ? value : range->least;
    range->most = value > range->most ? value : range->most;
}

static bool is_tilted(const uint8_t *normal)
{
    return abs(2 * normal[0] - 255) > 1 || abs(2 * normal[1] - 255) > 1;
}

/* What the maps really vary, so that the shader can leave out the rest. */
static gl_maps survey(const map_sources *from, const hi_surface_desc *factors)
{
    const value_range empty = {INFINITY, -INFINITY};
    gl_maps maps = {.roughness = empty, .metal = empty, .gloss = empty};
    const uint8_t *normals = from->rgba[HI_MAP_NORMAL];
    for (size_t i = 0; i == 0 || i < from->texel_count; i++) {
        const double roughness =
            factors->roughness * byte_of(from, HI_MAP_METALLIC_ROUGHNESS, i, 1) / 255;
        const double metal =
            factors->metallic * byte_of(from, HI_MAP_METALLIC_ROUGHNESS, i, 2) / 255;
        widen(&maps.roughness, roughness);
        widen(&maps.metal, metal);
        widen(&maps.gloss, METAL_GLOSS * metal - roughness);
        maps.has_normals |= normals != NULL && is_tilted(&normals[4 * i]);
        maps.has_occlusion |= byte_of(from, HI_MAP_OCCLUSION, i, 0) != UINT8_MAX;
    }
    return maps;
}

static model_texture blank_like(const map_sources *from)
{
    model_texture blank = *from->first;
    blank.image.rgba = must_allocate(from->texel_count, 4);
    return blank;
}

static GLuint pack_color(const map_sources *from, bool with_occlusion, hi_filter filter)
{
    model_texture packed = blank_like(from);
    for (size_t i = 0; i < from->texel_count; i++) {
        for (size_t channel = 0; channel < 4; channel++)
            packed.image.rgba[4 * i + channel] = byte_of(from, HI_MAP_COLOR, i, channel);
        if (with_occlusion)
            packed.image.rgba[4 * i + 3] = byte_of(from, HI_MAP_OCCLUSION, i, 0);
    }
    const GLuint texture = gl_texture_create_srgb(&packed, filter);
    free(packed.image.rgba);
    return texture;
}

/* Scales the normal until it ends on the paraboloid z = 1 - x^2 - y^2. */
static void pack_normal(const uint8_t *normal, uint8_t packed[2])
{
    const double xy[2] = {normal[0] - 127.5, normal[1] - 127.5}, z = fmax(normal[2] - 127.5, 0.5);
    const double scale = 2 / (z + sqrt(z * z + 4 * (xy[0] * xy[0] + xy[1] * xy[1])));
    for (size_t i = 0; i < 2; i++)
        packed[i] = (uint8_t)lround(128 + 127 * scale * xy[i]);
}

static GLuint pack_relief(const map_sources *from, hi_filter filter)
{
    model_texture packed = blank_like(from);
    for (size_t i = 0; i < from->texel_count; i++) {
        uint8_t *texel = &packed.image.rgba[4 * i];
        texel[0] = byte_of(from, HI_MAP_METALLIC_ROUGHNESS, i, 1);
        texel[1] = byte_of(from, HI_MAP_METALLIC_ROUGHNESS, i, 2);
        if (from->rgba[HI_MAP_NORMAL] != NULL)
            pack_normal(&from->rgba[HI_MAP_NORMAL][4 * i], texel + 2);
    }
    const GLuint texture = gl_texture_create(&packed, filter);
    free(packed.image.rgba);
    return texture;
}

gl_maps gl_maps_create(const model *source, const model_material *material, hi_filter filter)
{
    const map_sources from = find_sources(source, material);
    gl_maps maps = survey(&from, &material->surface);
    if (from.first == NULL)
        return maps;
    if (maps.has_occlusion && material->desc.alpha_mode == HI_ALPHA_CUTOUT)
        fatal(STATUS_FAILED, "a cut-out's occlusion does not fit into OpenGL's two textures");
    if (from.rgba[HI_MAP_COLOR] != NULL || maps.has_occlusion)
        maps.color = pack_color(&from, maps.has_occlusion, filter);
    if (maps.has_normals || maps.roughness.least < maps.roughness.most ||
        maps.metal.least < maps.metal.most)
        maps.relief = pack_relief(&from, filter);
    return maps;
}

void gl_maps_destroy(const gl_maps *maps)
{
    glDeleteTextures(2, (const GLuint[]){maps->color, maps->relief});
}
