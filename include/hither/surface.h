/* Physically based surfaces, as glTF 2.0 describes them. HI_SHADE_PBR draws these. */
#ifndef HITHER_SURFACE_H
#define HITHER_SURFACE_H

#include <hither/scene.h>

/* All the pictures of one surface. Those that share coordinates are stored interleaved, so that one
 * look-up serves them all. The scene owns it, and many materials may use it. */
typedef struct hi_maps hi_maps;

/* Each multiplies the factor of its name. Colours are sRGB; all else is linear. */
typedef enum hi_map_kind {
    HI_MAP_COLOR = 0,           /* With alpha. */
    HI_MAP_NORMAL,              /* Red points toward rising u, and green toward falling v. */
    HI_MAP_METALLIC_ROUGHNESS,  /* Blue and green. */
    HI_MAP_OCCLUSION,           /* Red. It dims only the light of the surroundings. */
    HI_MAP_EMISSIVE,            /* Red, green and blue. */
    HI_MAP_CLEARCOAT,           /* Red. */
    HI_MAP_CLEARCOAT_ROUGHNESS, /* Green. */
    HI_MAP_CLEARCOAT_NORMAL,
    HI_MAP_SPECULAR, /* Alpha. */
    HI_MAP_SPECULAR_COLOR,
} hi_map_kind;

typedef struct hi_map_desc {
    hi_map_kind kind;
    int32_t uv_set; /* 0 for a mesh's `uvs`; n for its more_uvs[n - 1]. */
    hi_texture_desc image;
    double transform[2][3]; /* Takes (u, v, 1) to the image's u and v; all zero means no change. */
    double strength;        /* Scales a normal's slope, or the depth of occlusion; 0 means 1. */
    uint64_t reserved[8];
} hi_map_desc;

/* At most one map of each kind. Like textures, these may be added from several threads at once. */
HI_API hi_maps *hi_scene_add_maps(hi_scene *scene, const hi_map_desc *maps, size_t count,
                                  hi_error *error);

/* What a material has besides its colour, alpha and emission, which stay sRGB values. */
struct hi_surface_desc {
    double metallic, roughness; /* From 0 to 1. */
    /* May be NULL. Its colour and emissive maps serve every shading. Where the material has a
     * texture of the same kind too, that serves the other shadings. */
    const hi_maps *maps;
    double emissive_strength; /* 0 means 1. */
    double ior;               /* The index of refraction; 0 means 1.5. */
    double matte;             /* How much of a non-metal's reflection is taken away, 0 to 1. */
    hi_color specular_color;  /* Tints that reflection where it is seen head on; linear, and
                               * may exceed 1. All zero means white. */
    double clearcoat, clearcoat_roughness; /* From 0 to 1. */
    uint64_t reserved[24];
};

#endif
