/* The kernels that work on finished pixels: light, shadow, fog, the sky and the diagnostic views.
 *
 * They run once for each visible block, whichever triangles it came from, and find the positions of
 * its pixels from their depths. */
#ifndef HITHER_KERNELS_LIGHT_LIGHT_H
#define HITHER_KERNELS_LIGHT_LIGHT_H

#include "kernels/post/post.h"
#include "scene/material.h"

#include <hither/render.h>

/* A world position relative to the eye, on a scale that puts the whole view volume within 2^27. */
typedef int32_t eye_coord;
#define EYE_BITS 27

/* An amount of light, Q12, up to 4 for one source. */
#define LIGHT_ONE (1 << 12)

/* A finished channel before rounding: 0 to 255 in Q4, which is as good as an amount of light. */
#define BRIGHTNESS_WHITE (255 << 4)

/* x, y and z, or red, green and blue, each in both halves of its word. */
typedef pair16 triple16[3];

/* A linear function of a pixel's column, row and depth, whose values fit 32 bits. */
typedef struct pixel_form {
    int64_t at_corner, per_column, per_row; /* Q16. */
    int32_t per_depth;                      /* Q29. */
} pixel_form;
#define FORM_BITS 16
#define FORM_DEPTH_BITS 29

/* Any coordinate of a pixel's point is one form over another. The divisor is the same for all, so
 * it is inverted once, into a remoteness that reaches 2^29 to 2^30 at the far plane. A coordinate
 * is then numerator * remoteness / 2^32. */
typedef struct unprojection {
    /* The forms take (depth - base) << up, which has 31 bits whatever the depth range. */
    depth30 depth_base;
    int32_t depth_up;
    pixel_form divisor;
    int32_t remoteness_down; /* remoteness = 2^(60 - this) / divisor. */
    pixel_form numerator[3]; /* For eye_coords. */
} unprojection;

/* Takes a length of up to `limit` to 15 bits by a power of two, and then by a gain15. */
typedef struct scale_factor {
    int32_t limit, power;
    gain15 gain;
} scale_factor;

typedef struct point_light {
    eye_coord position[3];
    int32_t down;         /* Shifting down by this leaves the range at most 15 bits. */
    scale_factor to_unit; /* Then makes the range UNIT_ONE. */
    triple16 color;
    pixel_rect reach; /* No pixel outside it is lit. */
} point_light;

/* Its share of a colour is (least + to_share(distance - start)) / UNIT_ONE. */
typedef struct fog_ramp {
    triple16 color; /* Brightness. */
    int32_t down;   /* Shifts eye_coords into the 15 bits that `start` counts in. */
    int32_t start;
    unit14 least;
    scale_factor to_share;
} fog_ramp;

#define SHADOW_SIZE 2048
/* Rows a power of two apart would all fall into the same few cache sets. */
#define SHADOW_STRIDE (SHADOW_SIZE + 32)
#define SHADOW_MARGIN 8 /* Texels at each side that no caster touches. */
#define SHADOW_TEXEL_BITS 8
/* The finer map's middle keeps to steps of so many texels, so it reaches this far from the eye. */
#define FINE_SHADOW_STRIDE (SHADOW_SIZE / 8)
#define FINE_SHADOW_REACH ((SHADOW_SIZE - FINE_SHADOW_STRIDE) / 2 - 2 * SHADOW_MARGIN)
#define SHADOW_DEPTH_SHIFT 16
/* depth30 >> SHADOW_DEPTH_SHIFT, toward the sun. */
typedef int16_t shadow_depth;

/* Each level of the bounds cuts the map into cells, twice as wide as the level before. An entry
 * holds for BOUNDS_CELLS by BOUNDS_CELLS from its own: the inverse of the least depth, and the
 * greatest. All levels have the room and the row length of the first. */
#define BOUNDS_LEVELS 5
#define BOUNDS_CELL_BITS 2
#define BOUNDS_CELLS 4
#define BOUNDS_SIDE (SHADOW_SIZE >> BOUNDS_CELL_BITS)

typedef struct shadow_lookup {
    const shadow_depth *map; /* NULL for no shadows. */
    const pair16 *bounds;    /* May be NULL. */
    /* The map's column and row and a shadow_depth, all Q(8 - coarseness): numerators, and what is
     * added to the coordinates that those give. */
    pixel_form to_map[3];
    int32_t at_eye[3];
    int32_t coarseness;
    /* How far each coordinate moves, Q8, along the surface's normal, paired as a painted normal is:
     * (x, y) and (z, 0). Looking up a point a little off the surface keeps it from shadowing
     * itself. */
    pair16 along_normal[3][2];
    int32_t slack[3];  /* The most that this and rounding can move each. */
    shadow_depth deep; /* A caster that is this much nearer the sun is some other surface. */
} shadow_lookup;

/* A direction for each pixel. */
typedef struct ray_fan {
    pixel_form along[3]; /* ratio30, and shorter than 1. */
    bool is_coarse;      /* The directions are not near enough to linear within a block. */
} ray_fan;

typedef struct light_rig {
    unprojection to_eye;
    ray_fan to_viewer;
    bool lit;   /* False leaves only the fog. */
    bool plain; /* No highlights and no roll-off. */
    bool foggy, has_headlight;
    triple16 to_sun, up; /* unit14. */
    triple16 sun, headlight;
    triple16 ambient, ambient_tilt;    /* The ambient light is ambient + tilt * (normal . up). */
    shadow_lookup shadow, fine_shadow; /* The second has a map only if the first does. */
    fog_ramp fog;
    int32_t point_count;
    point_light points[HI_MAX_POINT_LIGHTS];
} light_rig;

/* What painting leaves for each pixel. */
typedef struct surface_planes {
    block *color, *normal_xy, *normal_z;
    block *glow; /* NULL where nothing glows. */
    block *depth;
    specular16 specular_bits; /* All that were painted, or-ed together. */
} surface_planes;

/* Some pixels of one tile. */
typedef struct pixel_list {
    const fragment *fragments; /* MAX_LANES more must be readable. */
    int32_t count;
    bool in_order;     /* As in a fragment_list. */
    int32_t left, top; /* Of the tile. */
    bool are_samples;  /* Their pixels' centres have given their glare already. */
} pixel_list;

/* Replaces each colour by the lit and fogged one; alpha stays. `points` has one bit for each point
 * light that reaches the tile. */
typedef void light_kernel(const light_rig *rig, uint64_t points, const pixel_list *pixels,
                          const surface_planes *planes);

typedef struct sky_rig {
    ray_fan rays;
    triple16 up, to_sun;           /* unit14. */
    triple16 horizon, glow;        /* Brightness. */
    triple16 to_zenith, to_ground; /* Differences from the horizon. */
    bool has_sun;
    gain15 stars;
    int32_t star_bits; /* A star's cell is 2^star_bits unit14 steps wide. */
} sky_rig;

typedef void sky_kernel(const sky_rig *rig, const pixel_list *pixels, block *colors);

/* Grey is 255 * d / (near_over_far + d * (1 - near_over_far)) for a depth d from 0 to 1. */
typedef void show_depth_kernel(const surface_planes *planes, ratio30 near_over_far);
typedef void show_normals_kernel(const surface_planes *planes,
                                 const block_pixels taken[TILE_BLOCKS]);
/* Writes a whole tile into the map, keeping whatever is nearer in `under` unless that is NULL. */
typedef void export_shadow_kernel(const block *depth, const shadow_depth *under, shadow_depth *map);

#endif
