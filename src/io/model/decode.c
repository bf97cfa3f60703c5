#include "io/model/decode.h"

#include "base/error.h"
#include "io/file/contained.h"
#include "io/file/input_file.h"
#include "io/image/read.h"
#include "io/model/opacity.h"
#include "io/model/parallel.h"
#include "io/model/reader.h"
#include "io/model/relief.h"

#include <stdlib.h>
#include <string.h>

static bool load_source(const model_texture *texture, const model_image_source *source,
                        image *result, hi_error *trouble)
{
    if (source->name == NULL && source->size == 0) {
        return true;
    }
    input_file input = {0};
    if (source->size == 0 && !input_file_open(source->name, &input, trouble)) {
        return false;
    }
    const uint8_t *bytes = source->size > 0 ? source->bytes : input.bytes;
    const size_t size = source->size > 0 ? source->size : input.size;
    const bool ok = image_decode(source->name, bytes, size, result, trouble);
    const bool is_color = source == &texture->color && texture->recipe.kind != MODEL_RELIEF &&
                          texture->recipe.kind != MODEL_FINISH;
    const char *omission =
        ok ? image_omission(bytes, size, is_color && !texture->ignores_color_space) : NULL;
    if (omission != NULL && trouble->status == HI_OK) {
        error_set(trouble, HI_OK, "%s: %s", source->name, omission);
    }
    input_file_close(&input);
    return ok;
}

static const uint8_t *nearest_texel(const image *source, const image *grid, size_t x, size_t y)
{
    const size_t column = x * (size_t)source->width / (size_t)grid->width;
    const size_t row = y * (size_t)source->height / (size_t)grid->height;
    return source->rgba + 4 * (row * (size_t)source->width + column);
}

/* Leaves the larger of the two in *color, and frees the other. */
static void keep_larger(image *color, image *mask, const image *larger)
{
    image spare = larger == mask ? *color : *mask;
    *color = *larger;
    *mask = (image){0};
    image_free(&spare);
}

static image *larger_of(image *color, image *mask)
{
    return image_byte_count(mask) > image_byte_count(color) ? mask : color;
}

/* Gives the colours the mask's alpha. */
static void apply_mask(image *color, image *mask)
{
    static const uint8_t white[3] = {0xFF, 0xFF, 0xFF};
    const image *target = larger_of(color, mask);
    uint8_t *texel = target->rgba;
    for (size_t y = 0; y < (size_t)target->height; y++) {
        for (size_t x = 0; x < (size_t)target->width; x++, texel += 4) {
            texel[3] = nearest_texel(mask, target, x, y)[3];
            memmove(texel, color->rgba != NULL ? nearest_texel(color, target, x, y) : white, 3);
        }
    }
    keep_larger(color, mask, target);
}

/* Either picture may be empty. */
static void join_finish(model_recipe recipe, image *rough, image *metal)
{
    const image *target = larger_of(rough, metal);
    uint8_t *texel = target->rgba;
    for (size_t y = 0; texel != NULL && y < (size_t)target->height; y++) {
        for (size_t x = 0; x < (size_t)target->width; x++, texel += 4) {
            texel[1] =
                rough->rgba != NULL ? nearest_texel(rough, target, x, y)[1] : recipe.roughness;
            texel[2] =
                metal->rgba != NULL ? nearest_texel(metal, target, x, y)[2] : recipe.metallic;
        }
    }
    keep_larger(rough, metal, target);
}

static void gloss_to_roughness(const image *picture, double glossiness)
{
    const size_t size = image_byte_count(picture);
    for (size_t at = 0; at < size; at += 4) {
        picture->rgba[at + 1] = (uint8_t)(255.5 - glossiness * picture->rgba[at + 3]);
    }
}

bool texture_decode(const model_texture *texture, image *result, hi_error *trouble)
{
    image mask = {0};
    *result = (image){0};
    if (load_source(texture, &texture->color, result, trouble) ||
        texture->recipe.kind == MODEL_FINISH) {
        load_source(texture, &texture->mask, &mask, trouble);
    }
    if (texture->recipe.kind == MODEL_FINISH) {
        join_finish(texture->recipe, result, &mask);
    } else if (mask.rgba != NULL) {
        opacity_settle_mask(texture, &mask);
        apply_mask(result, &mask);
    } else if (texture->recipe.kind == MODEL_RELIEF && result->rgba != NULL) {
        relief_to_normals(texture, result, trouble);
    }
    if (result->rgba != NULL && texture->glossiness > 0) {
        gloss_to_roughness(result, texture->glossiness);
    }
    return trouble->status != HI_ERROR_MEMORY;
}

void texture_warn(const model *source, load_monitor *monitor, const hi_error *trouble)
{
    if (trouble->message[0] != '\0' && monitor != NULL) {
        reader_warn(&(model_reader){.file = model_name(source), .monitor = monitor}, "texture %s%s",
                    trouble->message, trouble->status != HI_OK ? "; drawing without it" : "");
    }
}

void material_drop_map(model_material *material, hi_map_kind kind)
{
    if (kind == HI_MAP_EMISSIVE && material->maps[kind].texture != MODEL_NONE) {
        material->desc.emissive = (hi_color){0, 0, 0}; /* Else the whole surface would glow. */
    }
    material->maps[kind].texture = MODEL_NONE;
}

typedef struct decode_job {
    model_texture *textures;
    hi_error *troubles;
} decode_job;

static bool decode_in_place(void *context, size_t index, hi_error *error)
{
    const decode_job *job = context;
    model_texture *texture = &job->textures[index];
    if (texture->image.rgba == NULL &&
        !texture_decode(texture, &texture->image, &job->troubles[index])) {
        error_set(error, HI_ERROR_MEMORY, "texture %s", job->troubles[index].message);
        return false;
    }
    return true;
}

static void settle(const model *source, model_material *material)
{
    for (int32_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        const int32_t texture = material->maps[kind].texture;
        if (texture != MODEL_NONE && source->textures[texture].image.rgba == NULL) {
            material_drop_map(material, (hi_map_kind)kind);
        }
    }
    const int32_t color = material->maps[HI_MAP_COLOR].texture;
    if (material_may_be_cut_out(material) && color != MODEL_NONE) {
        material->desc.alpha_mode = opacity_mode_of(&source->textures[color].image);
    }
}

bool model_decode_textures(model *source, load_monitor *monitor, hi_error *error)
{
    decode_job job = {source->textures, calloc(source->texture_count + 1, sizeof(hi_error))};
    if (job.troubles == NULL) {
        error_no_memory(error);
        return false;
    }
    const parallel_jobs jobs = {decode_in_place, &job, source->texture_count, monitor,
                                PERCENT_DECODED};
    contained_begin_batch();
    const bool ok = parallel_run(&jobs, error);
    contained_end_batch();
    for (size_t i = 0; ok && i < source->texture_count; i++) {
        texture_warn(source, monitor, &job.troubles[i]);
    }
    for (size_t i = 0; ok && i < source->material_count; i++) {
        settle(source, &source->materials[i]);
    }
    free(job.troubles);
    return ok;
}
