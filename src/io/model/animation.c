#include "io/model/animation.h"

#include "io/model/array.h"
#include "io/model/choice.h"

#include <math.h>
#include <stdlib.h>

/* Below this sine of the angle between two rotations, the chord is as good as the arc. */
#define NEARLY_PARALLEL 1e-6

bool model_track_add_key(model_track *track, model_key key)
{
    double sum = key.time;
    for (int i = 0; i < 4; i++) {
        sum += key.value[i] + key.slope_in[i] + key.slope_out[i];
    }
    const bool usable =
        isfinite(sum) && (track->count == 0 || key.time >= track->keys[track->count - 1].time);
    return !usable || ARRAY_APPEND(track->keys, track->count, key);
}

static double dot4(const double a[4], const double b[4])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

/* The weights that turn one quaternion into another at an even pace, the short way round. */
static void arc_weights(const model_key *from, const model_key *to, double t, double weights[2])
{
    /* Integer keys are only near unit length. */
    const double lengths[2] = {sqrt(dot4(from->value, from->value)),
                               sqrt(dot4(to->value, to->value))};
    if (lengths[0] * lengths[1] == 0) {
        return;
    }
    const double cosine = dot4(from->value, to->value) / (lengths[0] * lengths[1]);
    const double sine = sqrt(fmax(0, 1 - cosine * cosine));
    if (sine > NEARLY_PARALLEL) {
        const double angle = hi_atan2(sine, fabs(cosine));
        weights[0] = hi_sin((1 - t) * angle) / sine;
        weights[1] = hi_sin(t * angle) / sine;
    }
    weights[0] /= lengths[0];
    weights[1] /= cosine < 0 ? -lengths[1] : lengths[1];
}

/* A quaternion comes out with any length, which rotation_of() allows for. */
static model_key hermite(const model_key *from, const model_key *to, double t)
{
    const double span = to->time - from->time;
    const double share = t * t * (3 - 2 * t);
    model_key result = {.time = from->time + t * span};
    for (int i = 0; i < 4; i++) {
        const double bend = (1 - t) * from->slope_out[i] - t * to->slope_in[i];
        result.value[i] =
            (1 - share) * from->value[i] + share * to->value[i] + span * t * (1 - t) * bend;
    }
    return result;
}

static model_key sample(const model_track *track, double time, bool is_rotation)
{
    size_t low = 0;
    for (size_t end = track->count; end - low > 1;) {
        const size_t middle = (low + end) / 2;
        *(track->keys[middle].time <= time ? &low : &end) = middle;
    }
    const model_key *from = &track->keys[low];
    if (track->interpolation == MODEL_STEP || low + 1 == track->count || !(time > from->time)) {
        return *from;
    }
    const model_key *to = from + 1;
    const double t = (time - from->time) / (to->time - from->time);
    if (track->interpolation == MODEL_CUBIC) {
        return hermite(from, to, t);
    }
    double weights[2] = {1 - t, t};
    if (is_rotation) {
        arc_weights(from, to, t, weights);
    }
    model_key result = {.time = time};
    for (int i = 0; i < 4; i++) {
        result.value[i] = weights[0] * from->value[i] + weights[1] * to->value[i];
    }
    return result;
}

static hi_mat4 rotation_of(const double quaternion[4])
{
    const double x = quaternion[0];
    const double y = quaternion[1];
    const double z = quaternion[2];
    const double w = quaternion[3];
    const double norm = dot4(quaternion, quaternion);
    const double s = norm > 0 ? 2 / norm : 0;
    return (hi_mat4){{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w), 0},
                      {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w), 0},
                      {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y), 0},
                      {0, 0, 0, 1}}};
}

hi_mat4 model_compose(const double translation[3], const double rotation[4], const double scale[3])
{
    hi_mat4 transform = rotation_of(rotation);
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            transform.m[row][column] *= scale[column];
        }
        transform.m[row][3] = translation[row];
    }
    return transform;
}

hi_light light_moved(hi_light light, const hi_mat4 *transform)
{
    const hi_vec3 aim = light.direction;
    const hi_vec4 turned = hi_mat4_apply(*transform, (hi_vec4){aim.x, aim.y, aim.z, 0});
    light.position = hi_mat4_point(*transform, light.position);
    light.direction = hi_vec3_unit((hi_vec3){turned.x, turned.y, turned.z});
    return light;
}

/* The very end of the first run shows the last keys rather than the first again. */
static double time_in(const model_playlist *playing, double seconds)
{
    const double duration = playing->duration;
    const bool repeats = duration > 0 && (seconds < 0 || seconds > duration);
    return repeats ? seconds - floor(seconds / duration) * duration : seconds;
}

static hi_mat4 channel_at(const model_channel *channel, double time)
{
    const model_track *tracks = channel->tracks;
    const model_key translation = sample(&tracks[MODEL_TRANSLATION], time, false);
    const model_key rotation = sample(&tracks[MODEL_ROTATION], time, true);
    const model_key scale = sample(&tracks[MODEL_SCALE], time, false);
    return model_compose(translation.value, rotation.value, scale.value);
}

static void place_node(const model *source, size_t index, hi_mat4 local, hi_mat4 *transforms)
{
    const int32_t parent = source->nodes[index].parent;
    transforms[index] = parent != MODEL_NONE ? hi_mat4_mul(transforms[parent], local) : local;
}

void model_move_transforms(const model *source, const model_playlist *playing, double seconds,
                           hi_mat4 *transforms)
{
    const double time = time_in(playing, seconds);
    for (size_t i = 0; playing->count > 0 && i < source->node_count; i++) {
        const node_role *role = &playing->roles[i];
        if (role->moves) {
            place_node(source, i,
                       role->channel != NULL ? channel_at(role->channel, time)
                                             : source->nodes[i].transform,
                       transforms);
        }
    }
}

void model_pose_transforms(const model *source, const model_playlist *playing, double seconds,
                           hi_mat4 *transforms)
{
    for (size_t i = 0; i < source->node_count; i++) {
        place_node(source, i, source->nodes[i].transform, transforms);
    }
    if (playing != NULL) {
        model_move_transforms(source, playing, seconds, transforms);
    }
}

void model_pose_weights(const model *source, const model_playlist *playing, double seconds,
                        size_t node, size_t count, double *weights)
{
    const double *at_rest = source->nodes[node].weights;
    for (size_t i = 0; i < count; i++) {
        weights[i] = at_rest != NULL ? at_rest[i] : 0;
    }
    for (size_t i = 0; playing->count > 0 && i < playing->roles[node].morph_count; i++) {
        const model_morph_channel *channel = &playing->roles[node].morphs[i];
        const model_key key = sample(&channel->track, time_in(playing, seconds), false);
        for (size_t k = 0; k < 4 && channel->first + k < count; k++) {
            weights[channel->first + k] = key.value[k];
        }
    }
}

void model_skin_joints(const model_skin *skin, const hi_mat4 *transforms, size_t count,
                       hi_mat4 *joints)
{
    for (size_t i = 0; i < count; i++) {
        joints[i] = i < skin->joint_count ? hi_mat4_mul(transforms[skin->joints[i].node],
                                                        skin->joints[i].inverse_bind)
                                          : hi_mat4_identity();
    }
}

model_influence model_influence_of(const model_mesh *mesh, size_t vertex)
{
    const model_influence *own = &mesh->influences[vertex];
    for (size_t i = 0; i < MODEL_INFLUENCES; i++) {
        if (own->weights[i] > 0) {
            return *own;
        }
    }
    return (model_influence){.weights = {1}};
}

bool model_playlist_changes(const model *source, const model_playlist *playing, size_t node)
{
    return playing->count > 0 &&
           (playing->roles[node].moves || playing->roles[node].morph_count > 0 ||
            source->nodes[node].skin != NULL);
}

void model_playlist_free(model_playlist *playing)
{
    free(playing->roles);
    *playing = (model_playlist){0};
}

bool model_world_transforms(const model *source, double seconds, hi_mat4 *transforms)
{
    model_playlist playing;
    if (!model_choose_animation(source, NULL, &playing, NULL)) {
        return false;
    }
    model_pose_transforms(source, &playing, seconds, transforms);
    model_playlist_free(&playing);
    return true;
}
