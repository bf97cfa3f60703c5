/* The renderer does not deform meshes, so skins and morph targets are applied once, at rest. */
#ifndef HITHER_IO_MODEL_POSE_H
#define HITHER_IO_MODEL_POSE_H

#include "io/model/reader.h"

/* Each node with a skin or a morph weight gives up its mesh for a rigid copy in that pose. A
 * skinned copy hangs from a new root. The deformable meshes stay in the model. */
bool pose_bake(const model_reader *reader);

#endif
