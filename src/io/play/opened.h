/* What lies behind an hi_model: the file's nodes and animations, and what the rest became. */
#ifndef HITHER_IO_PLAY_OPENED_H
#define HITHER_IO_PLAY_OPENED_H

#include "io/model/model.h"
#include "io/survey/survey.h"

#include <hither/io.h>

typedef struct added_mesh {
    hi_mesh *mesh; /* NULL if no node shows it. */
    size_t joint_count, target_count;
} added_mesh;

/* The largest of some textures, which is the likely cause if memory runs out. Zero is none. */
typedef struct texture_bulk {
    char name[200];
    int32_t width, height;
} texture_bulk;

struct hi_model {
    model source; /* Its meshes and textures are gone once they are in the scene. */
    model_survey survey;
    hi_scene *scene;
    int32_t variant; /* Or MODEL_NONE. */
    hi_maps **maps;
    size_t maps_count;
    hi_material **materials; /* One for each of the source's; NULL where it is not used. */
    added_mesh *meshes;
    hi_mat4 *rest; /* From each node's space to the model's. */
    hi_actor *actors;
    texture_bulk largest_texture;
};

/* hi_model_open for a model that has been read already, or generated. It takes the model over, even
 * on failure, and does not read the descriptor's file. */
hi_model *model_open_from(hi_scene *scene, model *source, const hi_model_desc *desc,
                          hi_error *error);

/* The steps of that. Each picture is decoded, handed over and freed by one thread. */
bool model_add_materials(hi_model *opened, bool shows_unstated_backs, load_monitor *monitor,
                         hi_error *error);
bool model_add_meshes(hi_model *opened, bool smooths_facets, load_monitor *monitor,
                      hi_error *error);

void texture_bulk_include(texture_bulk *largest, const texture_bulk *other);
/* Adds the texture's name and size to an error, which may be NULL, if it is one of memory. */
void texture_bulk_blame(const texture_bulk *largest, hi_error *error);

/* Frees the handle, and leaves the scene alone. */
void actor_close(hi_actor *actor);

#endif
