#include "scene/material.h"

#include "base/error.h"
#include "math/quantize.h"
#include "scene/texture.h"

tint tint_of(hi_color color, double alpha)
{
    return (tint){pair16_of(quantize_gain(color.b), quantize_gain(color.r)),
                  pair16_of(quantize_gain(color.g), quantize_gain(alpha))};
}

hi_status material_validate(const hi_material_desc *desc, const hi_scene *scene, hi_error *error)
{
    if ((uint32_t)desc->alpha_mode > HI_ALPHA_BLEND) {
        return error_set(error, HI_ERROR_ARGUMENT, "material: alpha_mode is no hi_alpha_mode");
    }
    if ((desc->texture != NULL && desc->texture->held.owner != scene) ||
        (desc->emissive_texture != NULL && desc->emissive_texture->held.owner != scene)) {
        return error_set(error, HI_ERROR_ARGUMENT, "material: a texture belongs to another scene");
    }
    const hi_maps *maps = desc->surface != NULL ? desc->surface->maps : NULL;
    if (maps != NULL && maps->held.owner != scene) {
        return error_set(error, HI_ERROR_ARGUMENT, "material: the maps belong to another scene");
    }
    return HI_OK;
}

static texture_use own_or(const hi_texture *own, texture_use from_maps)
{
    return own != NULL ? (texture_use){.texture = own} : from_maps;
}

static specular16 specular_of(const hi_material_desc *desc)
{
    const double shininess = desc->shininess == 0 ? 32 : desc->shininess;
    const gain15 tightness =
        quantize_gain(sqrt(clamp_real(shininess, 1, MOST_SHININESS) / MOST_SHININESS));
    return quantize(desc->specular, SPECULAR_STRENGTH_MASK, 0, 1) |
           (tightness & SPECULAR_TIGHTNESS_MASK) | (desc->unlit ? SPECULAR_UNLIT : 0);
}

hi_material material_of(const hi_material_desc *desc)
{
    const double cutoff = desc->alpha_cutoff == 0 ? 0.5 : desc->alpha_cutoff;
    const hi_maps *maps = maps_of(desc);
    return (hi_material){
        .color = tint_of(desc->color, 1 - desc->transparency),
        .emissive = tint_of(desc->emissive, 0),
        .texture = own_or(desc->texture, maps->color),
        .emissive_texture = own_or(desc->emissive_texture, maps->emissive),
        .alpha_mode = desc->alpha_mode,
        .alpha_cutoff = (int32_t)ceil(clamp_real(cutoff * 255, 0, 256)),
        .specular_word = specular_of(desc),
        .double_sided = desc->double_sided,
        .unlit = desc->unlit,
        .glows = quantize_color(desc->emissive) != 0,
        .casts_shadow = !desc->casts_no_shadow && desc->alpha_mode != HI_ALPHA_BLEND,
        .surface = surface_of(desc),
    };
}
