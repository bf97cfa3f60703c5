#include "io/model/assimp/convert.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/surface.h"

#include <assimp/material.h>
#include <math.h>

enum { TGA_HEADER_SIZE = 18 };

typedef struct aiMaterial ai_material;

/* assimp's AI_MATKEY macros expand to the three arguments `key`, `type` and `index`. */
static double number_of(const ai_material *source, const char *key, unsigned type, unsigned index,
                        double fallback)
{
    ai_real value = 0;
    const bool found =
        aiGetMaterialFloatArray(source, key, type, index, &value, NULL) == AI_SUCCESS;
    return found && isfinite(value) ? value : fallback;
}

static int integer_of(const ai_material *source, const char *key, unsigned type, unsigned index)
{
    int value = 0;
    return aiGetMaterialIntegerArray(source, key, type, index, &value, NULL) == AI_SUCCESS ? value
                                                                                           : 0;
}

static hi_color color_of(const ai_material *source, const char *key, unsigned type, unsigned index,
                         float grey)
{
    struct aiColor4D color = {grey, grey, grey, 1};
    aiGetMaterialColor(source, key, type, index, &color);
    return reader_clamp_color((hi_color){color.r, color.g, color.b});
}

static hi_wrap wrap_of(int mode)
{
    if (mode == aiTextureMapMode_Mirror) {
        return HI_WRAP_MIRROR;
    }
    return mode == aiTextureMapMode_Wrap ? HI_WRAP_REPEAT : HI_WRAP_CLAMP;
}

/* "*3" is the fourth embedded texture. FBX refers to one by the name of the file that it was. */
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name)
{
    if (name[0] == '*') {
        const unsigned long index = strtoul(name + 1, NULL, 10);
        return index < scene->mNumTextures ? scene->mTextures[index] : NULL;
    }
    const char *back_slash = strrchr(name, '\\');
    const char *base = file_name_base(back_slash != NULL ? back_slash + 1 : name);
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        const char *known = scene->mTextures[i]->mFilename.data;
        const size_t length = strlen(known);
        const char *tail = known + (length > strlen(base) ? length - strlen(base) : 0);
        if (strcmp(tail, base) == 0 && (tail == known || tail[-1] == '/' || tail[-1] == '\\')) {
            return scene->mTextures[i];
        }
    }
    return NULL;
}

/* assimp's raw texels are a TGA file without the header. */
static uint8_t *wrap_as_tga(const struct aiTexture *texture, size_t *size)
{
    const uint8_t header[TGA_HEADER_SIZE] = {[2] = 2,
                                             [12] = (uint8_t)texture->mWidth,
                                             [13] = (uint8_t)(texture->mWidth >> 8),
                                             [14] = (uint8_t)texture->mHeight,
                                             [15] = (uint8_t)(texture->mHeight >> 8),
                                             [16] = 32,
                                             [17] = 0x28};
    const size_t texel_bytes = (size_t)texture->mWidth * texture->mHeight * sizeof *texture->pcData;
    uint8_t *file = malloc(sizeof header + texel_bytes);
    if (file != NULL) {
        memcpy(file, header, sizeof header);
        memcpy(file + sizeof header, texture->pcData, texel_bytes);
        *size = sizeof header + texel_bytes;
    }
    return file;
}

/* Returns what must be freed once *result is no longer needed. */
static void *find_source(const conversion *job, const ai_material *source, unsigned type,
                         struct aiString *name, model_image_source *result)
{
    if (aiGetMaterialString(source, AI_MATKEY_TEXTURE(type, 0), name) != AI_SUCCESS ||
        name->length == 0) {
        return NULL;
    }
    result->name = name->data;
    const struct aiTexture *embedded = find_embedded(job->scene, name->data);
    if (embedded != NULL && embedded->mHeight > 0) {
        return result->bytes = wrap_as_tga(embedded, &result->size);
    }
    if (embedded != NULL) {
        result->bytes = (uint8_t *)embedded->pcData;
        result->size = embedded->mWidth;
    }
    return NULL;
}

static model_texture sampler_of(const ai_material *source, unsigned type)
{
    return (model_texture){.wrap_u = wrap_of(integer_of(source, AI_MATKEY_MAPPINGMODE_U(type, 0))),
                           .wrap_v = wrap_of(integer_of(source, AI_MATKEY_MAPPINGMODE_V(type, 0)))};
}

static bool add_texture(const conversion *job, const ai_material *source, unsigned type,
                        int32_t *index)
{
    model_texture texture = sampler_of(source, type);
    struct aiString color_name;
    struct aiString mask_name;
    void *color_storage = find_source(job, source, type, &color_name, &texture.color);
    void *mask_storage =
        type != aiTextureType_EMISSIVE
            ? find_source(job, source, aiTextureType_OPACITY, &mask_name, &texture.mask)
            : NULL;
    if (texture.color.name != NULL && texture.mask.name != NULL &&
        strcmp(color_name.data, mask_name.data) == 0) {
        texture.mask = (model_image_source){0};
    }
    const bool ok = texture.color.name == NULL || reader_add_texture(job->reader, &texture, index);
    free(color_storage);
    free(mask_storage);
    return ok;
}

/* assimp has applied any transform itself. */
static uv_mapping mapping_of(const ai_material *source, unsigned type)
{
    return (uv_mapping){(unsigned)integer_of(source, AI_MATKEY_UVWSRC(type, 0)),
                        {{1, 0, 0}, {0, 1, 0}}};
}

static void read_classic_look(const ai_material *source, model_material *result)
{
    hi_material_desc *desc = &result->desc;
    /* In these formats a texture takes the place of the colour. */
    if (result->maps[HI_MAP_COLOR].texture != MODEL_NONE) {
        desc->color = (hi_color){1, 1, 1};
    }
    /* Exporters disagree on which way opacity runs, so 0 is far likelier opaque than invisible. */
    const double opacity = number_of(source, AI_MATKEY_OPACITY, 1);
    if (opacity > 0 && opacity < 1) {
        desc->alpha_mode = HI_ALPHA_BLEND;
        desc->transparency = 1 - opacity;
    }
    result->alpha_unstated = true;
    reader_set_highlight(desc, color_of(source, AI_MATKEY_COLOR_SPECULAR, 0),
                         number_of(source, AI_MATKEY_SHININESS, 0));
    desc->specular *= reader_clamp(number_of(source, AI_MATKEY_SHININESS_STRENGTH, 1), 0, 1);
}

/* assimp 5.2 has no names for these, and files Maya's under DIFFUSE_ROUGHNESS. */
enum { TYPE_MAYA_ROUGHNESS = 25, TYPE_METALLIC_ROUGHNESS = 27 };

enum { RELIEF, ROUGHNESS, METALNESS, OCCLUSION, SURFACE_PICTURES };

/* The best comes first. LIGHTMAP is left out, since Collada's ambient colour lands there. */
static const unsigned surface_types[SURFACE_PICTURES][5] = {
    [RELIEF] = {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT,
                aiTextureType_DISPLACEMENT},
    [ROUGHNESS] = {aiTextureType_DIFFUSE_ROUGHNESS, TYPE_MAYA_ROUGHNESS, TYPE_METALLIC_ROUGHNESS},
    [METALNESS] = {aiTextureType_METALNESS, TYPE_METALLIC_ROUGHNESS},
    [OCCLUSION] = {aiTextureType_AMBIENT_OCCLUSION}};

/* Only one set of coordinates is read, so a picture that needs another is of no use. */
static unsigned first_type(const ai_material *source, const unsigned *types, unsigned uv_set)
{
    while (*types != aiTextureType_NONE &&
           (aiGetMaterialTextureCount(source, *types) == 0 ||
            (unsigned)integer_of(source, AI_MATKEY_UVWSRC(*types, 0)) != uv_set)) {
        types++;
    }
    return *types;
}

/* Where a file has no material, assimp makes one up, with this name or with none. */
static bool is_made_up(const ai_material *source)
{
    struct aiString name = {0};
    aiGetMaterialString(source, AI_MATKEY_NAME, &name);
    return name.length == 0 || strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0;
}

/* assimp passes on the factors of 3ds Max's physical material only under their raw names. */
static hi_surface_desc factors_of(const ai_material *source, const hi_material_desc *desc)
{
    const hi_surface_desc implied = is_made_up(source) && desc->specular == 0
                                        ? model_default_material(1).surface
                                        : surface_of_highlight(desc);
    /* From an FBX exponent over 100, assimp works out a negative roughness. */
    const double stated = number_of(source, AI_MATKEY_ROUGHNESS_FACTOR, -1);
    const double in_max = number_of(source, "$raw.3dsMax|main|roughness", 0, 0, -1);
    const bool is_gloss = integer_of(source, "$raw.3dsMax|main|useGlossiness", 0, 0) == 1;
    const double usual = stated >= 0 ? stated : implied.roughness;
    const double metallic = number_of(source, "$raw.3dsMax|main|metalness", 0, 0,
                                      number_of(source, AI_MATKEY_METALLIC_FACTOR, 0));
    return (hi_surface_desc){.roughness = reader_clamp(in_max < 0 ? usual
                                                       : is_gloss ? 1 - in_max
                                                                  : in_max,
                                                       0, 1),
                             .metallic = reader_clamp(metallic, 0, 1)};
}

static bool add_surface(const conversion *job, const ai_material *source, unsigned uv_set,
                        model_material *result)
{
    model_texture wanted[SURFACE_PICTURES] = {0};
    struct aiString names[SURFACE_PICTURES];
    void *storage[SURFACE_PICTURES] = {0};
    for (int32_t i = 0; i < SURFACE_PICTURES; i++) {
        const unsigned type = first_type(source, surface_types[i], uv_set);
        if (type != aiTextureType_NONE) {
            wanted[i] = sampler_of(source, type);
            storage[i] = find_source(job, source, type, &names[i], &wanted[i].color);
        }
    }
    model_texture finish = wanted[wanted[ROUGHNESS].color.name != NULL ? ROUGHNESS : METALNESS];
    finish.color = wanted[ROUGHNESS].color;
    finish.mask = wanted[METALNESS].color;
    result->surface = factors_of(source, &result->desc);
    result->is_physical = true;
    const bool ok = reader_add_relief(job->reader, wanted[RELIEF],
                                      number_of(source, AI_MATKEY_BUMPSCALING, 1), result) &&
                    reader_add_finish(job->reader, finish, result) &&
                    (wanted[OCCLUSION].color.name == NULL ||
                     reader_add_texture(job->reader, &wanted[OCCLUSION],
                                        &result->maps[HI_MAP_OCCLUSION].texture));
    for (int32_t i = 0; i < SURFACE_PICTURES; i++) {
        free(storage[i]);
    }
    return ok;
}

static bool convert_material(const conversion *job, const ai_material *source, uv_mapping *mapping)
{
    model_material result = model_plain_material(1);
    /* The physically based materials of Maya and 3ds Max have a base colour instead. */
    const unsigned color_type = aiGetMaterialTextureCount(source, aiTextureType_DIFFUSE) > 0
                                    ? aiTextureType_DIFFUSE
                                    : aiTextureType_BASE_COLOR;
    if (!add_texture(job, source, color_type, &result.maps[HI_MAP_COLOR].texture) ||
        !add_texture(job, source, aiTextureType_EMISSIVE, &result.maps[HI_MAP_EMISSIVE].texture)) {
        return false;
    }
    *mapping = mapping_of(source, result.maps[HI_MAP_COLOR].texture != MODEL_NONE
                                      ? color_type
                                      : aiTextureType_EMISSIVE);
    result.desc.color = color_of(source, AI_MATKEY_COLOR_DIFFUSE, 0.6F);
    result.desc.emissive = color_of(source, AI_MATKEY_COLOR_EMISSIVE, 0);
    result.desc.double_sided = integer_of(source, AI_MATKEY_TWOSIDED) != 0;
    read_classic_look(source, &result);
    if (!add_surface(job, source, mapping->set, &result)) {
        return false;
    }
    model *target = job->reader->model;
    return ARRAY_APPEND(target->materials, target->material_count, result) ||
           reader_no_memory(job->reader);
}

bool convert_materials(const conversion *job)
{
    bool ok = true;
    for (unsigned i = 0; ok && i < job->scene->mNumMaterials; i++) {
        ok = convert_material(job, job->scene->mMaterials[i], &job->mappings[i]);
    }
    return ok;
}
