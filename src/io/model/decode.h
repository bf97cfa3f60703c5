/* From a texture's sources to its texels. */
#ifndef HITHER_IO_MODEL_DECODE_H
#define HITHER_IO_MODEL_DECODE_H

#include "io/model/model.h"

/* False only if memory is short. A picture that cannot be read leaves *result empty; that, or a bad
 * mask, sets *trouble, which starts zeroed. What was only left out sets its message alone. */
bool texture_decode(const model_texture *texture, image *result, hi_error *trouble);
/* Does nothing if there was no trouble. `monitor` may be NULL. */
void texture_warn(const model *source, load_monitor *monitor, const hi_error *trouble);

/* For a map whose picture cannot be had. */
void material_drop_map(model_material *material, hi_map_kind kind);

static inline bool material_may_be_cut_out(const model_material *material)
{
    return material->alpha_unstated && material->desc.alpha_mode == HI_ALPHA_OPAQUE;
}

#endif
