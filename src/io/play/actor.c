/* One placed copy of a model.
 *
 * Only what shows a mesh becomes a node of the scene, straight below the actor's own. The file's
 * tree is worked out here, once for each joint; as nodes, each would move all those below it again.
 */
#include "base/error.h"
#include "io/model/choice.h"
#include "io/play/opened.h"

#include <hither/edit.h>
#include <hither/pose.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct shown_node {
    hi_node *node;
    size_t index; /* Among the model's nodes. */
} shown_node;

struct hi_actor {
    hi_model *owner;
    hi_actor *previous, *next;
    hi_node *root;
    shown_node *shown;
    size_t shown_count;
    model_playlist playing;
    double seconds;
    hi_mat4 *transforms; /* For each of the model's nodes; its own `rest` if nothing can move. */
    hi_mat4 *joints;     /* Room for any one mesh's, as is `weights`. */
    double *weights;
};

/* A skin's own node places nothing, but a mirrored one still turns its triangles over. */
static hi_mat4 pose_skin(const hi_actor *actor, size_t index, size_t joint_count)
{
    const model_skin *skin = actor->owner->source.nodes[index].skin;
    const double *x = actor->transforms[index].m[0], *y = actor->transforms[index].m[1],
                 *z = actor->transforms[index].m[2];
    const double volume =
        hi_vec3_dot((hi_vec3){x[0], x[1], x[2]},
                    hi_vec3_cross((hi_vec3){y[0], y[1], y[2]}, (hi_vec3){z[0], z[1], z[2]}));
    hi_mat4 mirror = hi_mat4_identity();
    mirror.m[0][0] = volume < 0 ? -1 : 1;
    model_skin_joints(skin, actor->transforms, joint_count, actor->joints);
    for (size_t i = 0; volume < 0 && i < joint_count; i++) {
        actor->joints[i] = hi_mat4_mul(mirror, actor->joints[i]);
    }
    return mirror;
}

static void pose_node(const hi_actor *actor, const shown_node *shown)
{
    const model *source = &actor->owner->source;
    const model_node *node = &source->nodes[shown->index];
    const added_mesh *mesh = &actor->owner->meshes[node->mesh];
    const hi_pose_desc pose = {.joints = actor->joints,
                               .joint_count = node->skin != NULL ? mesh->joint_count : 0,
                               .morph_weights = actor->weights,
                               .morph_weight_count = mesh->target_count};
    const hi_mat4 transform = pose.joint_count > 0
                                  ? pose_skin(actor, shown->index, pose.joint_count)
                                  : actor->transforms[shown->index];
    hi_node_set_transform(shown->node, &transform);
    if (pose.joint_count + pose.morph_weight_count > 0) {
        model_pose_weights(source, &actor->playing, actor->seconds, shown->index,
                           mesh->target_count, actor->weights);
        /* Keys so large that the pose overflows hide it, as they would a rigid node. */
        hi_node_set_hidden(shown->node, hi_node_set_pose(shown->node, &pose, NULL) != HI_OK);
    }
}

static void pose_nodes(const hi_actor *actor, bool even_still_ones)
{
    const model *source = &actor->owner->source;
    if (source->animation_count > 0) {
        model_move_transforms(source, &actor->playing, actor->seconds, actor->transforms);
    }
    for (const shown_node *shown = actor->shown; shown < actor->shown + actor->shown_count;
         shown++) {
        if (even_still_ones || model_playlist_changes(source, &actor->playing, shown->index)) {
            pose_node(actor, shown);
        }
    }
}

void hi_actor_set_time(hi_actor *actor, double seconds)
{
    const double usable = isfinite(seconds) ? seconds : 0;
    const bool is_new = usable != actor->seconds;
    actor->seconds = usable;
    if (is_new && actor->playing.count > 0) {
        pose_nodes(actor, false);
    }
}

static void begin_playing(hi_actor *actor, model_playlist playing)
{
    const hi_model *owner = actor->owner;
    model_playlist_free(&actor->playing);
    actor->playing = playing;
    if (actor->transforms != owner->rest) {
        memcpy(actor->transforms, owner->rest, owner->source.node_count * sizeof *owner->rest);
    }
    pose_nodes(actor, true);
}

hi_status hi_actor_play(hi_actor *actor, const char *animation, hi_error *error)
{
    if (actor == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "actor is NULL");
    }
    model_playlist playing;
    hi_error cause;
    if (!model_choose_animation(&actor->owner->source, animation, &playing, &cause)) {
        return error_set(error, cause.status, "%s", cause.message);
    }
    begin_playing(actor, playing);
    return HI_OK;
}

hi_animation_info hi_actor_animation(const hi_actor *actor)
{
    const model_playlist *playing = &actor->playing;
    return (hi_animation_info){
        .name = playing->count == 1 ? hi_model_animation(actor->owner, playing->first).name : "",
        .duration = playing->duration,
        .first = playing->first,
        .count = playing->count};
}

static bool is_shown(const hi_model *owner, const model_node *node)
{
    return node->mesh != MODEL_NONE && owner->meshes[node->mesh].mesh != NULL;
}

static bool allocate_arrays(hi_actor *actor)
{
    hi_model *owner = actor->owner;
    const model *source = &owner->source;
    size_t shown = 0, joints = 0, targets = 0;
    for (size_t i = 0; i < source->node_count; i++) {
        const model_node *node = &source->nodes[i];
        const added_mesh mesh = is_shown(owner, node) ? owner->meshes[node->mesh] : (added_mesh){0};
        shown += mesh.mesh != NULL;
        joints = mesh.joint_count > joints ? mesh.joint_count : joints;
        targets = mesh.target_count > targets ? mesh.target_count : targets;
    }
    actor->shown = calloc(shown + 1, sizeof *actor->shown);
    actor->transforms =
        source->animation_count > 0 ? calloc(source->node_count + 1, sizeof(hi_mat4)) : owner->rest;
    actor->joints = joints > 0 ? calloc(joints, sizeof *actor->joints) : NULL;
    actor->weights = calloc(targets + 1, sizeof *actor->weights);
    return actor->shown != NULL && actor->transforms != NULL &&
           (joints == 0 || actor->joints != NULL) && actor->weights != NULL;
}

static hi_actor *create_actor(hi_model *owner, hi_error *error)
{
    hi_actor *actor = calloc(1, sizeof *actor);
    if (actor != NULL) {
        *actor = (hi_actor){.owner = owner, .next = owner->actors};
        if (actor->next != NULL) {
            actor->next->previous = actor;
        }
        owner->actors = actor;
    }
    if (actor == NULL || !allocate_arrays(actor)) {
        hi_actor_remove(actor);
        error_no_memory(error);
        return NULL;
    }
    return actor;
}

/* Each node is added where it stands at time 0, so that a still one counts as never having moved.
 */
static bool add_nodes(hi_actor *actor, const hi_actor_desc *desc, hi_error *error)
{
    const hi_model *owner = actor->owner;
    actor->root = hi_scene_add_node(
        owner->scene, &(hi_node_desc){.parent = desc->parent, .transform = desc->transform}, error);
    bool ok = actor->root != NULL;
    for (size_t i = 0; ok && i < owner->source.node_count; i++) {
        const model_node *node = &owner->source.nodes[i];
        if (is_shown(owner, node)) {
            const hi_node_desc part = {.parent = actor->root,
                                       .transform = &owner->rest[i],
                                       .mesh = owner->meshes[node->mesh].mesh,
                                       .material = desc->material};
            actor->shown[actor->shown_count] =
                (shown_node){hi_scene_add_node(owner->scene, &part, error), i};
            ok = actor->shown[actor->shown_count++].node != NULL;
        }
    }
    return ok;
}

hi_actor *hi_model_place(hi_model *opened, const hi_actor_desc *desc, hi_error *error)
{
    if (opened == NULL || desc == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", opened == NULL ? "model" : "desc");
        return NULL;
    }
    model_playlist playing;
    if (!model_choose_animation(&opened->source, desc->animation, &playing, error)) {
        return NULL;
    }
    hi_actor *actor = create_actor(opened, error);
    if (actor == NULL || !add_nodes(actor, desc, error)) {
        hi_actor_remove(actor);
        model_playlist_free(&playing);
        return NULL;
    }
    begin_playing(actor, playing);
    return actor;
}

void actor_close(hi_actor *actor)
{
    *(actor->previous != NULL ? &actor->previous->next : &actor->owner->actors) = actor->next;
    if (actor->next != NULL) {
        actor->next->previous = actor->previous;
    }
    if (actor->transforms != actor->owner->rest) {
        free(actor->transforms);
    }
    model_playlist_free(&actor->playing);
    free(actor->shown);
    free(actor->joints);
    free(actor->weights);
    free(actor);
}

void hi_actor_remove(hi_actor *actor)
{
    if (actor != NULL) {
        hi_scene_remove_node(actor->owner->scene, actor->root, NULL);
        actor_close(actor);
    }
}

hi_node *hi_actor_node(const hi_actor *actor)
{
    return actor->root;
}

bool hi_actor_light(const hi_actor *actor, size_t number, hi_light *light)
{
    const model *source = &actor->owner->source;
    if (number >= source->light_count) {
        return false;
    }
    const model_light *own = &source->lights[number];
    const hi_mat4 to_world =
        hi_mat4_mul(hi_node_world_transform(actor->root), actor->transforms[own->node]);
    *light = light_moved(own->light, &to_world);
    const double aim = hi_vec3_length(light->direction);
    if (!isfinite(hi_vec3_length(light->position) + aim) ||
        (light->kind != HI_LIGHT_POINT && aim == 0)) {
        /* Its node has no place, or gives it no direction. */
        *light = own->light;
        light->intensity = 0;
    }
    return true;
}
