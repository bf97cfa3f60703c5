/* A scene: textures, materials and meshes, and the tree of nodes that places them.
 *
 * Ownership  The scene owns all that is added to it, until it is removed. Data is copied, so
 *            the caller's arrays may go once a call returns. Handles of two scenes do not mix.
 * Threads    Textures, materials and meshes may be added from several threads at once. Nodes are
 *            added and removed by one thread; several may move, hide and pose separate branches
 *            of the tree. Any number of renderers may draw a scene while nothing changes it.
 */
#ifndef HITHER_SCENE_H
#define HITHER_SCENE_H

#include <hither/math.h>

typedef struct hi_scene hi_scene;
typedef struct hi_texture hi_texture;
typedef struct hi_material hi_material;
typedef struct hi_mesh hi_mesh;
typedef struct hi_node hi_node;
typedef struct hi_surface_desc hi_surface_desc; /* In <hither/surface.h>. */
typedef struct hi_rig_desc hi_rig_desc;         /* In <hither/pose.h>. */

#define HI_MAX_TEXTURE_SIZE 16384
#define HI_MAX_UV_SETS 4

typedef enum hi_wrap { HI_WRAP_REPEAT = 0, HI_WRAP_CLAMP, HI_WRAP_MIRROR } hi_wrap;

typedef struct hi_texture_desc {
    const uint8_t *rgba;   /* Four bytes a texel, alpha not premultiplied. v = 0 is row 0. */
    int32_t width, height; /* Any size from 1 to HI_MAX_TEXTURE_SIZE. */
    size_t pitch;          /* Bytes from row to row; 0 means 4 * width. */
    hi_wrap wrap_u, wrap_v;
    bool nearest; /* Drawn with HI_FILTER_NEAREST, unless the frame forces its own filter. */
    uint64_t reserved[7];
} hi_texture_desc;

typedef enum hi_alpha_mode {
    HI_ALPHA_OPAQUE = 0,
    HI_ALPHA_CUTOUT, /* Pixels whose filtered alpha is under the cutoff are dropped. */
    HI_ALPHA_BLEND,  /* Drawn over the opaque surfaces, farthest triangle first. */
} hi_alpha_mode;

typedef struct hi_material_desc {
    hi_color color;            /* Times vertex colour and texture. Zero is black. */
    double transparency;       /* 1 - alpha; times the vertex's and the texture's alpha. */
    const hi_texture *texture; /* May be NULL. */
    hi_alpha_mode alpha_mode;
    double alpha_cutoff; /* 0 means one half. */
    bool double_sided;
    bool unlit; /* Keeps its own colour whatever the light. */

    /* These show under HI_SHADE_PHONG and HI_SHADE_PBR only. */
    double specular;                    /* Strength of highlights, 0 to 1. */
    double shininess;                   /* Blinn-Phong exponent, 1 to 512; 0 means 32. */
    hi_color emissive;                  /* Added after lighting. */
    const hi_texture *emissive_texture; /* Times `emissive`; may be NULL. */
    bool casts_no_shadow;               /* Blended materials never cast one. */
    /* For HI_SHADE_PBR. NULL means a non-metal as glossy as `specular` and `shininess` say. */
    const hi_surface_desc *surface;
    uint64_t reserved[47];
} hi_material_desc;

typedef enum hi_primitive {
    HI_TRIANGLES = 0, /* Three indices each; counter-clockwise is the front. */
    HI_LINES,         /* Two indices each. Lines and points are unlit and depth-tested. */
    HI_POINTS,
} hi_primitive;

/* The primitives of a mesh that share a material. */
typedef struct hi_part_desc {
    const uint32_t *indices; /* NULL means 0, 1, 2, ... */
    size_t index_count;
    hi_primitive primitive;
    const hi_material *material; /* NULL means plain white. */
    double width;                /* Of lines and points, in pixels, up to 64; 0 means 1. */
    uint64_t reserved[4];
} hi_part_desc;

/* All parts of a mesh are rounded onto one grid of 2^30 steps across its longest side, so vertices
 * that coincide stay together. Positions must be finite. */
typedef struct hi_mesh_desc {
    size_t vertex_count;
    const double *positions; /* x, y, z. */
    const float *normals;    /* x, y, z; NULL lights each triangle by its own plane. */
    const float *uvs;        /* u, v; may be NULL. */
    const uint8_t *colors;   /* Red, green, blue, alpha; may be NULL. */
    const hi_part_desc *parts;
    size_t part_count;
    /* x, y, z toward rising u, then 1, or -1 where the texture is mirrored. They need normals. NULL
     * gives a normal map the axes that the texture has on each triangle. */
    const float *tangents;
    const float *more_uvs[HI_MAX_UV_SETS - 1]; /* Count up to the first NULL, and need `uvs`. */
    const hi_rig_desc *rig;                    /* A skin and morph targets; may be NULL. */
    uint64_t reserved[3];
} hi_mesh_desc;

/* At equal depth the node that was added first wins, then the earlier triangle of its mesh. */
typedef struct hi_node_desc {
    hi_node *parent;             /* NULL for a root. */
    const hi_mat4 *transform;    /* Affine, to the parent's space; NULL means the identity. */
    const hi_mesh *mesh;         /* May be NULL, and may be shared by many nodes. */
    const hi_material *material; /* If set, replaces the materials of the mesh. */
    uint64_t reserved[8];
} hi_node_desc;

HI_API hi_scene *hi_scene_create(hi_error *error);
/* Accepts NULL. */
HI_API void hi_scene_destroy(hi_scene *scene);

HI_API hi_texture *hi_scene_add_texture(hi_scene *scene, const hi_texture_desc *desc,
                                        hi_error *error);
HI_API hi_material *hi_scene_add_material(hi_scene *scene, const hi_material_desc *desc,
                                          hi_error *error);
HI_API hi_mesh *hi_scene_add_mesh(hi_scene *scene, const hi_mesh_desc *desc, hi_error *error);
HI_API hi_node *hi_scene_add_node(hi_scene *scene, const hi_node_desc *desc, hi_error *error);

/* A box around every node's mesh as now placed. Takes time in proportion to the nodes. */
HI_API hi_box hi_scene_bounds(const hi_scene *scene);
/* Counts every instance. */
HI_API uint64_t hi_scene_triangle_count(const hi_scene *scene);

/* Moves the node and all below it. A transform that is not finite hides them. */
HI_API void hi_node_set_transform(hi_node *node, const hi_mat4 *transform);
/* The product of the transforms from the root down to the node. */
HI_API hi_mat4 hi_node_world_transform(const hi_node *node);
/* NULL for a root. */
HI_API hi_node *hi_node_parent(const hi_node *node);

#endif
