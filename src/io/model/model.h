/* A model file as plain arrays: the same struct whatever the format, checked and ready to draw. */
#ifndef HITHER_IO_MODEL_MODEL_H
#define HITHER_IO_MODEL_MODEL_H

#include "io/image/image.h"
#include "io/load_monitor.h"

#include <hither/scene.h>

/* An index that refers to nothing. */
#define MODEL_NONE (-1)

#define MODEL_MAX_COORDINATE 1e30      /* Scanners mark missing points with the largest float. */
#define MODEL_MAX_VERTICES 1000000000U /* Of one mesh. */
#define MODEL_MAX_INDICES 1500000000U  /* Of one mesh. */
#define MODEL_MAX_NODES 1000000U
#define MODEL_MAX_DEPTH 1000U

/* Where a texture's texels come from: `bytes` if there are any, else the file `name`. */
typedef struct model_image_source {
    char *name; /* As the model spells it. */
    uint8_t *bytes;
    size_t size;
} model_image_source;

typedef struct model_texture {
    image image;
    hi_wrap wrap_u, wrap_v;
    model_image_source color, mask; /* The mask, if it has a name, gives the alpha. */
} model_texture;

typedef struct model_material {
    hi_material_desc desc;             /* Its two texture pointers are NULL. */
    int32_t texture, emissive_texture; /* Or MODEL_NONE. */
    bool sides_stated;   /* False where the format cannot say whether the back is to be drawn. */
    bool alpha_unstated; /* True where the texture alone decides whether this is a cut-out. */
} model_material;

typedef struct model_part {
    uint32_t *indices; /* Never NULL. */
    size_t index_count;
    hi_primitive primitive;
    int32_t material; /* After model_read, never MODEL_NONE. */
} model_part;

/* Smoothing groups with a special meaning. Within any other, all edges are smooth. */
#define MODEL_SMOOTH_BY_ANGLE 0U
#define MODEL_SMOOTH_NEVER UINT32_MAX

/* Arrays as in hi_mesh_desc, each from malloc. After model_read all positions are finite, and a
 * mesh with triangles has normals. */
typedef struct model_mesh {
    size_t vertex_count;
    double *positions;
    float *normals, *uvs;
    uint8_t *colors;
    uint32_t *smoothing; /* For model_mesh_make_normals: a group for each vertex. May be NULL. */
    model_part *parts;
    size_t part_count;
} model_mesh;

/* A parent comes before its children. */
typedef struct model_node {
    int32_t parent, mesh; /* Or MODEL_NONE. */
    hi_mat4 transform;
} model_node;

/* x, y, z of a translation or a scale; x, y, z, w of a rotation's quaternion. */
typedef struct model_key {
    double time; /* Seconds, never falling. */
    double value[4];
    double slope_in[4], slope_out[4]; /* Change a second; only for MODEL_CUBIC. */
} model_key;

typedef enum model_interpolation { MODEL_LINEAR, MODEL_STEP, MODEL_CUBIC } model_interpolation;

/* At least one key. */
typedef struct model_track {
    model_key *keys;
    size_t count;
    model_interpolation interpolation;
} model_track;

enum { MODEL_TRANSLATION, MODEL_ROTATION, MODEL_SCALE, MODEL_TRACK_COUNT };

/* Replaces the transform of one node. */
typedef struct model_channel {
    int32_t node;
    model_track tracks[MODEL_TRACK_COUNT];
} model_channel;

/* Repeats after `duration` seconds. */
typedef struct model_animation {
    model_channel *channels;
    size_t channel_count;
    double duration;
} model_animation;

/* The file's first camera, in the model's space. Fields as in world_camera. */
typedef struct model_camera {
    bool given;
    hi_vec3 eye, at, up;
    double fov, ortho_height, near, far;
} model_camera;

/* Zero is an empty model. */
typedef struct model {
    model_texture *textures; /* After model_read, only those in use, all decoded. */
    model_material *materials;
    model_mesh *meshes;
    model_node *nodes;
    size_t texture_count, material_count, mesh_count, node_count;
    model_animation animation;
    model_camera camera;
    hi_vec3 up;
    hi_box bounds; /* Around every node's mesh, at rest. */
    /* Set by model_add_to_scene: what each mesh became. */
    const hi_mesh **scene_meshes;
} model;

/* Any supported format. `monitor` may be NULL. On failure *result is empty, and the error names the
 * file, the place and the cause. */
bool model_read(const char *file, load_monitor *monitor, model *result, hi_error *error);
/* The same from memory, with no other file opened. The extension of `name` tells the format. */
bool model_parse(const char *name, const uint8_t *bytes, size_t size, load_monitor *monitor,
                 model *result, hi_error *error);
void model_free(model *source);
void model_mesh_free(model_mesh *mesh);
void model_texture_free(model_texture *texture);
void model_animation_free(model_animation *animation);

/* Gives a normal to every triangle corner that has none (NULL or zero): smooth, except across edges
 * sharper than 60 degrees. Vertices on such edges are split, so the arrays may move and grow. */
bool model_mesh_make_normals(model_mesh *mesh, hi_error *error);

/* Writes node_count matrices, each from a node's space to the model's at that moment. */
void model_world_transforms(const model *source, double seconds, hi_mat4 *transforms);

/* Zero is the default. */
typedef struct model_placement {
    hi_node *parent;
    const hi_material *material; /* If set, replaces the model's own. */
    bool show_unstated_backs;    /* Materials without `sides_stated` become double-sided. */
} model_placement;

/* Poses the animated nodes of one placed model. It outlives the model, but not the scene. */
typedef struct model_motion model_motion;

/* Adds the model's nodes, posed at time 0. The first call also moves textures and meshes into the
 * scene, freeing their arrays as it goes; later calls, with the same scene, add instances that
 * share them. *motion is NULL if nothing moves. `monitor` and `motion` may be NULL. */
bool model_add_to_scene(model *source, hi_scene *scene, const model_placement *placement,
                        load_monitor *monitor, model_motion **motion, hi_error *error);
/* Both accept NULL. */
void model_motion_set_time(const model_motion *motion, double seconds);
void model_motion_destroy(model_motion *motion);

#endif
