/* What an MTL material is under physically based shading. */
#include "io/model/formats/mtl.h"
#include "io/model/surface.h"

#include <math.h>

/* Of a non-metal that is seen head on. */
#define USUAL_REFLECTANCE 0.04

/* Blender writes 1000 (1 - roughness)^2 as Ns. For a metal it writes Ka as the metalness. */
static hi_surface_desc surface_from_blender(const mtl_material *source)
{
    const bool is_metal = source->illumination == 3 || source->illumination == 6;
    return (hi_surface_desc){.roughness = 1 - sqrt(reader_clamp(source->exponent / 1000, 0, 1)),
                             .metallic = is_metal ? reader_clamp(source->ambient, 0, 1) : 0};
}

/* A mirror reflects Ks, beside its Kd. A metal would reflect Kd, which is black in most mirrors. */
static hi_surface_desc classic_surface(const mtl_material *source, const hi_material_desc *desc)
{
    hi_surface_desc surface = surface_of_highlight(desc);
    if ((source->illumination == 3 || source->illumination == 5) && !source->has_metallic) {
        const hi_color share = source->specular;
        surface.specular_color = (hi_color){reader_clamp(share.r, 0, 1) / USUAL_REFLECTANCE,
                                            reader_clamp(share.g, 0, 1) / USUAL_REFLECTANCE,
                                            reader_clamp(share.b, 0, 1) / USUAL_REFLECTANCE};
    }
    return surface;
}

static hi_surface_desc factors_of(const mtl_material *source, const hi_material_desc *desc)
{
    hi_surface_desc surface =
        source->is_from_blender ? surface_from_blender(source) : classic_surface(source, desc);
    if (source->has_roughness) {
        surface.roughness = reader_clamp(source->roughness, 0, 1);
        /* Older exporters fill in Ni whatever the material, often with 0 or 1. */
        surface.ior = source->refraction >= 1.1 && source->refraction <= 3 ? source->refraction : 0;
    }
    if (source->has_metallic) {
        surface.metallic = reader_clamp(source->metallic, 0, 1);
    }
    surface.clearcoat = reader_clamp(source->clearcoat, 0, 1);
    surface.clearcoat_roughness = reader_clamp(source->clearcoat_roughness, 0, 1);
    return surface;
}

static const mtl_map *first_given(const mtl_map *preferred, const mtl_map *other)
{
    return preferred->file != NULL ? preferred : other;
}

const mtl_map *mtl_leading_map(const mtl_material *source)
{
    const mtl_map *map = first_given(&source->diffuse_map, &source->alpha_map);
    return map->file != NULL ? map : NULL;
}

/* The mesh's coordinates have been moved for the leading map, and then had v turned over. */
static void place_map(const mtl_material *source, const mtl_map *own, model_map *result)
{
    const mtl_map unmoved = {.scale = {1, 1, 1}};
    const mtl_map *leading = mtl_leading_map(source) != NULL ? mtl_leading_map(source) : &unmoved;
    for (int32_t axis = 0; result->texture != MODEL_NONE && axis < 2; axis++) {
        const double scale = own->scale[axis] / leading->scale[axis];
        const double offset = own->offset[axis] - scale * leading->offset[axis];
        const bool is_usable = isfinite(scale) && isfinite(offset);
        result->transform[axis][axis] = is_usable ? scale : 1;
        result->transform[axis][2] = !is_usable ? 0 : axis == 0 ? offset : 1 - scale - offset;
    }
}

model_texture mtl_texture_of(const mtl_map *color, const mtl_map *mask)
{
    const hi_wrap wrap = color->clamp ? HI_WRAP_CLAMP : HI_WRAP_REPEAT;
    return (model_texture){
        .wrap_u = wrap, .wrap_v = wrap, .color.name = color->file, .mask.name = mask->file};
}

static bool add_relief(const model_reader *reader, const mtl_material *source,
                       model_material *result)
{
    const mtl_map *map =
        first_given(&source->normal_map, first_given(&source->bump_map, &source->displacement_map));
    const bool ok =
        reader_add_relief(reader, mtl_texture_of(map, &(mtl_map){0}), map->bump, result);
    place_map(source, map, &result->maps[HI_MAP_NORMAL]);
    return ok;
}

/* Only Blender means a roughness by map_Ns, and a metalness by map_refl. */
static bool add_finish(const model_reader *reader, const mtl_material *source,
                       model_material *result)
{
    const mtl_map *roughness = &source->roughness_map, *metal = &source->metallic_map;
    if (source->is_from_blender) {
        roughness = first_given(roughness, &source->exponent_map);
        metal = first_given(metal, &source->reflection_map);
    }
    const bool ok = reader_add_finish(reader, mtl_texture_of(roughness, metal), result);
    place_map(source, first_given(roughness, metal), &result->maps[HI_MAP_METALLIC_ROUGHNESS]);
    return ok;
}

bool mtl_convert_surface(const model_reader *reader, const mtl_material *source,
                         model_material *result)
{
    result->surface = factors_of(source, &result->desc);
    result->is_physical = true;
    place_map(source, &source->emissive_map, &result->maps[HI_MAP_EMISSIVE]);
    return add_relief(reader, source, result) && add_finish(reader, source, result);
}
