/* The box around a model as it first stands. */
#ifndef HITHER_IO_MODEL_BOUNDS_H
#define HITHER_IO_MODEL_BOUNDS_H

#include "io/model/reader.h"

/* Sets the model's bounds from those of its meshes at rest, and takes empty meshes off their nodes.
 * Fails if too many vertices bend. */
bool reader_find_bounds(const model_reader *reader, const hi_box *mesh_bounds);

#endif
