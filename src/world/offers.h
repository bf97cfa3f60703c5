/* What there is to know about a world's models, and to choose among. */
#ifndef HITHER_WORLD_OFFERS_H
#define HITHER_WORLD_OFFERS_H

#include "world/world.h"

typedef enum offer_kind { OFFER_CAMERA, OFFER_ANIMATION, OFFER_VARIANT, OFFER_KINDS } offer_kind;

/* Those of the model that has the most; cameras only in a model file. NULL past the last, and empty
 * for one that has no name. */
const char *world_offer(const world *loaded, offer_kind kind, size_t index);
/* The variant that this model shows, or SIZE_MAX for its own materials. */
size_t world_variant(const world *loaded);
/* Makes it the world's own camera. An index past the last changes nothing. */
void world_use_camera(world *loaded, size_t index);

/* Summed over the models that were read from files. */
typedef struct model_counts {
    size_t models, meshes, nodes, materials, textures, skins, lights;
} model_counts;

model_counts world_count_models(const world *loaded);

#endif
