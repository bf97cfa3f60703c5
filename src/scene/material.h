/* A material in the form that the kernels read. */
#ifndef HITHER_SCENE_MATERIAL_H
#define HITHER_SCENE_MATERIAL_H

#include "scene/surface.h"

#include <hither/render.h>

/* Four gains, paired as the even and the odd bytes of an argb are. */
typedef struct tint {
    pair16 blue_red, green_alpha;
} tint;

/* What lighting needs to know of a pixel besides its colour and normal, in 16 bits. */
typedef int32_t specular16;
#define SPECULAR_STRENGTH_MASK 0x3F    /* Q6. */
#define SPECULAR_TIGHTNESS_MASK 0x7FC0 /* sqrt(shininess / MOST_SHININESS), as a gain15. */
#define MOST_SHININESS 512
#define SPECULAR_UNLIT 0x8000

struct hi_material {
    asset held;
    tint color, emissive;
    texture_use texture, emissive_texture;
    hi_alpha_mode alpha_mode;
    int32_t alpha_cutoff; /* The least alpha, out of 255, that is kept. */
    specular16 specular_word;
    bool double_sided, unlit, glows, casts_shadow;
    surface_material surface;
};

static inline bool material_culls_back(const hi_material *material, hi_cull cull)
{
    return cull == HI_CULL_BY_MATERIAL ? !material->double_sided : cull == HI_CULL_BACK;
}

tint tint_of(hi_color color, double alpha);
hi_status material_validate(const hi_material_desc *desc, const hi_scene *scene, hi_error *error);
hi_material material_of(const hi_material_desc *desc);

#endif
