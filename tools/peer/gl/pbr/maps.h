/* A material's maps in at most two textures: eight bytes a texel, as Hither has them. */
#ifndef HITHER_PEER_GL_PBR_MAPS_H
#define HITHER_PEER_GL_PBR_MAPS_H

#include "io/model/model.h"

#include <GLES3/gl31.h>

typedef struct value_range {
    double least, most;
} value_range;

/* A texture that would hold nothing is 0. */
typedef struct gl_maps {
    GLuint color;  /* sRGB; then a cut-out's alpha, or else the occlusion. */
    GLuint relief; /* Roughness, metal, and the x and y of a normal (x, y, 1 - x^2 - y^2). */
    bool has_normals, has_occlusion;
    /* Over all texels, with the material's factors. Where one is a single value, it needs no map.
     */
    value_range roughness, metal;
    value_range
        gloss; /* METAL_GLOSS x metal - roughness, which decides how sharp a reflection is. */
} gl_maps;

#define METAL_GLOSS 0.35

/* Ends the program if the material has more than these textures can hold. */
gl_maps gl_maps_create(const model *source, const model_material *material, hi_filter filter);
void gl_maps_destroy(const gl_maps *maps);

#endif
