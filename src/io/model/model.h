/* A model file as plain arrays: the same struct whatever the format, checked and ready to draw. */
#ifndef HITHER_IO_MODEL_MODEL_H
#define HITHER_IO_MODEL_MODEL_H

#include "io/image/image.h"
#include "io/load_monitor.h"

#include <hither/light.h>
#include <hither/surface.h>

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

enum { MODEL_MAP_COUNT = HI_MAP_SPECULAR_COLOR + 1, MODEL_SAMPLE_COUNT = 251 };

typedef enum model_recipe_kind {
    MODEL_COLORS = 0,
    MODEL_RELIEF, /* Normals, or heights that are made into normals. */
    MODEL_FINISH, /* The picture's green is the roughness, and the mask's blue the metalness. */
    /* Colours, with a mask that is read in a stated way. These come last. */
    MODEL_ALPHA_CLEARS,
    MODEL_RED_CLEARS,
    MODEL_BRIGHTNESS_CLEARS,
    MODEL_BRIGHTNESS_COVERS,
} model_recipe_kind;

/* How a texture is made from its sources. */
typedef struct model_recipe {
    model_recipe_kind kind;
    uint8_t roughness, metallic; /* Of a finish, in place of a picture that it lacks. */
    uint8_t mask_strength;       /* Scales a mask that is read in a stated way. */
} model_recipe;

/* A picture and its sampler. It stays encoded until it is handed to a scene. */
typedef struct model_texture {
    image image; /* Empty, unless generated or filled by model_decode_textures. */
    hi_wrap wrap_u, wrap_v;
    bool nearest;
    bool ignores_color_space;       /* The format says that gamma and profiles do not count. */
    model_image_source color, mask; /* The mask, if it has a name, gives the alpha. */
    model_recipe recipe;
    double glossiness; /* If over 0, green becomes a roughness: 1 - glossiness x alpha. */
    image sample;      /* MODEL_SAMPLE_COUNT evenly spread texels; set by model_add_materials. */
} model_texture;

/* Fields as in hi_map_desc. */
typedef struct model_map {
    int32_t texture; /* Or MODEL_NONE. */
    int32_t uv_set;
    double transform[2][3];
    double strength;
} model_map;

/* Start from model_plain_material(), which has no maps. */
typedef struct model_material {
    hi_material_desc desc;           /* Its pointers are NULL. */
    hi_surface_desc surface;         /* Likewise. */
    model_map maps[MODEL_MAP_COUNT]; /* By hi_map_kind. */
    bool is_physical;     /* False where `surface` is to follow from the highlight in `desc`. */
    bool finish_is_whole; /* A metal and roughness map replaces those factors. */
    bool sides_stated;    /* False where the format cannot say whether the back is to be drawn. */
    bool alpha_unstated;  /* True where the texture alone decides what is see-through. */
} model_material;

/* The material that a part has in one of the model's variants. */
typedef struct model_alternative {
    int32_t variant, material;
} model_alternative;

typedef struct model_part {
    uint32_t *indices; /* Never NULL. */
    size_t index_count;
    hi_primitive primitive;
    int32_t material; /* After model_read, never MODEL_NONE. */
    bool faceted;     /* The file gives no normals, and its format then asks for flat faces. */
    model_alternative *alternatives;
    size_t alternative_count;
} model_part;

enum { MODEL_INFLUENCES = 8 };

/* The joints of a skin that carry one vertex. The weights add up to 1, or are all 0. */
typedef struct model_influence {
    uint16_t joints[MODEL_INFLUENCES];
    float weights[MODEL_INFLUENCES];
} model_influence;

/* What a morph target of weight 1 adds to one vertex. */
typedef struct model_shift {
    float position[3], normal[3];
} model_shift;

/* Smoothing groups with a special meaning. Within any other, all edges are smooth. */
#define MODEL_SMOOTH_BY_ANGLE 0U
#define MODEL_SMOOTH_NEVER UINT32_MAX

/* Arrays as in hi_mesh_desc, each from malloc. After model_read all positions are finite, and a
 * mesh with triangles has normals. */
typedef struct model_mesh {
    size_t vertex_count;
    double *positions;
    float *normals, *tangents, *uvs, *more_uvs[HI_MAX_UV_SETS - 1];
    uint8_t *colors;
    uint32_t *smoothing; /* For model_mesh_make_normals: a group for each vertex. May be NULL. */
    model_influence *influences; /* May be NULL. */
    model_shift *shifts;         /* `target_count` for each vertex; NULL if that is 0. */
    size_t target_count;
    model_part *parts;
    size_t part_count;
} model_mesh;

/* A parent comes before its children. */
typedef struct model_node {
    int32_t parent, mesh; /* Or MODEL_NONE. */
    hi_mat4 transform;
    const struct model_skin *skin; /* One of the model's, or NULL. It replaces the transform. */
    double *weights; /* At rest, one for each morph target of the mesh; NULL if it has none. */
} model_node;

typedef struct model_joint {
    int32_t node;
    hi_mat4 inverse_bind;
} model_joint;

/* It has every joint that bears weight in the meshes that use it. */
typedef struct model_skin {
    model_joint *joints;
    size_t joint_count;
} model_skin;

typedef struct model_light {
    int32_t node;
    hi_light light; /* In the node's space. */
} model_light;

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

/* Replaces four of a node's morph weights, from number `first` on. Any past the last are 0. Those
 * of one node follow one another. */
typedef struct model_morph_channel {
    int32_t node;
    size_t first;
    model_track track;
} model_morph_channel;

/* Repeats after `duration` seconds. */
typedef struct model_animation {
    char *name; /* May be NULL. */
    model_channel *channels;
    model_morph_channel *morphs;
    size_t channel_count, morph_count;
    double duration;
} model_animation;

/* In the model's space, at rest. Fields as in world_camera. */
typedef struct model_camera {
    char *name; /* May be NULL. */
    hi_vec3 eye, at, up;
    double fov, ortho_height, near, far;
} model_camera;

/* Zero is an empty model. */
typedef struct model {
    model_texture *textures; /* After model_read, only those in use that were found. */
    model_material *materials;
    model_mesh *meshes;
    model_node *nodes;
    size_t texture_count, material_count, mesh_count, node_count;
    model_skin *skins;
    model_light *lights;
    model_camera *cameras;
    model_animation *animations;
    char **variants; /* Their names, which may be NULL. */
    size_t skin_count, light_count, camera_count, animation_count, variant_count;
    hi_vec3 up;
    hi_box bounds; /* Around every node's mesh, as the default animation begins. */
    char *file;    /* For messages. May be NULL. */
    /* Those of a reader in another process, which cannot reach the monitor. */
    hi_error *warnings;
    size_t warning_count;
} model;

/* Any supported format. `monitor` may be NULL. On failure *result is empty, and the error names the
 * file, the place and the cause. */
bool model_read(const char *file, load_monitor *monitor, model *result, hi_error *error);
/* The same from memory, with no other file opened. The extension of `name` tells the format. */
bool model_parse(const char *name, const uint8_t *bytes, size_t size, load_monitor *monitor,
                 model *result, hi_error *error);
void model_free(model *source);
void model_part_free(model_part *part);
void model_mesh_free(model_mesh *mesh);
void model_texture_free(model_texture *texture);
void model_animation_free(model_animation *animation);

/* For those who draw a model by other means: fills every texture's `image` at once, warns of those
 * that fail and takes them off their materials, and settles `alpha_unstated`. */
bool model_decode_textures(model *source, load_monitor *monitor, hi_error *error);

/* Gives a normal to every triangle corner that has none (NULL or zero): smooth, except across edges
 * sharper than 60 degrees. Vertices on such edges are split, so the arrays may move and grow. */
bool model_mesh_make_normals(model_mesh *mesh, hi_error *error);

/* Writes node_count matrices, each from a node's space to the model's at that moment of the default
 * animation. False if memory is short. */
bool model_world_transforms(const model *source, double seconds, hi_mat4 *transforms);

#endif
