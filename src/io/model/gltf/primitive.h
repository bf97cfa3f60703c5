/* One primitive on its way into a mesh of the model. */
#ifndef HITHER_IO_MODEL_GLTF_PRIMITIVE_H
#define HITHER_IO_MODEL_GLTF_PRIMITIVE_H

#include "io/model/gltf/data.h"

typedef struct gltf_primitive {
    gltf_file *file;
    const json_t *json;
    gltf_draco draco;
    model_mesh *mesh;
    size_t stated_count; /* Of vertices. */
    /* The file's numbers of the vertices in use, since many primitives may share one accessor. They
     * become the mesh's vertices from `first` on. */
    uint32_t *used;
    size_t used_count, first;
    size_t joints; /* How many it needs of a skin. */
} gltf_primitive;

static inline bool gltf_has_attribute(const json_t *primitive, const char *attribute)
{
    return json_object_get(json_object_get(primitive, "attributes"), attribute) != NULL;
}

/* Sets `used`, and the part's indices and kind of primitive. */
bool gltf_read_indices(gltf_primitive *primitive, model_part *part);
/* An accessor with an element for each vertex. All but POSITION are optional. */
gltf_accessor gltf_attribute(const gltf_primitive *primitive, const char *name, size_t least,
                             size_t most);
/* Fills every array that the mesh has. */
void gltf_read_vertices(gltf_primitive *primitive);

#endif
