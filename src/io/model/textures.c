/* Finds and decodes the textures that a model's surfaces use. */
#include "base/error.h"
#include "io/image/read.h"
#include "io/model/parallel.h"
#include "io/model/reader.h"

#include <stdlib.h>
#include <string.h>

typedef struct texture_state {
    bool used, lacks_coordinates;
    int32_t new_index;
    hi_error color_trouble, mask_trouble;
} texture_state;

typedef struct texture_job {
    const model_reader *reader;
    texture_state *states;
} texture_job;

static void load_source(const model_reader *reader, const model_image_source *source, image *result,
                        hi_error *trouble)
{
    if (source->name == NULL) {
        return;
    }
    if (source->size > 0) {
        image_decode(source->name, source->bytes, source->size, result, trouble);
        return;
    }
    char *file = reader_resolve(reader, reader->file, source->name);
    if (file != NULL) {
        image_read(file, result, trouble);
    } else {
        error_set(trouble, HI_ERROR_ARGUMENT, "%s: not found", source->name);
    }
    free(file);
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

/* A mask gives its alpha if it has any, else its brightness. The larger image holds the result. */
static void apply_mask(image *color, image *mask)
{
    static const uint8_t white[3] = {0xFF, 0xFF, 0xFF};
    const int channel = has_alpha_under(mask, 0xFF) ? 3 : 1;
    image *target = image_byte_count(mask) > image_byte_count(color) ? mask : color;
    uint8_t *texel = target->rgba;
    for (size_t y = 0; y < (size_t)target->height; y++) {
        for (size_t x = 0; x < (size_t)target->width; x++, texel += 4) {
            texel[3] = nearest_texel(mask, target, x, y)[channel];
            memmove(texel, color->rgba != NULL ? nearest_texel(color, target, x, y) : white, 3);
        }
    }
    const image spare = target == mask ? *color : *mask;
    *color = *target;
    *mask = spare;
}

static bool load_texture(void *context, size_t index, hi_error *error)
{
    const texture_job *job = context;
    model_texture *texture = &job->reader->model->textures[index];
    texture_state *state = &job->states[index];
    image mask = {0};
    if (state->used) {
        load_source(job->reader, &texture->color, &texture->image, &state->color_trouble);
    }
    if (state->used && state->color_trouble.status == HI_OK) {
        load_source(job->reader, &texture->mask, &mask, &state->mask_trouble);
    }
    if (mask.rgba != NULL) {
        apply_mask(&texture->image, &mask);
        image_free(&mask);
    }
    if (state->color_trouble.status == HI_ERROR_MEMORY ||
        state->mask_trouble.status == HI_ERROR_MEMORY) {
        error_no_memory(error);
        return false;
    }
    return true;
}

static void mark_texture(texture_state *states, int32_t texture, const model_mesh *mesh)
{
    if (texture != MODEL_NONE) {
        states[texture].used = states[texture].used || mesh->uvs != NULL;
        states[texture].lacks_coordinates = !states[texture].used;
    }
}

static void mark_used(const model *source, texture_state *states)
{
    for (size_t i = 0; i < source->mesh_count; i++) {
        const model_mesh *mesh = &source->meshes[i];
        for (size_t part = 0; part < mesh->part_count; part++) {
            const model_material *material = &source->materials[mesh->parts[part].material];
            mark_texture(states, material->texture, mesh);
            mark_texture(states, material->emissive_texture, mesh);
        }
    }
}

static void report_trouble(const model_reader *reader, const model_texture *texture,
                           const texture_state *state)
{
    const hi_error *trouble =
        state->color_trouble.status != HI_OK ? &state->color_trouble : &state->mask_trouble;
    if (trouble->status != HI_OK) {
        reader_warn(reader, "texture %s; drawing without it", trouble->message);
    } else if (state->lacks_coordinates) {
        reader_warn(reader, "texture %s: its mesh has no texture coordinates; drawing without it",
                    texture->color.name != NULL ? texture->color.name : texture->mask.name);
    }
}

static void keep_decoded(const model_reader *reader, texture_state *states)
{
    model *result = reader->model;
    int32_t kept = 0;
    for (size_t i = 0; i < result->texture_count; i++) {
        model_texture *texture = &result->textures[i];
        report_trouble(reader, texture, &states[i]);
        if (texture->image.rgba != NULL) {
            states[i].new_index = kept;
            result->textures[kept++] = *texture;
        } else {
            states[i].new_index = MODEL_NONE;
            model_texture_free(texture);
        }
    }
    result->texture_count = (size_t)kept;
}

static void update_material(const model *source, model_material *material,
                            const texture_state *states)
{
    if (material->texture != MODEL_NONE) {
        material->texture = states[material->texture].new_index;
    }
    if (material->emissive_texture != MODEL_NONE) {
        material->emissive_texture = states[material->emissive_texture].new_index;
        if (material->emissive_texture == MODEL_NONE) {
            material->desc.emissive = (hi_color){0, 0, 0}; /* Else the whole surface would glow. */
        }
    }
    if (material->alpha_unstated && material->texture != MODEL_NONE &&
        material->desc.alpha_mode == HI_ALPHA_OPAQUE &&
        has_alpha_under(&source->textures[material->texture].image, 0x80)) {
        material->desc.alpha_mode = HI_ALPHA_CUTOUT;
    }
}

bool reader_load_textures(const model_reader *reader)
{
    model *result = reader->model;
    texture_job job = {reader, calloc(result->texture_count + 1, sizeof *job.states)};
    if (job.states == NULL) {
        return reader_no_memory(reader);
    }
    mark_used(result, job.states);
    hi_error cause;
    const parallel_jobs jobs = {load_texture, &job, result->texture_count, reader->monitor,
                                PERCENT_DECODED};
    const bool ok = parallel_run(&jobs, &cause) || reader_fail(reader, "%s", cause.message);
    if (ok) {
        keep_decoded(reader, job.states);
        for (size_t i = 0; i < result->material_count; i++) {
            update_material(result, &result->materials[i], job.states);
        }
    }
    free(job.states);
    return ok;
}
