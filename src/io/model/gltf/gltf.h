/* The steps of reading a glTF 2 file, and what they share. The first failure sticks: later ones are
 * ignored, and getters give their fallbacks, so a step need only test `failed` before it relies on
 * a value being in range. */
#ifndef HITHER_IO_MODEL_GLTF_GLTF_H
#define HITHER_IO_MODEL_GLTF_GLTF_H

#include "base/format.h"
#include "io/file/input_file.h"
#include "io/model/reader.h"

#include <jansson.h>
#include <string.h>

#define DEGREES_PER_RADIAN 57.29577951308232

/* What is known of one item of a top-level list. Zero is nothing. */
typedef struct gltf_slot {
    input_file data; /* Of a buffer, a decompressed view, a sparse accessor or an image. */
    int32_t number;  /* In the model, plus one. */
    int32_t parent;  /* Of a node, plus one. */
    size_t joints;   /* How many a mesh needs of its skin. */
} gltf_slot;

typedef enum gltf_list {
    GLTF_ACCESSORS,
    GLTF_BUFFERS,
    GLTF_CAMERAS,
    GLTF_IMAGES,
    GLTF_LIGHTS,
    GLTF_MATERIALS,
    GLTF_MESHES,
    GLTF_NODES,
    GLTF_SAMPLERS,
    GLTF_SCENES,
    GLTF_SKINS,
    GLTF_TEXTURES,
    GLTF_VARIANTS,
    GLTF_VIEWS,
    GLTF_LIST_COUNT
} gltf_list;

typedef struct gltf_file {
    const model_reader *reader;
    model *model;
    json_t *root;
    input_file body; /* The binary chunk of a GLB. */
    const json_t *lists[GLTF_LIST_COUNT];
    gltf_slot *slots[GLTF_LIST_COUNT];
    uint64_t allowance; /* Bytes that may still be made of the file. */
    size_t uv_sets;     /* How many the materials need. */
    int32_t warning_count;
    bool failed;
    uint32_t *renumbering; /* Scratch for primitives; all zero between them. */
    size_t renumbering_count;
    double
        srgb_steps[UINT8_MAX]; /* The linear value at which each next level begins, once known. */
} gltf_file;

/* An item of a top-level list. `json` is NULL if there is none. */
typedef struct gltf_item {
    const json_t *json;
    gltf_slot *slot;
    int32_t index;
} gltf_item;

/* container.c. Leaves the root NULL for glTF 1. */
bool gltf_open(gltf_file *file);

/* The steps, in order. */
void gltf_check_extensions(gltf_file *file);
void gltf_read_materials(gltf_file *file);
void gltf_read_nodes(gltf_file *file);
void gltf_read_skins(gltf_file *file);
void gltf_read_animations(gltf_file *file);

/* Their parts. */
void gltf_read_map(gltf_file *file, const json_t *holder, const char *key, double glossiness,
                   model_map *map);
/* The model's mesh, which is read the first time. */
int32_t gltf_mesh(gltf_file *file, gltf_item mesh);
/* The model's node. One outside the scene is added, with nothing to show. */
int32_t gltf_node(gltf_file *file, gltf_item node);
/* Translation, rotation and scale, as the first keys of a model_channel would hold them. */
void gltf_read_rest(gltf_file *file, const json_t *node, model_key rest[MODEL_TRACK_COUNT]);
void gltf_add_camera(gltf_file *file, const json_t *node, const hi_mat4 *to_world);
void gltf_add_light(gltf_file *file, const json_t *node, int32_t number);

/* json.c. Messages begin with the path of `object`, and then `key` unless that is NULL. */
PRINTF_LIKE(4, 5)
bool gltf_fail(gltf_file *file, const json_t *object, const char *key, const char *format, ...);
PRINTF_LIKE(4, 5)
void gltf_warn(gltf_file *file, const json_t *object, const char *key, const char *format, ...);
/* Returns `had_memory`, and fails if that is false. */
bool gltf_had_memory(gltf_file *file, bool had_memory);
/* Fails if the file may not swell by that much more. */
bool gltf_spend(gltf_file *file, const json_t *object, uint64_t count, uint64_t item_size);
void gltf_grant(gltf_file *file, size_t bytes_read);
/* Zeroed and paid for; NULL on failure. */
void *gltf_allocate(gltf_file *file, const json_t *object, size_t count, size_t item_size);

/* A member of the wrong type is warned of and counts as absent. `object` may be NULL. */
const json_t *gltf_object(gltf_file *file, const json_t *object, const char *key);
const json_t *gltf_array(gltf_file *file, const json_t *object, const char *key);
const json_t *gltf_extension(gltf_file *file, const json_t *object, const char *name);
const char *gltf_string(gltf_file *file, const json_t *object, const char *key,
                        const char *fallback);
bool gltf_flag(gltf_file *file, const json_t *object, const char *key);
double gltf_real(gltf_file *file, const json_t *object, const char *key, double fallback);
/* Leaves `values` as they are if it returns false. */
bool gltf_reals(gltf_file *file, const json_t *object, const char *key, size_t count,
                double *values);
/* A whole number up to 2^53; anything else fails. */
size_t gltf_size(gltf_file *file, const json_t *object, const char *key, size_t fallback);
/* A copy, or NULL. */
char *gltf_name(gltf_file *file, const json_t *object);

gltf_item gltf_item_at(const gltf_file *file, gltf_list list, size_t index);
/* What a member, or an element of an array, refers to. An index out of range fails. */
gltf_item gltf_follow(gltf_file *file, const json_t *object, const char *key, gltf_list list);
gltf_item gltf_require(gltf_file *file, const json_t *object, const char *key, gltf_list list);
gltf_item gltf_follow_element(gltf_file *file, const json_t *array, size_t index, gltf_list list);

static inline size_t gltf_count(const gltf_file *file, gltf_list list)
{
    return json_array_size(file->lists[list]);
}

#endif
