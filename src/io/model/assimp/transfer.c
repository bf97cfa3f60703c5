/* One walk over the model serves both directions, so that they cannot disagree. */
#include "io/model/assimp/transfer.h"

#include <stdlib.h>
#include <string.h>

/* After a failure, all further moves do nothing. */
typedef struct transfer {
    FILE *reply; /* NULL when receiving. */
    child_process *child;
    bool failed;
} transfer;

static void move(transfer *way, void *data, size_t size)
{
    if (!way->failed && size > 0) {
        way->failed = way->reply != NULL ? fwrite(data, size, 1, way->reply) != 1
                                         : !child_read(way->child, data, size);
    }
}

#define MOVE(way, value) move(way, &(value), sizeof(value))

/* Moves the count and, when receiving, makes zeroed room. `array` is the address of a pointer. */
static void *move_room(transfer *way, void *array, size_t *count, size_t item_size)
{
    void *items = NULL;
    size_t stated = *count;
    memcpy(&items, array, sizeof items);
    MOVE(way, stated);
    if (way->reply == NULL && !way->failed && stated > 0) {
        items = calloc(stated, item_size);
        memcpy(array, &items, sizeof items);
        way->failed = items == NULL;
        *count = items != NULL ? stated : 0;
    }
    return items;
}

/* For items that hold no pointers. */
static void move_array(transfer *way, void *array, size_t *count, size_t item_size)
{
    void *items = move_room(way, array, count, item_size);
    if (items != NULL) {
        move(way, items, *count * item_size);
    }
}

/* For an array whose length is known otherwise, and which may be NULL. */
static void move_optional(transfer *way, void *array, size_t count, size_t item_size)
{
    void *items = NULL;
    memcpy(&items, array, sizeof items);
    count = items != NULL ? count : 0;
    move_array(way, array, &count, item_size);
}

static void move_name(transfer *way, char **name)
{
    move_optional(way, name, *name != NULL ? strlen(*name) + 1 : 0, 1);
}

static void move_source(transfer *way, model_image_source *source)
{
    move_name(way, &source->name);
    move_array(way, &source->bytes, &source->size, 1);
}

static void move_mesh(transfer *way, model_mesh *mesh)
{
    move_array(way, &mesh->positions, &mesh->vertex_count, 3 * sizeof(double));
    move_optional(way, &mesh->normals, mesh->vertex_count, 3 * sizeof(float));
    move_optional(way, &mesh->uvs, mesh->vertex_count, 2 * sizeof(float));
    move_optional(way, &mesh->colors, mesh->vertex_count, 4);
    move_optional(way, &mesh->influences, mesh->vertex_count, sizeof *mesh->influences);
    MOVE(way, mesh->target_count);
    move_optional(way, &mesh->shifts, mesh->vertex_count * mesh->target_count,
                  sizeof *mesh->shifts);
    move_room(way, &mesh->parts, &mesh->part_count, sizeof *mesh->parts);
    for (size_t i = 0; i < mesh->part_count; i++) {
        model_part *part = &mesh->parts[i];
        MOVE(way, part->primitive);
        MOVE(way, part->material);
        move_array(way, &part->indices, &part->index_count, sizeof *part->indices);
    }
}

/* The skins and meshes have gone before. */
static void move_node(transfer *way, const model *subject, model_node *node)
{
    size_t skin = node->skin != NULL ? (size_t)(node->skin - subject->skins) : SIZE_MAX;
    MOVE(way, node->parent);
    MOVE(way, node->mesh);
    MOVE(way, node->transform);
    MOVE(way, skin);
    node->skin = skin < subject->skin_count ? &subject->skins[skin] : NULL;
    if ((size_t)node->mesh < subject->mesh_count) {
        move_optional(way, &node->weights, subject->meshes[node->mesh].target_count,
                      sizeof *node->weights);
    }
}

static void move_nodes(transfer *way, model *subject)
{
    move_room(way, &subject->skins, &subject->skin_count, sizeof *subject->skins);
    for (size_t i = 0; i < subject->skin_count; i++) {
        model_skin *skin = &subject->skins[i];
        move_array(way, &skin->joints, &skin->joint_count, sizeof *skin->joints);
    }
    move_room(way, &subject->nodes, &subject->node_count, sizeof *subject->nodes);
    for (size_t i = 0; i < subject->node_count; i++) {
        move_node(way, subject, &subject->nodes[i]);
    }
}

static void move_track(transfer *way, model_track *track)
{
    MOVE(way, track->interpolation);
    move_array(way, &track->keys, &track->count, sizeof *track->keys);
}

static void move_animation(transfer *way, model_animation *animation)
{
    move_name(way, &animation->name);
    MOVE(way, animation->duration);
    move_room(way, &animation->channels, &animation->channel_count, sizeof *animation->channels);
    for (size_t i = 0; i < animation->channel_count; i++) {
        MOVE(way, animation->channels[i].node);
        for (int k = 0; k < MODEL_TRACK_COUNT; k++) {
            move_track(way, &animation->channels[i].tracks[k]);
        }
    }
    move_room(way, &animation->morphs, &animation->morph_count, sizeof *animation->morphs);
    for (size_t i = 0; i < animation->morph_count; i++) {
        MOVE(way, animation->morphs[i].node);
        MOVE(way, animation->morphs[i].first);
        move_track(way, &animation->morphs[i].track);
    }
}

static bool move_model(transfer way, model *subject)
{
    move_room(&way, &subject->textures, &subject->texture_count, sizeof *subject->textures);
    for (size_t i = 0; i < subject->texture_count; i++) {
        MOVE(&way, subject->textures[i].wrap_u);
        MOVE(&way, subject->textures[i].wrap_v);
        MOVE(&way, subject->textures[i].recipe);
        move_source(&way, &subject->textures[i].color);
        move_source(&way, &subject->textures[i].mask);
    }
    move_room(&way, &subject->meshes, &subject->mesh_count, sizeof *subject->meshes);
    for (size_t i = 0; i < subject->mesh_count; i++) {
        move_mesh(&way, &subject->meshes[i]);
    }
    move_array(&way, &subject->materials, &subject->material_count, sizeof *subject->materials);
    move_nodes(&way, subject);
    move_room(&way, &subject->animations, &subject->animation_count, sizeof *subject->animations);
    for (size_t i = 0; i < subject->animation_count; i++) {
        move_animation(&way, &subject->animations[i]);
    }
    MOVE(&way, subject->up);
    move_array(&way, &subject->warnings, &subject->warning_count, sizeof *subject->warnings);
    return !way.failed;
}

void transfer_send(model *source, FILE *reply)
{
    move_model((transfer){.reply = reply}, source);
}

bool transfer_receive(model *result, child_process *child)
{
    return move_model((transfer){.child = child}, result);
}
