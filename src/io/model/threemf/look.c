/* From a triangle's properties to a material, and to colours or coordinates for its corners. */
#include "io/model/array.h"
#include "io/model/surface.h"
#include "io/model/threemf/package.h"

/* The colours of a short palette become materials, which split no vertices. Those of a scan, or
 * any past the limit, go to the corners. */
enum { LONGEST_PALETTE = 64, MAX_COLOR_MATERIALS = 4096, MAX_TEXTURES = 4096 };

static bool material_of(threemf_package *package, uint32_t color, int32_t texture, int32_t *index)
{
    model *target = package->reader->model;
    uint32_t number = 0;
    if (!key_set_add(&package->material_keys, (uint32_t[]){color, (uint32_t)texture}, &number)) {
        return reader_no_memory(package->reader);
    }
    *index = (int32_t)number;
    if (number < target->material_count) {
        return true;
    }
    model_material material = model_default_material(1);
    material.desc.color = (hi_color){(color >> 24) / 255.0, (color >> 16 & 0xFF) / 255.0,
                                     (color >> 8 & 0xFF) / 255.0};
    material.desc.transparency = 1 - (color & 0xFF) / 255.0;
    material.desc.alpha_mode = (color & 0xFF) < 0xFF ? HI_ALPHA_BLEND : HI_ALPHA_OPAQUE;
    material.maps[HI_MAP_COLOR].texture = texture;
    return ARRAY_APPEND(target->materials, target->material_count, material) ||
           reader_no_memory(package->reader);
}

/* Leaves *index alone if the picture cannot be had. */
static bool add_texture(threemf_package *package, const threemf_resource *texture, int32_t *index)
{
    const model_reader *reader = package->reader;
    const size_t entry = archive_find(package->archive, texture->path);
    if (package->texture_count++ == MAX_TEXTURES) {
        return reader_fail(reader, "there are more than %d textures", MAX_TEXTURES);
    }
    if (entry == ARCHIVE_NONE || archive_size(package->archive, entry) == 0) {
        reader_warn(reader, "texture %s: not found; drawing without it", texture->path);
        return true;
    }
    input_file picture;
    hi_error cause;
    if (!archive_read(package->archive, entry, &picture, &cause)) {
        reader_warn(reader, "texture %s; drawing without it", cause.message);
        return true;
    }
    const model_texture wanted = {.wrap_u = texture->wrap_u,
                                  .wrap_v = texture->wrap_v,
                                  .nearest = texture->nearest,
                                  .color = {texture->path, picture.storage, picture.size}};
    const bool ok = reader_add_texture(reader, &wanted, index);
    input_file_close(&picture);
    return ok;
}

static bool look_textured(threemf_package *package, threemf_resource *texture,
                          const threemf_property *properties, threemf_look *look)
{
    int32_t index = MODEL_NONE;
    if (texture->material == MODEL_NONE &&
        !(add_texture(package, texture, &index) &&
          material_of(package, index != MODEL_NONE ? THREEMF_WHITE : THREEMF_GREY, index,
                      &texture->material))) {
        return false;
    }
    look->material = texture->material;
    look->has_uvs = true;
    for (size_t i = 0; i < 3; i++) {
        memcpy(look->corners[i].uv, properties[i].uv, sizeof properties[i].uv);
    }
    return true;
}

/* Base materials do not blend across a face, and only they can be seen through. */
static bool look_colored(threemf_package *package, const threemf_resource *group,
                         const threemf_property *properties, threemf_look *look)
{
    uint32_t colors[3];
    for (size_t i = 0; i < 3; i++) {
        colors[i] = group->kind == THREEMF_BASES ? properties[0].color : properties[i].color | 0xFF;
    }
    if (colors[0] == colors[1] && colors[0] == colors[2] &&
        (group->property_count <= LONGEST_PALETTE || (colors[0] & 0xFF) < 0xFF) &&
        package->material_keys.count < MAX_COLOR_MATERIALS) {
        return material_of(package, colors[0], MODEL_NONE, &look->material);
    }
    look->has_colors = true;
    for (size_t i = 0; i < 3; i++) {
        look->corners[i].color = colors[i];
    }
    return material_of(package, THREEMF_WHITE, MODEL_NONE, &look->material);
}

static bool look_plain(threemf_package *package, uint8_t filament, threemf_look *look)
{
    const uint32_t color = filament <= THREEMF_MAX_FILAMENTS ? package->filaments[filament - 1] : 0;
    if (color == 0 && filament > 1) {
        threemf_omit(package, THREEMF_FILAMENT);
    }
    return material_of(package, color != 0 ? color | 0xFF : THREEMF_GREY, MODEL_NONE,
                       &look->material);
}

/* Replaces each index by the property that it names. NULL if one names nothing. */
static const threemf_resource *look_up(const threemf_package *package, uint32_t part, uint32_t id,
                                       threemf_property *properties)
{
    const threemf_resource *group = threemf_find_group(package, part, id);
    for (size_t i = 0; group != NULL && i < 3; i++) {
        if (properties[i].index >= group->property_count) {
            return NULL;
        }
        properties[i] = group->properties[properties[i].index];
    }
    return group;
}

bool threemf_look_of(threemf_package *package, uint32_t part, const threemf_triangle *triangle,
                     uint8_t filament, threemf_look *look)
{
    threemf_property properties[3];
    *look = (threemf_look){0};
    for (size_t i = 0; i < 3; i++) {
        look->corners[i] = (threemf_corner){triangle->vertices[i], THREEMF_WHITE, {0, 0}};
        properties[i].index = triangle->properties[i];
    }
    if (triangle->group == THREEMF_NONE) {
        const uint8_t own = triangle->setting.filament;
        return look_plain(package, own != 0 ? own : filament, look);
    }
    const threemf_resource *group = look_up(package, part, triangle->group, properties);
    if (group != NULL && group->kind == THREEMF_LAYERS) {
        if (group->layer_count > 1) {
            threemf_omit(package, THREEMF_LOWER_LAYERS);
        }
        group = look_up(package, part, group->target, properties);
    }
    if (group != NULL && (group->kind == THREEMF_BASES || group->kind == THREEMF_COLORS)) {
        return look_colored(package, group, properties, look);
    }
    threemf_resource *texture = group != NULL && group->kind == THREEMF_COORDINATES
                                    ? threemf_find_group(package, part, group->target)
                                    : NULL;
    if (texture != NULL && texture->kind == THREEMF_TEXTURE) {
        return look_textured(package, texture, properties, look);
    }
    threemf_omit(package, THREEMF_BAD_PROPERTY);
    return material_of(package, THREEMF_GREY, MODEL_NONE, &look->material);
}
