/* Reads glTF 2, step by step. */
#include "io/model/gltf/gltf.h"

#include <stdlib.h>

#define BASE_ALLOWANCE ((uint64_t)256 << 20)

static const struct {
    const char *key, *extension;
} list_names[GLTF_LIST_COUNT] = {[GLTF_ACCESSORS] = {"accessors", NULL},
                                 [GLTF_BUFFERS] = {"buffers", NULL},
                                 [GLTF_CAMERAS] = {"cameras", NULL},
                                 [GLTF_IMAGES] = {"images", NULL},
                                 [GLTF_LIGHTS] = {"lights", "KHR_lights_punctual"},
                                 [GLTF_MATERIALS] = {"materials", NULL},
                                 [GLTF_MESHES] = {"meshes", NULL},
                                 [GLTF_NODES] = {"nodes", NULL},
                                 [GLTF_SAMPLERS] = {"samplers", NULL},
                                 [GLTF_SCENES] = {"scenes", NULL},
                                 [GLTF_SKINS] = {"skins", NULL},
                                 [GLTF_TEXTURES] = {"textures", NULL},
                                 [GLTF_VARIANTS] = {"variants", "KHR_materials_variants"},
                                 [GLTF_VIEWS] = {"bufferViews", NULL}};

static void find_lists(gltf_file *file)
{
    for (size_t list = 0; !file->failed && list < GLTF_LIST_COUNT; list++) {
        const char *extension = list_names[list].extension;
        const json_t *holder =
            extension != NULL ? gltf_extension(file, file->root, extension) : file->root;
        const json_t *items = gltf_array(file, holder, list_names[list].key);
        for (size_t i = 0; i < json_array_size(items); i++) {
            const json_t *item = json_array_get(items, i);
            if (!json_is_object(item)) {
                gltf_fail(file, items, NULL, "item %zu is not an object", i);
            }
        }
        file->slots[list] = gltf_allocate(file, items, json_array_size(items), sizeof(gltf_slot));
        file->lists[list] = file->slots[list] != NULL ? items : NULL;
    }
}

static void close_file(gltf_file *file)
{
    for (int32_t list = 0; list < GLTF_LIST_COUNT; list++) {
        for (size_t i = 0; i < gltf_count(file, (gltf_list)list); i++) {
            input_file_close(&file->slots[list][i].data);
        }
        free(file->slots[list]);
    }
    free(file->renumbering);
    json_decref(file->root);
}

bool gltf_read(const model_reader *reader, bool *is_version_1)
{
    static void (*const steps[])(gltf_file *) = {gltf_check_extensions, find_lists,
                                                 gltf_read_materials,   gltf_read_nodes,
                                                 gltf_read_skins,       gltf_read_animations};
    gltf_file file = {
        .reader = reader, .model = reader->model, .allowance = BASE_ALLOWANCE, .uv_sets = 1};
    gltf_grant(&file, reader->size);
    file.failed = !gltf_open(&file);
    *is_version_1 = !file.failed && file.root == NULL;
    for (size_t i = 0; !file.failed && !*is_version_1 && i < sizeof steps / sizeof *steps; i++) {
        steps[i](&file);
    }
    close_file(&file);
    return !file.failed;
}
