/* Files store heights and normals under the same keywords, so only the picture can tell. */
#ifndef HITHER_IO_MODEL_RELIEF_H
#define HITHER_IO_MODEL_RELIEF_H

#include "io/model/model.h"

/* Leaves a normal map as it is, and turns any other picture into one. If memory is short, it
 * empties the picture and sets *error. */
void relief_to_normals(const model_texture *texture, image *picture, hi_error *error);

#endif
