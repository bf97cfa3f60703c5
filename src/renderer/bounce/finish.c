#include "renderer/bounce/finish.h"

#include "scene/levels.h"
#include "scene/material.h"

#include <math.h>

static void tint_by_sheet(const hi_texture *texture, const srgb_tables *tables, double color[3])
{
    if (texture == NULL || texture->sheet == NULL) {
        return;
    }
    const sheet_texel *mean = texture->sheet + level_of(texture, texture->last_level).start;
    for (int32_t i = 0; i < 3; i++) {
        color[i] *= tables->to_linear[mean->channel[i]] / (double)(1 << SRGB_TABLE_BITS);
    }
}

static void color_of_bank(const hi_material *material, surface_bank bank, const srgb_tables *tables,
                          double color[3])
{
    const hi_maps *maps = material->surface.maps;
    const hi_texture *texture =
        bank == BANK_BASE ? material->texture.texture : material->emissive_texture.texture;
    for (const sheet_use *use = maps->sheets; use < maps->sheets + maps->sheet_count; use++) {
        texture =
            use->bank == bank && use->channels & COLOR_CHANNELS ? use->source.texture : texture;
    }
    for (int32_t i = 0; i < 3; i++) {
        color[i] = (double)material->surface.factors[bank][i] / GAIN_ONE;
    }
    tint_by_sheet(texture, tables, color);
}

static void tint_by_vertices(const mesh_cluster *cluster, const srgb_tables *tables,
                             double color[3])
{
    const argb *colors = cluster_colors(cluster);
    for (int32_t i = 0; i < 3; i++) {
        int32_t sum = 0;
        for (int32_t vertex = 0; vertex < cluster->vertex_count; vertex++) {
            sum += tables->to_linear[colors[vertex] >> (16 - 8 * i) & 255];
        }
        color[i] *= (double)sum / (cluster->vertex_count << SRGB_TABLE_BITS);
    }
}

static double clear_share_of(const hi_material *material)
{
    const hi_texture *texture = material->texture.texture;
    if (material->alpha_mode != HI_ALPHA_CUTOUT || texture == NULL || texture->texels == NULL) {
        return 0;
    }
    return 1 - (texture->texels[level_of(texture, texture->last_level).start] >> 24) / 255.0;
}

finish finish_of(const mesh_cluster *cluster, const hi_material *material,
                 const srgb_tables *tables)
{
    finish result = {.clear = clear_share_of(material)};
    color_of_bank(material, BANK_BASE, tables, result.albedo);
    if (cluster->attributes & HAS_COLORS) {
        tint_by_vertices(cluster, tables, result.albedo);
    }
    if (material->surface.emits) {
        color_of_bank(material, BANK_TOP, tables, result.emission);
    }
    for (int32_t i = 0; i < 3; i++) {
        result.emission[i] = material->unlit
                                 ? result.albedo[i]
                                 : ldexp(result.emission[i], material->surface.emission_exponent);
        result.albedo[i] = material->unlit ? 0 : result.albedo[i];
    }
    return result;
}
