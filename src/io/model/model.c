#include "io/model/model.h"

#include <stdlib.h>

void model_mesh_free(model_mesh *mesh)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        free(mesh->parts[i].indices);
    }
    free(mesh->parts);
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->uvs);
    free(mesh->colors);
    free(mesh->smoothing);
    *mesh = (model_mesh){0};
}

void model_texture_free(model_texture *texture)
{
    image_free(&texture->image);
    free(texture->color.name);
    free(texture->color.bytes);
    free(texture->mask.name);
    free(texture->mask.bytes);
    *texture = (model_texture){0};
}

void model_animation_free(model_animation *animation)
{
    for (size_t i = 0; i < animation->channel_count; i++) {
        for (int track = 0; track < MODEL_TRACK_COUNT; track++) {
            free(animation->channels[i].tracks[track].keys);
        }
    }
    free(animation->channels);
    *animation = (model_animation){0};
}

void model_free(model *source)
{
    for (size_t i = 0; i < source->texture_count; i++) {
        model_texture_free(&source->textures[i]);
    }
    for (size_t i = 0; i < source->mesh_count; i++) {
        model_mesh_free(&source->meshes[i]);
    }
    model_animation_free(&source->animation);
    free(source->textures);
    free(source->materials);
    free(source->meshes);
    free(source->nodes);
    free(source->scene_meshes);
    *source = (model){0};
}
