#include "io/model/model.h"

#include <stdlib.h>

void model_part_free(model_part *part)
{
    free(part->indices);
    free(part->alternatives);
}

void model_mesh_free(model_mesh *mesh)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        model_part_free(&mesh->parts[i]);
    }
    free(mesh->parts);
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->tangents);
    free(mesh->uvs);
    for (size_t set = 0; set < HI_MAX_UV_SETS - 1; set++) {
        free(mesh->more_uvs[set]);
    }
    free(mesh->influences);
    free(mesh->shifts);
    free(mesh->colors);
    free(mesh->smoothing);
    *mesh = (model_mesh){0};
}

void model_texture_free(model_texture *texture)
{
    image_free(&texture->image);
    image_free(&texture->sample);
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
    for (size_t i = 0; i < animation->morph_count; i++) {
        free(animation->morphs[i].track.keys);
    }
    free(animation->name);
    free(animation->morphs);
    free(animation->channels);
    *animation = (model_animation){0};
}

static void free_rigging(model *source)
{
    for (size_t i = 0; i < source->node_count; i++) {
        free(source->nodes[i].weights);
    }
    for (size_t i = 0; i < source->skin_count; i++) {
        free(source->skins[i].joints);
    }
    for (size_t i = 0; i < source->animation_count; i++) {
        model_animation_free(&source->animations[i]);
    }
    free(source->nodes);
    free(source->skins);
    free(source->animations);
}

static void free_staging(model *source)
{
    for (size_t i = 0; i < source->camera_count; i++) {
        free(source->cameras[i].name);
    }
    for (size_t i = 0; i < source->variant_count; i++) {
        free(source->variants[i]);
    }
    free(source->cameras);
    free(source->variants);
    free(source->lights);
}

void model_free(model *source)
{
    for (size_t i = 0; i < source->texture_count; i++) {
        model_texture_free(&source->textures[i]);
    }
    for (size_t i = 0; i < source->mesh_count; i++) {
        model_mesh_free(&source->meshes[i]);
    }
    free_rigging(source);
    free_staging(source);
    free(source->textures);
    free(source->materials);
    free(source->meshes);
    free(source->file);
    free(source->warnings);
    *source = (model){0};
}
