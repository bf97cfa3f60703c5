/* A material's reference to a texture, with its image, sampler and transform. */
#include "io/model/gltf/data.h"

#include <math.h>

enum { NEAREST = 9728, REPEAT = 10497, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };
enum { NAME_SIZE = 32 };

static hi_wrap wrap_of(gltf_file *file, const json_t *sampler, const char *key)
{
    const double mode = gltf_real(file, sampler, key, REPEAT);
    if (mode == CLAMP_TO_EDGE) {
        return HI_WRAP_CLAMP;
    }
    return mode == MIRRORED_REPEAT ? HI_WRAP_MIRROR : HI_WRAP_REPEAT;
}

/* The source borrows its name and bytes; `name` is room for that of an embedded image. */
static bool find_source(gltf_file *file, gltf_item picture, char name[NAME_SIZE],
                        model_image_source *source)
{
    const char *uri = gltf_string(file, picture.json, "uri", "");
    input_file *data = &picture.slot->data;
    gltf_bytes range = {0};
    if (gltf_is_data_uri(uri)) {
        if (data->bytes != NULL || gltf_decode_data_uri(file, picture.json, uri, data)) {
            range = (gltf_bytes){data->bytes, data->size};
        }
    } else if (!gltf_view(file, gltf_follow(file, picture.json, "bufferView", GLTF_VIEWS),
                          &range) &&
               uri[0] != '\0') {
        *source = (model_image_source){.name = (char *)uri};
        return !file->failed;
    }
    (void)snprintf(name, NAME_SIZE, "images[%d]", picture.index);
    *source = (model_image_source){name, (uint8_t *)range.bytes, range.size};
    return range.size > 0 && gltf_spend(file, picture.json, range.size, 1);
}

/* Beside a WebP, the plain source is only a fallback, and often a coarser one. The others cannot
 * be decoded, but trying names their format. */
static gltf_item image_of(gltf_file *file, const json_t *texture)
{
    static const char *const holders[] = {"EXT_texture_webp", NULL, "KHR_texture_basisu",
                                          "MSFT_texture_dds", "EXT_texture_avif"};
    gltf_item picture = {0};
    for (size_t i = 0; picture.json == NULL && i < sizeof holders / sizeof *holders; i++) {
        const json_t *holder =
            holders[i] != NULL ? gltf_extension(file, texture, holders[i]) : texture;
        picture = gltf_follow(file, holder, "source", GLTF_IMAGES);
    }
    return picture;
}

static int32_t add_texture(gltf_file *file, const json_t *texture, double glossiness)
{
    const json_t *sampler = gltf_follow(file, texture, "sampler", GLTF_SAMPLERS).json;
    const gltf_item picture = image_of(file, texture);
    model_texture wanted = {.wrap_u = wrap_of(file, sampler, "wrapS"),
                            .wrap_v = wrap_of(file, sampler, "wrapT"),
                            .nearest = gltf_real(file, sampler, "magFilter", 0) == NEAREST,
                            .glossiness = glossiness,
                            .ignores_color_space = true};
    char name[NAME_SIZE];
    int32_t index = MODEL_NONE;
    if (picture.json == NULL || !find_source(file, picture, name, &wanted.color)) {
        gltf_warn(file, texture, NULL, "it has no image; drawing without it");
    } else {
        gltf_had_memory(file, reader_add_texture(file->reader, &wanted, &index));
    }
    return file->failed ? MODEL_NONE : index;
}

static int32_t find_texture(gltf_file *file, gltf_item texture, double glossiness)
{
    if (glossiness > 0) {
        return add_texture(file, texture.json, glossiness);
    }
    if (texture.slot->number == 0) {
        texture.slot->number = add_texture(file, texture.json, 0) + 1;
    }
    return texture.slot->number - 1;
}

static void read_transform(gltf_file *file, const json_t *extension, model_map *map)
{
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    gltf_reals(file, extension, "offset", 2, offset);
    gltf_reals(file, extension, "scale", 2, scale);
    const double degrees = gltf_real(file, extension, "rotation", 0) * DEGREES_PER_RADIAN;
    const double sine = hi_sin(degrees);
    const double cosine = hi_cos(degrees);
    const double matrix[2][3] = {{scale[0] * cosine, scale[1] * sine, offset[0]},
                                 {-scale[0] * sine, scale[1] * cosine, offset[1]}};
    memcpy(map->transform, matrix, sizeof matrix);
    if (!isfinite(sine)) {
        gltf_fail(file, extension, "rotation", "it is too large");
    }
    /* All zero would mean no change. */
    if (scale[0] == 0 && scale[1] == 0 && offset[0] == 0 && offset[1] == 0) {
        map->transform[0][2] = 0x1p-60;
    }
}

void gltf_read_map(gltf_file *file, const json_t *holder, const char *key, double glossiness,
                   model_map *map)
{
    const json_t *reference = gltf_object(file, holder, key);
    const gltf_item texture = gltf_follow(file, reference, "index", GLTF_TEXTURES);
    if (texture.json == NULL) {
        return;
    }
    const json_t *moved = gltf_extension(file, reference, "KHR_texture_transform");
    const double set =
        gltf_real(file, moved, "texCoord", gltf_real(file, reference, "texCoord", 0));
    if (set < 0 || set >= HI_MAX_UV_SETS) {
        gltf_warn(file, reference, NULL, "texCoord may be 0 to %d; using 0", HI_MAX_UV_SETS - 1);
    } else {
        map->uv_set = (int32_t)set;
    }
    if ((size_t)map->uv_set >= file->uv_sets) {
        file->uv_sets = (size_t)map->uv_set + 1;
    }
    if (moved != NULL) {
        read_transform(file, moved, map);
    }
    map->texture = find_texture(file, texture, glossiness);
}
