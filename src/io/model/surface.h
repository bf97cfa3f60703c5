/* Physically based materials for the formats that say less than glTF does. */
#ifndef HITHER_IO_MODEL_SURFACE_H
#define HITHER_IO_MODEL_SURFACE_H

#include "io/model/reader.h"

/* For faces with no material: a slightly glossy grey non-metal. */
model_material model_default_material(double brightness);
/* A non-metal whose highlight is as wide as the Blinn-Phong exponent makes it. */
hi_surface_desc surface_of_highlight(const hi_material_desc *desc);

/* These two take the pictures and wrap modes from `wanted`, and do nothing if it names none. */

/* Of heights or of normals. A strength of 0 leaves the surface flat. */
bool reader_add_relief(const model_reader *reader, model_texture wanted, double strength,
                       model_material *material);
/* `color` is the roughness and `mask` the metalness. Each takes the place of the material's factor,
 * which must be set by now, for as long as its picture can be had. */
bool reader_add_finish(const model_reader *reader, model_texture wanted, model_material *material);

#endif
