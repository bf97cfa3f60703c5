#include "io/model/assimp/convert.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/surface.h"

#include <assimp/material.h>
#include <math.h>

#define OPACITY_NOISE 1e-6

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

/* A set that no mesh has stands for the first. */
static unsigned uv_set_of(const ai_material *source, unsigned type, const uv_mapping *mapping)
{
    const unsigned set = (unsigned)integer_of(source, AI_MATKEY_UVWSRC(type, 0));
    return set < mapping->set_count ? set : 0;
}

/* Only one set of coordinates is read, so a picture that needs another is of no use. */
static unsigned first_type(const ai_material *source, const unsigned *types,
                           const uv_mapping *mapping)
{
    while (*types != aiTextureType_NONE && (aiGetMaterialTextureCount(source, *types) == 0 ||
                                            uv_set_of(source, *types, mapping) != mapping->set)) {
        types++;
    }
    return *types;
}

/* The types of the pictures that make one texture. Either may be aiTextureType_NONE. */
typedef struct picture_pair {
    unsigned color, mask;
    model_recipe recipe;
} picture_pair;

static bool add_texture(const conversion *job, const ai_material *source, picture_pair types,
                        int32_t *index)
{
    model_texture texture =
        sampler_of(source, types.color != aiTextureType_NONE ? types.color : types.mask);
    struct aiString color_name;
    struct aiString mask_name;
    void *color_storage = find_source(job, source, types.color, &color_name, &texture.color);
    void *mask_storage = find_source(job, source, types.mask, &mask_name, &texture.mask);
    texture.recipe = types.recipe;
    /* Naming the same picture twice asks for its own alpha, never for its brightness. */
    if (texture.color.name != NULL && texture.mask.name != NULL &&
        types.recipe.kind == MODEL_COLORS && strcmp(color_name.data, mask_name.data) == 0) {
        texture.mask = (model_image_source){0};
    }
    const bool ok = (texture.color.name == NULL && texture.mask.name == NULL) ||
                    reader_add_texture(job->reader, &texture, index);
    free(color_storage);
    free(mask_storage);
    return ok;
}

/* The physically based materials of Maya and 3ds Max use the second of each. */
static const unsigned color_types[] = {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR, 0};
static const unsigned glow_types[] = {aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR, 0};
static const unsigned mask_types[] = {aiTextureType_OPACITY, 0};

/* The most telling picture decides. assimp has applied any transform itself. */
static void choose_mapping(const ai_material *source, uv_mapping *mapping)
{
    static const unsigned types[] = {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR,
                                     aiTextureType_OPACITY, aiTextureType_EMISSIVE, 0};
    const unsigned *type = types;
    while (*type != aiTextureType_NONE && aiGetMaterialTextureCount(source, *type) == 0) {
        type++;
    }
    mapping->set = uv_set_of(source, *type, mapping);
    mapping->matrix[0][0] = mapping->matrix[1][1] = 1;
}

/* FBX may give only a TransparencyFactor, which assimp passes over because Maya always writes 1. */
static stated_opacity opacity_of(const conversion *job, unsigned index)
{
    if (index < job->opacities.count) {
        return job->opacities.items[index];
    }
    const ai_material *source = job->scene->mMaterials[index];
    const double clear = job->is_fbx ? number_of(source, AI_MATKEY_TRANSPARENCYFACTOR, 0) : 0;
    return (stated_opacity){.factor = number_of(source, AI_MATKEY_OPACITY, 1 - clear)};
}

static void read_classic_look(const ai_material *source, double opacity, model_material *result)
{
    hi_material_desc *desc = &result->desc;
    /* Exporters disagree on which way opacity runs, so 0 is far likelier opaque than invisible. */
    if (opacity > OPACITY_NOISE && opacity < 1 - OPACITY_NOISE) {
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

static bool add_surface(const conversion *job, const ai_material *source, const uv_mapping *mapping,
                        model_material *result)
{
    model_texture wanted[SURFACE_PICTURES] = {0};
    struct aiString names[SURFACE_PICTURES];
    void *storage[SURFACE_PICTURES] = {0};
    for (int32_t i = 0; i < SURFACE_PICTURES; i++) {
        const unsigned type = first_type(source, surface_types[i], mapping);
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

/* In these formats a texture takes the place of the colour. */
static bool add_colors(const conversion *job, unsigned index, model_recipe recipe,
                       model_material *result)
{
    const ai_material *source = job->scene->mMaterials[index];
    const uv_mapping *mapping = &job->mappings[index];
    const picture_pair color = {first_type(source, color_types, mapping),
                                first_type(source, mask_types, mapping), recipe};
    const picture_pair glow = {.color = first_type(source, glow_types, mapping)};
    int32_t *texture = &result->maps[HI_MAP_COLOR].texture;
    if (!add_texture(job, source, color, texture) ||
        !add_texture(job, source, glow, &result->maps[HI_MAP_EMISSIVE].texture)) {
        return false;
    }
    const hi_color white = {1, 1, 1}, emissive = color_of(source, AI_MATKEY_COLOR_EMISSIVE, 0);
    const bool is_painted =
        *texture != MODEL_NONE && job->reader->model->textures[*texture].color.name != NULL;
    const bool glows_by_map = result->maps[HI_MAP_EMISSIVE].texture != MODEL_NONE && !job->is_fbx &&
                              emissive.r + emissive.g + emissive.b == 0;
    result->desc.color = is_painted ? white : color_of(source, AI_MATKEY_COLOR_DIFFUSE, 0.6F);
    result->desc.emissive = glows_by_map ? white : emissive;
    return true;
}

static bool uses_picture(const model *target, const model_material *material, const char *name)
{
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        if (material->maps[kind].texture != MODEL_NONE) {
            const model_texture *texture = &target->textures[material->maps[kind].texture];
            if ((texture->color.name != NULL && strcmp(texture->color.name, name) == 0) ||
                (texture->mask.name != NULL && strcmp(texture->mask.name, name) == 0)) {
                return true;
            }
        }
    }
    return false;
}

/* OMISSION_COUNT if the picture would not show: ambient light has the colour of the surface here,
 * a Half-Life model's further pictures are other skins, and a bump may have no strength. */
static omission why_dropped(const conversion *job, unsigned index,
                            const struct aiMaterialProperty *picture)
{
    const ai_material *source = job->scene->mMaterials[index];
    const unsigned type = picture->mSemantic;
    if (type == aiTextureType_AMBIENT ||
        (picture->mIndex > 0 && reader_starts_with(job->reader, "IDST")) ||
        ((type == aiTextureType_HEIGHT || type == aiTextureType_NORMALS) &&
         number_of(source, AI_MATKEY_BUMPSCALING, 1) == 0)) {
        return OMISSION_COUNT;
    }
    if (picture->mIndex > 0) {
        return OMITTED_LAYER;
    }
    if (type == aiTextureType_SPECULAR || type == aiTextureType_SHININESS) {
        return OMITTED_GLOSS;
    }
    const uv_mapping *mapping = &job->mappings[index];
    return uv_set_of(source, type, mapping) != mapping->set ? OMITTED_COORDINATES : OMITTED_MAP;
}

static void report_dropped_maps(const conversion *job, unsigned index, const model_material *result)
{
    const ai_material *source = job->scene->mMaterials[index];
    for (unsigned i = 0; job->mappings[index].set_count > 0 && i < source->mNumProperties; i++) {
        const struct aiMaterialProperty *fact = source->mProperties[i];
        struct aiString name;
        if (strcmp(fact->mKey.data, _AI_MATKEY_TEXTURE_BASE) == 0 &&
            aiGetMaterialString(source, fact->mKey.data, fact->mSemantic, fact->mIndex, &name) ==
                AI_SUCCESS &&
            name.length > 0 && !uses_picture(job->reader->model, result, name.data)) {
            const omission kind = why_dropped(job, index, fact);
            if (kind != OMISSION_COUNT) {
                convert_omit(job, kind, name.data);
            }
        }
    }
}

static bool convert_material(const conversion *job, unsigned index)
{
    const ai_material *source = job->scene->mMaterials[index];
    const stated_opacity opacity = opacity_of(job, index);
    model_material result = model_plain_material(1);
    choose_mapping(source, &job->mappings[index]);
    result.desc.double_sided = integer_of(source, AI_MATKEY_TWOSIDED) != 0;
    read_classic_look(source, opacity.factor, &result);
    if (!add_colors(job, index, opacity.recipe, &result) ||
        !add_surface(job, source, &job->mappings[index], &result)) {
        return false;
    }
    report_dropped_maps(job, index, &result);
    model *target = job->reader->model;
    return ARRAY_APPEND(target->materials, target->material_count, result) ||
           reader_no_memory(job->reader);
}

static void count_uv_sets(const conversion *job)
{
    for (unsigned i = 0; i < job->scene->mNumMeshes; i++) {
        const struct aiMesh *mesh = job->scene->mMeshes[i];
        if (mesh == NULL || mesh->mMaterialIndex >= job->scene->mNumMaterials) {
            continue;
        }
        unsigned *count = &job->mappings[mesh->mMaterialIndex].set_count;
        while (*count < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[*count] != NULL) {
            ++*count;
        }
    }
}

bool convert_materials(const conversion *job)
{
    count_uv_sets(job);
    bool ok = true;
    for (unsigned i = 0; ok && i < job->scene->mNumMaterials; i++) {
        ok = convert_material(job, i);
    }
    return ok;
}
