/* From what an MTL material states to its colours and their maps. */
#include "io/model/formats/mtl.h"

#include <math.h>
#include <string.h>

/* `d` wins, because exporters disagree on what `Tr` means. Those that use it for opacity write 1,
 * which nobody would write to mean invisible. */
double mtl_transparency(const mtl_material *source)
{
    /* Blender up to 2.79 writes `d 0` where a map alone gives the alpha. */
    if (source->has_dissolve && source->dissolve == 0 && source->alpha_map.file != NULL) {
        return 0;
    }
    if (source->has_dissolve) {
        return 1 - reader_clamp(source->dissolve, 0, 1);
    }
    return source->transparency < 1 ? reader_clamp(source->transparency, 0, 1) : 0;
}

/* Some files count to 255. A value a little over 1 only asks for more brightness. */
static hi_color diffuse_of(const mtl_material *source)
{
    const hi_color stated = source->diffuse;
    const double range = fmax(stated.r, fmax(stated.g, stated.b)) > 16 ? 255 : 1;
    return reader_clamp_color((hi_color){stated.r / range, stated.g / range, stated.b / range});
}

/* Maya writes `Kd 0 0 0` where a map takes the colour's place. */
static bool tints_its_map(const mtl_material *source)
{
    return source->has_diffuse &&
           (source->diffuse.r > 0 || source->diffuse.g > 0 || source->diffuse.b > 0);
}

static bool add_map(const model_reader *reader, const mtl_map *color, const mtl_map *mask,
                    int32_t *index)
{
    const model_texture texture = mtl_texture_of(color, mask);
    return (color->file == NULL && mask->file == NULL) ||
           reader_add_texture(reader, &texture, index);
}

bool mtl_convert(const model_reader *reader, const mtl_material *source, model_material *result)
{
    *result = model_plain_material(1);
    hi_material_desc *desc = &result->desc;
    if (source->diffuse_map.file == NULL || tints_its_map(source)) {
        desc->color = diffuse_of(source);
    }
    const bool glows_by_map = !source->has_emissive && source->emissive_map.file != NULL;
    desc->emissive = glows_by_map ? (hi_color){1, 1, 1} : reader_clamp_color(source->emissive);
    if (source->illumination >= 2) {
        reader_set_highlight(desc, source->specular, source->exponent);
    }
    desc->transparency = mtl_transparency(source);
    desc->alpha_mode = desc->transparency > 0 ? HI_ALPHA_BLEND : HI_ALPHA_OPAQUE;
    result->alpha_unstated = true;
    /* Naming the same image twice asks for its own alpha, never for its brightness. */
    const mtl_map none = {0};
    const mtl_map *mask = &source->alpha_map;
    if (mask->file != NULL && source->diffuse_map.file != NULL &&
        strcmp(mask->file, source->diffuse_map.file) == 0) {
        mask = &none;
    }
    return add_map(reader, &source->diffuse_map, mask, &result->maps[HI_MAP_COLOR].texture) &&
           add_map(reader, &source->emissive_map, &none, &result->maps[HI_MAP_EMISSIVE].texture) &&
           mtl_convert_surface(reader, source, result);
}
