/* hither-io: opens model files into scenes, plays their animations, and reads and writes pictures.
 *
 *     hi_model *model = hi_model_open(scene, &(hi_model_desc){.path = "fox.glb"}, &error);
 *     hi_actor *fox = hi_model_place(model, &(hi_actor_desc){.animation = "Walk"}, &error);
 *     hi_actor_set_time(fox, seconds);
 *
 * Threads  Any number of threads may open models and read or write pictures at once, even into one
 *          scene. Actors are placed and removed as nodes are, by one thread; several threads may
 *          set the times of different actors. Nothing is printed, and no signal is handled.
 * Files    A file that is missing, damaged or past a limit gives HI_ERROR_ARGUMENT, and a message
 *          with the file, the place and the cause.
 * Decoder  The rarer formats go to the program hither-decoder, which runs as a child process while
 *          the call lasts. A file that needs it fails if it is not installed.
 */
#ifndef HITHER_IO_H
#define HITHER_IO_H

#include <hither/light.h>
#include <hither/render.h>

/* A file's meshes, materials and animations. */
typedef struct hi_model hi_model;
/* One copy of a model in its scene, with its own animation and time. */
typedef struct hi_actor hi_actor;

typedef struct hi_model_desc {
    const char *path; /* UTF-8. */
    /* If not NULL, these are the file, and no other file is opened. `path` may then be NULL; it
     * names the model in messages, and its extension tells a format that has no signature. */
    const void *bytes;
    size_t size;

    const char *variant;       /* Of its materials: a name, or a number from 0. May be NULL. */
    bool variant_is_optional;  /* A model that lacks it opens with its own materials. */
    bool smooths_facets;       /* A glTF mesh with no normals gets smooth ones, not flat faces. */
    bool culls_unstated_backs; /* Where a format cannot say if backs are drawn, they are not. */

    /* Both may be NULL, and are called on the caller's thread. A warning is one line about
     * something left out or replaced. `done` rises from 0 to 1; returning false makes the call fail
     * soon. */
    void (*warn)(void *context, const char *message);
    bool (*progress)(void *context, double done);
    void *context;
    uint64_t reserved[8];
} hi_model_desc;

typedef struct hi_model_info {
    hi_box bounds; /* As an actor stands at first. */
    hi_vec3 up;    /* The axis that its format takes to be upright. */
    size_t animation_count, variant_count;
    bool shows_variant; /* It has the one that was asked for. */
    uint64_t reserved[8];
} hi_model_info;

typedef struct hi_animation_info {
    const char *name; /* Empty if it has none. */
    double duration;  /* Seconds. */
    /* The numbers of the model's animations that it stands for; only an actor's may have none, or
     * several. */
    size_t first, count;
    uint64_t reserved[4];
} hi_animation_info;

/* Adds its meshes and materials to the scene. Nothing shows until it is placed. */
HI_API hi_model *hi_model_open(hi_scene *scene, const hi_model_desc *desc, hi_error *error);
/* Frees the handles of the model and its actors, before or after their scene is destroyed. What
 * they show stays in the scene as it stands. Accepts NULL. */
HI_API void hi_model_close(hi_model *model);
/* Closes it, after taking its actors, meshes and materials out of the scene. Accepts NULL. */
HI_API void hi_model_remove(hi_model *model);

HI_API hi_model_info hi_model_describe(const hi_model *model);
/* Past the last, `count` is 0 and the variant is NULL. Names last as long as the model. */
HI_API hi_animation_info hi_model_animation(const hi_model *model, size_t number);
HI_API const char *hi_model_variant(const hi_model *model, size_t number);

typedef struct hi_actor_desc {
    hi_node *parent;             /* May be NULL. Remove the actor before any node above it. */
    const hi_mat4 *transform;    /* NULL means the identity. */
    const hi_material *material; /* If set, replaces the model's own. */
    const char *animation;       /* As for hi_actor_play. */
    uint64_t reserved[8];
} hi_actor_desc;

/* The actor stands at time 0, and shares the model's meshes with all others. */
HI_API hi_actor *hi_model_place(hi_model *model, const hi_actor_desc *desc, hi_error *error);
/* Takes its node out of the scene, with all below it. Accepts NULL. */
HI_API void hi_actor_remove(hi_actor *actor);
/* The node to move or hide. It is the parent of each node that shows one of the model's meshes. */
HI_API hi_node *hi_actor_node(const hi_actor *actor);

/* Changes the animation and keeps the time. It is a name, a number from 0, "none" or "all". NULL
 * plays the first, or all if no two move the same node. A wrong one gets the list as its error. */
HI_API hi_status hi_actor_play(hi_actor *actor, const char *animation, hi_error *error);
HI_API hi_animation_info hi_actor_animation(const hi_actor *actor);
/* The pose depends on this time alone. Before 0 and after its duration, an animation repeats. */
HI_API void hi_actor_set_time(hi_actor *actor, double seconds);
/* Light `number` of the file's own, in world space as the actor stands now. False past the last. */
HI_API bool hi_actor_light(const hi_actor *actor, size_t number, hi_light *light);

/* Reads a PNG, JPEG, TGA, BMP, GIF, WebP, TIFF or PNM file as a texture's descriptor. The second
 * takes the file from memory. */
HI_API hi_status hi_image_read(const char *path, hi_texture_desc *picture, hi_error *error);
HI_API hi_status hi_image_decode(const void *bytes, size_t size, hi_texture_desc *picture,
                                 hi_error *error);
/* Frees the texels of a picture that those gave, or left empty. */
HI_API void hi_image_release(hi_texture_desc *picture);
/* Writes a frame. The file appears whole or not at all; "-" is standard output. */
HI_API hi_status hi_png_write(const char *path, const hi_target *frame, bool keeps_alpha,
                              hi_error *error);

#endif
