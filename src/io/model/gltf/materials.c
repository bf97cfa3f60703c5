/* Materials and their extensions. A map that a factor of zero cancels is never loaded. */
#include "io/model/array.h"
#include "io/model/gltf/gltf.h"
#include "math/srgb.h"

#include <math.h>

/* With this index of refraction all light is reflected, and the specular colour says how much. */
#define MIRROR_IOR 1e6
/* Stands in where the library takes zero for its default. */
#define NEXT_TO_NOTHING 1e-9
#define MAX_FACTOR 1e9

typedef struct material_job {
    gltf_file *file;
    const json_t *json;
    model_material *result;
} material_job;

static double share_of(const material_job *job, const json_t *holder, const char *key,
                       double fallback)
{
    return reader_clamp(gltf_real(job->file, holder, key, fallback), 0, 1);
}

static void read_map(const material_job *job, const json_t *holder, const char *key,
                     hi_map_kind kind)
{
    gltf_read_map(job->file, holder, key, 0, &job->result->maps[kind]);
}

static void read_scaled_map(const material_job *job, const json_t *holder, const char *key,
                            hi_map_kind kind)
{
    const json_t *reference = json_object_get(holder, key);
    const double strength =
        kind == HI_MAP_OCCLUSION
            ? share_of(job, reference, "strength", 1)
            : reader_clamp(gltf_real(job->file, reference, "scale", 1), -MAX_FACTOR, MAX_FACTOR);
    if (strength != 0) {
        read_map(job, holder, key, kind);
        job->result->maps[kind].strength = strength != 1 ? strength : 0;
    }
}

static hi_color encoded(const double linear[3])
{
    return reader_clamp_color(
        srgb_color_from_linear(reader_clamp_color((hi_color){linear[0], linear[1], linear[2]})));
}

static void read_color(const material_job *job, const json_t *holder, const char *factor_key,
                       const char *map_key)
{
    double color[4] = {1, 1, 1, 1};
    gltf_reals(job->file, holder, factor_key, 4, color);
    job->result->desc.color = encoded(color);
    job->result->desc.transparency = 1 - reader_clamp(color[3], 0, 1);
    read_map(job, holder, map_key, HI_MAP_COLOR);
}

static void read_specular_color(const material_job *job, const json_t *holder, const char *key)
{
    double color[3] = {1, 1, 1};
    gltf_reals(job->file, holder, key, 3, color);
    job->result->surface.specular_color =
        (hi_color){reader_clamp(color[0], NEXT_TO_NOTHING, MAX_FACTOR),
                   reader_clamp(color[1], NEXT_TO_NOTHING, MAX_FACTOR),
                   reader_clamp(color[2], NEXT_TO_NOTHING, MAX_FACTOR)};
}

/* A non-metal with a coloured reflection is the same surface; solving for a metal would not be. */
static void read_glossy(const material_job *job, const json_t *glossy)
{
    static const char map_key[] = "specularGlossinessTexture";
    model_material *result = job->result;
    const double glossiness = share_of(job, glossy, "glossinessFactor", 1);
    read_specular_color(job, glossy, "specularFactor");
    read_map(job, glossy, map_key, HI_MAP_SPECULAR_COLOR);
    model_map *roughness = &result->maps[HI_MAP_METALLIC_ROUGHNESS];
    if (glossiness > 0) {
        gltf_read_map(job->file, glossy, map_key, glossiness, roughness);
    }
    result->surface.ior = MIRROR_IOR;
    result->surface.roughness = roughness->texture != MODEL_NONE ? 1 : 1 - glossiness;
}

static void read_metal(const material_job *job, const json_t *metal)
{
    gltf_file *file = job->file;
    hi_surface_desc *surface = &job->result->surface;
    surface->metallic = share_of(job, metal, "metallicFactor", 1);
    surface->roughness = share_of(job, metal, "roughnessFactor", 1);
    read_map(job, metal, "metallicRoughnessTexture", HI_MAP_METALLIC_ROUGHNESS);
    const double ior =
        gltf_real(file, gltf_extension(file, job->json, "KHR_materials_ior"), "ior", 1.5);
    surface->ior = ior == 0 ? MIRROR_IOR : reader_clamp(ior, 1, MIRROR_IOR);
    const json_t *specular = gltf_extension(file, job->json, "KHR_materials_specular");
    surface->matte = 1 - share_of(job, specular, "specularFactor", 1);
    read_specular_color(job, specular, "specularColorFactor");
    if (surface->matte < 1) {
        read_map(job, specular, "specularTexture", HI_MAP_SPECULAR);
        read_map(job, specular, "specularColorTexture", HI_MAP_SPECULAR_COLOR);
    }
}

static void read_emission(const material_job *job)
{
    const json_t *boost = gltf_extension(job->file, job->json, "KHR_materials_emissive_strength");
    const double strength = gltf_real(job->file, boost, "emissiveStrength", 1);
    double color[3] = {0, 0, 0};
    gltf_reals(job->file, job->json, "emissiveFactor", 3, color);
    /* Files from before the extension put their strength into the factor. */
    const double brightest = fmax(color[0], fmax(color[1], color[2]));
    const double excess = fmax(brightest, 1);
    if (strength > 0 && brightest > 0) {
        job->result->desc.emissive =
            encoded((double[]){color[0] / excess, color[1] / excess, color[2] / excess});
        job->result->surface.emissive_strength = fmin(strength * excess, MAX_FACTOR);
        read_map(job, job->json, "emissiveTexture", HI_MAP_EMISSIVE);
    }
}

static void read_clearcoat(const material_job *job)
{
    const json_t *coat = gltf_extension(job->file, job->json, "KHR_materials_clearcoat");
    hi_surface_desc *surface = &job->result->surface;
    surface->clearcoat = share_of(job, coat, "clearcoatFactor", 0);
    surface->clearcoat_roughness = share_of(job, coat, "clearcoatRoughnessFactor", 0);
    if (surface->clearcoat > 0) {
        read_map(job, coat, "clearcoatTexture", HI_MAP_CLEARCOAT);
        read_map(job, coat, "clearcoatRoughnessTexture", HI_MAP_CLEARCOAT_ROUGHNESS);
        read_scaled_map(job, coat, "clearcoatNormalTexture", HI_MAP_CLEARCOAT_NORMAL);
    }
}

static void read_alpha(const material_job *job)
{
    hi_material_desc *desc = &job->result->desc;
    const char *mode = gltf_string(job->file, job->json, "alphaMode", "OPAQUE");
    const double cutoff = gltf_real(job->file, job->json, "alphaCutoff", 0.5);
    const bool is_masked = strcmp(mode, "MASK") == 0;
    if (strcmp(mode, "BLEND") == 0) {
        desc->alpha_mode = HI_ALPHA_BLEND;
    } else if (is_masked && cutoff > 0) {
        desc->alpha_mode = HI_ALPHA_CUTOUT;
        desc->alpha_cutoff = fmin(cutoff, 1);
        desc->transparency = cutoff > 1 ? 1 : desc->transparency;
    } else {
        desc->transparency = 0;
        if (!is_masked && strcmp(mode, "OPAQUE") != 0) {
            gltf_warn(job->file, job->json, "alphaMode", "'%s' is unknown; drawing it opaque",
                      mode);
        }
    }
}

/* Where the factors scale a map, most of that map is taken for a fairly rough non-metal. */
static double typical(const model_material *material, double factor, double mapped_share)
{
    const bool is_mapped = material->maps[HI_MAP_METALLIC_ROUGHNESS].texture != MODEL_NONE;
    return is_mapped ? factor * mapped_share : factor;
}

static bool lie_alike(const model_map *a, const model_map *b)
{
    bool alike = a->uv_set == b->uv_set;
    for (size_t i = 0; i < 6; i++) {
        alike = alike && a->transform[i / 3][i % 3] == b->transform[i / 3][i % 3];
    }
    return alike;
}

/* The map becomes the alpha of the colour map, if that has no other use. True if it did. */
static bool read_transmission_map(const material_job *job, const json_t *glass, double clearness)
{
    gltf_file *file = job->file;
    model_map *color = &job->result->maps[HI_MAP_COLOR];
    model_map map = {.texture = MODEL_NONE};
    gltf_read_map(file, glass, "transmissionTexture", 0, &map);
    if (map.texture == MODEL_NONE) {
        return false;
    }
    const bool has_color = color->texture != MODEL_NONE;
    if (has_color && (job->result->desc.alpha_mode != HI_ALPHA_OPAQUE || !lie_alike(color, &map))) {
        gltf_warn(file, glass, "transmissionTexture", "ignored; the glass is clear all over");
        return false;
    }
    *color = has_color ? *color : map;
    model_texture joined = file->model->textures[color->texture];
    joined.mask = file->model->textures[map.texture].color;
    joined.color = has_color ? joined.color : (model_image_source){0};
    joined.recipe =
        (model_recipe){.kind = MODEL_RED_CLEARS, .mask_strength = (uint8_t)(clearness * 255 + 0.5)};
    return gltf_spend(file, glass, joined.color.size + joined.mask.size, 1) &&
           gltf_had_memory(file, reader_add_texture(file->reader, &joined, &color->texture));
}

/* Glass that let all light through would vanish, as nothing refracts here. Metal lets none. */
static void read_transmission(const material_job *job)
{
    hi_material_desc *desc = &job->result->desc;
    const json_t *glass = gltf_extension(job->file, job->json, "KHR_materials_transmission");
    const double share = share_of(job, glass, "transmissionFactor", 0) *
                         (1 - typical(job->result, job->result->surface.metallic, 0.25));
    if (share > 0 && desc->alpha_mode == HI_ALPHA_CUTOUT) {
        gltf_warn(job->file, glass, NULL, "ignored, because the material is a cut-out");
    } else if (share > 0) {
        if (!read_transmission_map(job, glass, 0.7 * share)) {
            desc->transparency = 1 - (1 - desc->transparency) * (1 - 0.7 * share);
        }
        desc->alpha_mode = HI_ALPHA_BLEND;
    }
}

/* The Blinn-Phong lobe that is about as wide as the material's own. */
static void set_highlight(model_material *material)
{
    const double roughness = typical(material, fmax(material->surface.roughness, 0.1), 0.75);
    const double metallic = typical(material, material->surface.metallic, 0.25);
    const double width = roughness * roughness;
    material->desc.shininess = reader_clamp(2 / (width * width) - 2, 4, 512);
    material->desc.specular = (0.35 + 0.65 * metallic) * (1 - roughness);
}

static void read_material(const material_job *job)
{
    gltf_file *file = job->file;
    model_material *result = job->result;
    const json_t *metal = gltf_object(file, job->json, "pbrMetallicRoughness");
    const json_t *glossy = gltf_extension(file, job->json, "KHR_materials_pbrSpecularGlossiness");
    result->is_physical = result->sides_stated = true;
    result->desc.double_sided = gltf_flag(file, job->json, "doubleSided");
    result->desc.unlit = gltf_extension(file, job->json, "KHR_materials_unlit") != NULL;
    if (glossy != NULL) {
        read_color(job, glossy, "diffuseFactor", "diffuseTexture");
    } else {
        read_color(job, metal, "baseColorFactor", "baseColorTexture");
    }
    read_alpha(job);
    if (result->desc.unlit) {
        return;
    }
    if (glossy != NULL) {
        read_glossy(job, glossy);
    } else {
        read_metal(job, metal);
    }
    read_scaled_map(job, job->json, "normalTexture", HI_MAP_NORMAL);
    read_scaled_map(job, job->json, "occlusionTexture", HI_MAP_OCCLUSION);
    read_emission(job);
    read_clearcoat(job);
    read_transmission(job);
    set_highlight(result);
}

/* One more than the file's follows them: the default material. */
void gltf_read_materials(gltf_file *file)
{
    model *target = file->model;
    for (size_t i = 0; !file->failed && i <= gltf_count(file, GLTF_MATERIALS); i++) {
        model_material material = model_plain_material(1);
        const json_t *json = json_array_get(file->lists[GLTF_MATERIALS], i);
        read_material(&(material_job){file, json, &material});
        gltf_spend(file, json, 1, sizeof material);
        gltf_had_memory(file, ARRAY_APPEND(target->materials, target->material_count, material));
    }
    const size_t count = gltf_count(file, GLTF_VARIANTS);
    target->variants = gltf_allocate(file, file->root, count, sizeof(char *));
    for (size_t i = 0; target->variants != NULL && i < count; i++) {
        target->variants[target->variant_count++] =
            gltf_name(file, gltf_item_at(file, GLTF_VARIANTS, i).json);
    }
}
