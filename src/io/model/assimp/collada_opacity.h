/* How see-through each material of a Collada document is. assimp does not pass on the mode that a
 * texture is to be read in, nor know which exporters count backwards. */
#ifndef HITHER_IO_MODEL_ASSIMP_COLLADA_OPACITY_H
#define HITHER_IO_MODEL_ASSIMP_COLLADA_OPACITY_H

#include "io/model/model.h"
#include "io/text/text.h"

typedef struct stated_opacity {
    double factor;       /* Times what the mask gives, if there is one. */
    model_recipe recipe; /* For the mask. */
} stated_opacity;

/* In the order of assimp's materials. Starts as zero; free `items`. */
typedef struct stated_opacities {
    stated_opacity *items;
    size_t count;
} stated_opacities;

/* False if memory is short. */
bool collada_read_opacities(text_span document, stated_opacities *list);

#endif
