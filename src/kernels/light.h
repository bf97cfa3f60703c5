/* The kernels that work on finished pixels: light, shadow, fog, the sky and the diagnostic views.
 *
 * They run once for each visible pixel, whichever triangles it came from, and find its position
 * from its depth. */
#ifndef HITHER_KERNELS_LIGHT_H
#define HITHER_KERNELS_LIGHT_H

#include "kernels/compose.h"

#include <hither/render.h>

/* A world position relative to the eye, on a scale that puts the whole view volume within 2^29. */
typedef int32_t eye_coord;
#define EYE_BITS 29

/* An amount of light, Q12, up to 4 for one source. */
typedef int32_t light12;
#define LIGHT_BITS 12
#define LIGHT_ONE (1 << LIGHT_BITS)

/* Three 16-bit values as (x, y) and (z, 0). A colour is (blue, red) and (green, 0). */
typedef pair16 triple16[2];

/* (m . v + offset) >> 32. */
typedef struct linear_form {
    int32_t m[3];
    int64_t offset;
} linear_form;

/* A pixel's column and row go into linear forms shifted up by this much, beside its depth30. */
#define PIXEL_FORM_BITS 17

/* eye_coord = numerator * 2^30 / divisor. The divisor lies within (0, 2^30]. */
typedef struct unprojection {
    linear_form numerator[3], divisor;
} unprojection;

/* Divides by a length: shift up, or down if negative, to 15 bits, and multiply by a gain15. */
typedef struct scale_factor {
    int32_t mantissa, shift;
} scale_factor;

typedef struct point_light {
    eye_coord position[3];
    eye_coord range;
    scale_factor to_unit; /* Makes the range UNIT_ONE. */
    triple16 color;       /* light12. */
    pixel_rect reach;     /* No pixel outside it is lit. */
} point_light;

#define SHADOW_SIZE 2048
#define SHADOW_MARGIN 8 /* Texels at each side that no caster touches. */
#define SHADOW_TEXEL_BITS 8
#define SHADOW_DEPTH_SHIFT 16
/* depth30 >> SHADOW_DEPTH_SHIFT, toward the sun. */
typedef int16_t shadow_depth;

typedef struct shadow_lookup {
    const shadow_depth *map; /* NULL for no shadows. */
    /* From eye_coords to the map's column and row and to a shadow_depth, all Q(8 - coarseness). */
    linear_form to_map[3];
    int32_t coarseness;
    /* How far each of the three moves, Q8, along each unit14 axis of the surface's normal. Looking
     * up a point a little off the surface keeps it from shadowing itself. */
    triple16 along_normal[3];
} shadow_lookup;

typedef struct light_rig {
    unprojection to_eye;
    bool lit;                       /* False leaves only the fog. */
    bool plain;                     /* No highlights and no roll-off. */
    bool parallel;                  /* The eye is then always toward `to_viewer`. */
    triple16 to_viewer, to_sun, up; /* unit14. */
    triple16 sun, headlight;        /* light12, like the next two. */
    triple16 ambient, ambient_tilt; /* The ambient light is ambient + tilt * (normal . up). */
    shadow_lookup shadow;
    bool foggy;
    argb fog_color;
    eye_coord fog_start, fog_depth;
    scale_factor fog_to_unit;
    int32_t point_count;
    point_light points[HI_MAX_POINT_LIGHTS];
} light_rig;

/* What painting leaves for each pixel. */
typedef struct surface_planes {
    block *color, *normal_xy, *normal_z;
    block *glow; /* NULL where nothing glows. */
    block *depth;
} surface_planes;

typedef struct light_job {
    const light_rig *rig;
    const fragment *fragments;
    int32_t count;
    bool in_order; /* As in a paint_job. */
    surface_planes planes;
    int32_t left, top; /* Of the tile. */
    uint64_t points;   /* One bit for each point light that reaches the tile. */
} light_job;

/* Replaces each colour by the lit and fogged one; alpha stays. */
typedef void light_kernel(const light_job *job);

typedef struct sky_rig {
    linear_form ray[3];  /* A pixel's direction, with depth 0. */
    triple16 up, to_sun; /* unit14. */
    triple16 horizon, to_zenith, to_ground,
        glow; /* 0 to 255, Q4; the middle two are differences. */
    bool has_sun;
    int32_t stars;     /* 0 to 256. */
    int32_t star_bits; /* A star's cell is 2^star_bits unit14 steps wide. */
} sky_rig;

/* Fills the pixels of a tile that `taken` does not name. */
typedef void sky_kernel(const sky_rig *rig, const uint16_t taken[TILE_BLOCKS],
                        const pixel_rect *tile, block *colors);

/* Grey is 255 * d / (near_over_far + d * (1 - near_over_far)) for a depth d from 0 to 1. */
typedef void show_depth_kernel(const surface_planes *planes, ratio30 near_over_far);
typedef void show_normals_kernel(const surface_planes *planes, const uint16_t taken[TILE_BLOCKS]);
/* Writes a whole tile into the map. */
typedef void export_shadow_kernel(const block *depth, shadow_depth *map);

#endif
