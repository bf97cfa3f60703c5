/* The materials that an OBJ file names. A library may be named before or after their use. */
#ifndef HITHER_IO_MODEL_FORMATS_OBJ_MATERIALS_H
#define HITHER_IO_MODEL_FORMATS_OBJ_MATERIALS_H

#include "io/model/formats/mtl.h"
#include "io/model/mesh/key_set.h"

typedef struct obj_material {
    char *name;
    const mtl_map
        *map; /* After obj_materials_finish: what moves its texture coordinates, or NULL. */
} obj_material;

/* Entry N becomes material N of the model. The first is that of faces with none. */
typedef struct obj_materials {
    const model_reader *reader;
    obj_material *entries;
    size_t count;
    key_set used_names, library_names; /* Hashes. */
    mtl_library library;
    bool library_missing;
} obj_materials;

/* Free it even if this fails. */
bool obj_materials_start(obj_materials *materials, const model_reader *reader);
bool obj_materials_use(obj_materials *materials, text_span name, int32_t *index);
/* `names` is one file name, which may hold spaces, or several. */
bool obj_materials_load(obj_materials *materials, text_span names);
/* Adds the materials and their textures to the model. */
bool obj_materials_finish(obj_materials *materials);
/* After obj_materials_finish. */
bool obj_materials_have_color_map(const obj_materials *materials);
void obj_materials_free(obj_materials *materials);

#endif
