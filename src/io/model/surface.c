#include "io/model/surface.h"

#include <math.h>

#define DEFAULT_ROUGHNESS 0.5
#define STRONGEST_RELIEF 100

model_material model_default_material(double brightness)
{
    model_material material = model_plain_material(brightness);
    material.surface.roughness = DEFAULT_ROUGHNESS;
    material.is_physical = true;
    return material;
}

hi_surface_desc surface_of_highlight(const hi_material_desc *desc)
{
    const double shininess = desc->shininess > 0 ? desc->shininess : 32;
    const double gloss = fmin(4 * desc->specular, 1);
    return (hi_surface_desc){.roughness = 1 + gloss * (sqrt(sqrt(2 / (shininess + 2))) - 1)};
}

bool reader_add_relief(const model_reader *reader, model_texture wanted, double strength,
                       model_material *material)
{
    if (wanted.color.name == NULL || strength == 0) {
        return true;
    }
    wanted.recipe.kind = MODEL_RELIEF;
    material->maps[HI_MAP_NORMAL].strength =
        reader_clamp(strength, -STRONGEST_RELIEF, STRONGEST_RELIEF);
    return reader_add_texture(reader, &wanted, &material->maps[HI_MAP_NORMAL].texture);
}

bool reader_add_finish(const model_reader *reader, model_texture wanted, model_material *material)
{
    if (wanted.color.name == NULL && wanted.mask.name == NULL) {
        return true;
    }
    wanted.recipe = (model_recipe){.kind = MODEL_FINISH,
                                   .roughness = (uint8_t)(material->surface.roughness * 255 + 0.5),
                                   .metallic = (uint8_t)(material->surface.metallic * 255 + 0.5)};
    material->finish_is_whole = true;
    return reader_add_texture(reader, &wanted, &material->maps[HI_MAP_METALLIC_ROUGHNESS].texture);
}
