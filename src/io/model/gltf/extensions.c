/* Which extensions are read, and what becomes of the others. */
#include "io/model/gltf/gltf.h"

static const char *const supported[] = {"EXT_mesh_gpu_instancing",
                                        "EXT_meshopt_compression",
                                        "EXT_texture_webp",
                                        "KHR_draco_mesh_compression",
                                        "KHR_lights_punctual",
                                        "KHR_materials_clearcoat",
                                        "KHR_materials_emissive_strength",
                                        "KHR_materials_ior",
                                        "KHR_materials_pbrSpecularGlossiness",
                                        "KHR_materials_specular",
                                        "KHR_materials_transmission",
                                        "KHR_materials_unlit",
                                        "KHR_materials_variants",
                                        "KHR_mesh_quantization",
                                        "KHR_texture_transform",
                                        NULL};

/* Metadata, and second copies of what the file must also hold in a plain form. */
static const char *const invisible[] = {"EXT_instance_features",
                                        "EXT_mesh_features",
                                        "EXT_mesh_manifold",
                                        "EXT_structural_metadata",
                                        "EXT_texture_avif",
                                        "FB_ngon_encoding",
                                        "KHR_meshopt_compression",
                                        "KHR_texture_basisu",
                                        "KHR_xmp",
                                        "KHR_xmp_json_ld",
                                        "MSFT_lod",
                                        "MSFT_texture_dds",
                                        NULL};

static bool is_among(const char *name, const char *const *names)
{
    while (*names != NULL && strcmp(name, *names) != 0) {
        names++;
    }
    return *names != NULL;
}

static const char *name_of(const json_t *item)
{
    return json_is_string(item) ? json_string_value(item) : "with no name";
}

static const char *explanation_of(const char *name)
{
    if (strcmp(name, "KHR_texture_basisu") == 0) {
        return ": KTX2 images are not read";
    }
    if (strcmp(name, "MSFT_texture_dds") == 0) {
        return ": DDS images are not read";
    }
    return strcmp(name, "EXT_texture_avif") == 0 ? ": AVIF images are not read" : "";
}

void gltf_check_extensions(gltf_file *file)
{
    const json_t *required = gltf_array(file, file->root, "extensionsRequired");
    const json_t *used = gltf_array(file, file->root, "extensionsUsed");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const json_t *item = json_array_get(required, i);
        if (!is_among(name_of(item), supported)) {
            gltf_fail(file, item, NULL, "the extension %s is not supported%s", name_of(item),
                      explanation_of(name_of(item)));
        }
    }
    for (size_t i = 0; i < json_array_size(used); i++) {
        const json_t *item = json_array_get(used, i);
        if (!is_among(name_of(item), supported) && !is_among(name_of(item), invisible)) {
            gltf_warn(file, item, NULL, "the extension %s is not supported; drawing without it",
                      name_of(item));
        }
    }
}
