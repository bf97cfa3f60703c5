/* assimp 5.2 refuses a Collada file with a morph controller, or loses its mesh. So each target
 * goes through assimp as a node of its own, which shows the target's shape and whose translation
 * along x is its weight. */
#ifndef HITHER_IO_MODEL_ASSIMP_COLLADA_MORPHS_H
#define HITHER_IO_MODEL_ASSIMP_COLLADA_MORPHS_H

#include "io/text/text.h"

#include <assimp/scene.h>

/* How the name of such a carrier begins. Its translation along y is 1 if the shape is a difference.
 * Its one child has the same beginning, and then the name of the mesh that morphs. */
#define MORPH_CARRIER "$morph$"

/* The document with carriers in place of its morph controllers. NULL if it has none, or if memory
 * is short. */
char *collada_hide_morphs(text_span document, size_t *size);
/* Turns the carriers into assimp's own targets and morph channels. The scene is then not fit to be
 * released. False if memory is short. */
bool collada_restore_morphs(const struct aiScene *scene);

#endif
