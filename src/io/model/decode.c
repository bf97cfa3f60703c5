#include "io/model/decode.h"

#include "base/error.h"
#include "io/file/contained.h"
#include "io/image/read.h"
#include "io/model/parallel.h"
#include "io/model/reader.h"
#include "io/model/relief.h"

#include <stdlib.h>
#include <string.h>

static bool load_source(const model_image_source *source, image *result, hi_error *trouble)
{
    if (source->size > 0) {
        return image_decode(source->name, source->bytes, source->size, result, trouble);
    }
    return source->name == NULL || image_read(source->name, result, trouble);
}

static bool has_alpha_under(const image *picture, uint8_t limit)
{
    const size_t size = image_byte_count(picture);
    for (size_t at = 3; at < size; at += 4) {
        if (picture->rgba[at] < limit) {
            return true;
        }
    }
    return false;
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

/* A mask gives its alpha if it has any, else its brightness. */
static void apply_mask(image *color, image *mask)
{
    static const uint8_t white[3] = {0xFF, 0xFF, 0xFF};
    const int channel = has_alpha_under(mask, 0xFF) ? 3 : 1;
    const image *target = larger_of(color, mask);
    uint8_t *texel = target->rgba;
    for (size_t y = 0; y < (size_t)target->height; y++) {
        for (size_t x = 0; x < (size_t)target->width; x++, texel += 4) {
            texel[3] = nearest_texel(mask, target, x, y)[channel];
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
    if (load_source(&texture->color, result, trouble) || texture->recipe.kind == MODEL_FINISH) {
        load_source(&texture->mask, &mask, trouble);
    }
    if (texture->recipe.kind == MODEL_FINISH) {
        join_finish(texture->recipe, result, &mask);
    } else if (mask.rgba != NULL) {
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
    if (trouble->status != HI_OK && monitor != NULL) {
        reader_warn(&(model_reader){.file = model_name(source), .monitor = monitor},
                    "texture %s; drawing without it", trouble->message);
    }
}

bool texture_has_holes(const image *picture)
{
    return has_alpha_under(picture, 0x80);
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
        error_no_memory(error);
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
    if (material_may_be_cut_out(material) && color != MODEL_NONE &&
        texture_has_holes(&source->textures[color].image)) {
        material->desc.alpha_mode = HI_ALPHA_CUTOUT;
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
