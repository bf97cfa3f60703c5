#include "io/model/formats/ply_meaning.h"

#include "io/model/array.h"
#include "io/model/surface.h"

meaning ply_meaning_of(const ply_property *property)
{
    static const char *const names[MEANING_COUNT][4] = {
        [X] = {"x"},
        [Y] = {"y"},
        [Z] = {"z"},
        [NORMAL_X] = {"nx", "normal_x"},
        [NORMAL_Y] = {"ny", "normal_y"},
        [NORMAL_Z] = {"nz", "normal_z"},
        [U] = {"u", "s", "texture_u", "texture_s"},
        [V] = {"v", "t", "texture_v", "texture_t"},
        [RED] = {"red", "r", "diffuse_red"},
        [GREEN] = {"green", "g", "diffuse_green"},
        [BLUE] = {"blue", "b", "diffuse_blue"},
        [ALPHA] = {"alpha", "a", "diffuse_alpha"},
        [SPLAT_RED] = {"f_dc_0"},
        [SPLAT_GREEN] = {"f_dc_1"},
        [SPLAT_BLUE] = {"f_dc_2"},
        [TEXTURE_NUMBER] = {"texnumber"},
        [EDGE_FROM] = {"vertex1"},
        [EDGE_TO] = {"vertex2"},
        [CORNERS] = {"vertex_indices", "vertex_index"},
        [CORNER_UVS] = {"texcoord"},
    };
    const bool is_list = property->length_type.size > 0;
    for (int i = is_list ? CORNERS : X; i < (is_list ? MEANING_COUNT : CORNERS); i++) {
        for (int spelling = 0; spelling < 4 && names[i][spelling] != NULL; spelling++) {
            if (text_is(property->name, names[i][spelling])) {
                return (meaning)i;
            }
        }
    }
    return IGNORED;
}

double ply_color_range(ply_type type)
{
    if (type.kind == PLY_REAL) {
        return 1;
    }
    return type.size == 2 && type.kind == PLY_UNSIGNED ? UINT16_MAX : UINT8_MAX;
}

static bool add_material(const ply_file *file, text_span texture_name, bool blends)
{
    model *result = file->reader->model;
    model_material material = model_default_material(1);
    material.desc.alpha_mode = blends ? HI_ALPHA_BLEND : HI_ALPHA_OPAQUE;
    const model_texture texture = {.color.name = text_copy(texture_name)};
    const bool ok =
        texture.color.name != NULL &&
        (text_length(texture_name) == 0 ||
         reader_add_texture(file->reader, &texture, &material.maps[HI_MAP_COLOR].texture)) &&
        ARRAY_APPEND(result->materials, result->material_count, material);
    free(texture.color.name);
    return ok;
}

/* Programs that do not use alpha leave it at 0, or write 1 where 255 is meant. */
static bool settle_alpha(const model_mesh *mesh)
{
    const size_t size = mesh->colors != NULL ? 4 * mesh->vertex_count : 0;
    bool is_used = false, is_partial = false;
    for (size_t at = 3; at < size; at += 4) {
        is_used = is_used || mesh->colors[at] > 1;
        is_partial = is_partial || mesh->colors[at] < UINT8_MAX;
    }
    for (size_t at = 3; !is_used && at < size; at += 4) {
        mesh->colors[at] = UINT8_MAX;
    }
    return is_used && is_partial;
}

bool ply_add_materials(const ply_file *file, const model_mesh *mesh)
{
    const bool blends = settle_alpha(mesh);
    bool ok = true;
    for (size_t i = 0; ok && i < file->texture_count; i++) {
        ok = add_material(file, file->textures[i], blends);
    }
    return ok && add_material(file, text_of(""), blends);
}
