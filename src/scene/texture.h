/* Making a texture and its colour texels. */
#ifndef HITHER_SCENE_TEXTURE_H
#define HITHER_SCENE_TEXTURE_H

#include "scene/texture_layout.h"

static inline size_t image_pitch(const hi_texture_desc *desc)
{
    return desc->pitch != 0 ? desc->pitch : 4 * (size_t)desc->width;
}

hi_status texture_validate(const hi_texture_desc *desc, hi_error *error);

/* These fail only if memory runs out. A new texture has no texels. */
hi_texture *texture_create(const hi_texture_desc *desc);
bool texture_fill_colors(hi_texture *texture, const hi_texture_desc *desc);
bool texture_colors_from_sheet(hi_texture *texture);
/* Unless it has them. It has texels. */
bool texture_add_clearances(hi_texture *texture);

/* Accepts NULL. */
void texture_destroy(hi_texture *texture);

#endif
