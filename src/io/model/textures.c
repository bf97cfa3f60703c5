/* Finds the files of the textures that a model's surfaces use. */
#include "io/model/decode.h"
#include "io/model/reader.h"

#include <stdlib.h>

typedef struct texture_state {
    bool used, lacks_coordinates;
    int32_t new_index;
} texture_state;

static void mark_maps(const model_material *material, const model_mesh *mesh, texture_state *states)
{
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        const int32_t texture = material->maps[kind].texture;
        if (texture != MODEL_NONE) {
            states[texture].used = states[texture].used || mesh->uvs != NULL;
            states[texture].lacks_coordinates = !states[texture].used;
        }
    }
}

static void mark_used(const model *source, const model_mesh *mesh, texture_state *states)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        const model_part *part = &mesh->parts[i];
        mark_maps(&source->materials[part->material], mesh, states);
        for (size_t k = 0; k < part->alternative_count; k++) {
            mark_maps(&source->materials[part->alternatives[k].material], mesh, states);
        }
    }
}

/* The archive is closed before pictures are decoded, and a source without bytes would be looked for
 * on the disk. */
static bool take_from_archive(const model_reader *reader, const char *file,
                              model_image_source *source)
{
    input_file picture;
    hi_error cause;
    if (!reader_open(reader, file, &picture, &cause)) {
        reader_warn(reader, "texture %s; drawing without it", cause.message);
        return false;
    }
    if (picture.size == 0) {
        reader_warn(reader, "texture %s: the file is empty; drawing without it", file);
        input_file_close(&picture);
        return false;
    }
    free(source->bytes);
    source->bytes = picture.storage;
    source->size = picture.size;
    return true;
}

/* Replaces the name by that of the file, or by NULL. False if a file is missing. */
static bool find_source(const model_reader *reader, model_image_source *source)
{
    if (source->name == NULL || source->size > 0) {
        return true;
    }
    char *file = reader_resolve(reader, reader->file, source->name);
    if (file == NULL) {
        reader_warn(reader, "texture %s: not found; drawing without it", source->name);
    } else if (reader->archive != NULL && !take_from_archive(reader, file, source)) {
        free(file);
        file = NULL;
    }
    free(source->name);
    source->name = file;
    return file != NULL;
}

static bool find_texture(const model_reader *reader, model_texture *texture,
                         const texture_state *state)
{
    if (state->lacks_coordinates) {
        reader_warn(reader, "texture %s: its mesh has no texture coordinates; drawing without it",
                    texture->color.name != NULL ? texture->color.name : texture->mask.name);
    }
    if (state->used && texture->recipe.kind == MODEL_FINISH) {
        find_source(reader, &texture->color);
        find_source(reader, &texture->mask);
        return texture->color.name != NULL || texture->mask.name != NULL;
    }
    return state->used && find_source(reader, &texture->color) &&
           (find_source(reader, &texture->mask) || texture->color.name != NULL);
}

static void keep_found(const model_reader *reader, texture_state *states)
{
    model *result = reader->model;
    int32_t kept = 0;
    for (size_t i = 0; i < result->texture_count; i++) {
        model_texture *texture = &result->textures[i];
        if (find_texture(reader, texture, &states[i])) {
            states[i].new_index = kept;
            result->textures[kept++] = *texture;
        } else {
            states[i].new_index = MODEL_NONE;
            model_texture_free(texture);
        }
    }
    result->texture_count = (size_t)kept;
}

static void renumber_maps(model_material *material, const texture_state *states)
{
    for (int32_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        model_map *map = &material->maps[kind];
        if (map->texture == MODEL_NONE || states[map->texture].new_index == MODEL_NONE) {
            material_drop_map(material, (hi_map_kind)kind);
        } else {
            map->texture = states[map->texture].new_index;
        }
    }
}

bool reader_find_textures(const model_reader *reader)
{
    model *result = reader->model;
    texture_state *states = calloc(result->texture_count + 1, sizeof *states);
    if (states == NULL) {
        return reader_no_memory(reader);
    }
    for (size_t i = 0; i < result->mesh_count; i++) {
        mark_used(result, &result->meshes[i], states);
    }
    keep_found(reader, states);
    for (size_t i = 0; i < result->material_count; i++) {
        renumber_maps(&result->materials[i], states);
    }
    free(states);
    return true;
}
