/* The kernels of physically based lighting. Light is linear, and already multiplied by the
 * exposure; an amount of 1 is white. */
#ifndef HITHER_KERNELS_LIGHT_PBR_PBR_H
#define HITHER_KERNELS_LIGHT_PBR_PBR_H

#include "kernels/light/pbr/effects.h"
#include "kernels/paint/surface.h"
#include "scene/environment.h"

/* gain * 2^exponent, with the gain from 1/2 to 1. Both halves of each are the same. */
typedef struct magnitude {
    pair16 gain, exponent;
} magnitude;

typedef struct distant_light {
    triple16 to_light; /* unit14. */
    triple16 color;    /* gain15. */
    magnitude strength;
} distant_light;

/* Lengths are in eye_coords. */
typedef struct pbr_lamp {
    triple16 color;
    magnitude strength; /* If it is physical, at a distance of 1. */
    magnitude per_squared_range;
    bool is_physical; /* Or else it fades as under phong. */
    bool is_spot;
    triple16 from_axis;         /* unit14, against the way that it shines. */
    scale_factor to_outer_cone; /* Makes the gap between the axis and the cone's rim UNIT_ONE. */
    magnitude per_penumbra;     /* In squares of that. */
} pbr_lamp;

/* A block of such pixels is plain, and its little metal counts as none. */
#define MOST_PLAIN_METAL (GAIN_ONE / 16)
#define LEAST_PLAIN_ROUGHNESS (GAIN_ONE / 4)

/* 1, x, y, z, x y, y z, z x, x^2 - z^2, y^2 - z^2. */
#define HARMONICS 9

typedef struct surroundings {
    bool shine;
    triple16 harmonics[HARMONICS]; /* Q12. */
    const environment_maps *maps;  /* May be NULL. */
    triple16 to_maps[3];           /* The rows of a rotation, Q15. */
    /* One in the harmonics and the maps is gain * 2^exponent. */
    gain15 gain;
    int32_t exponent;
    int32_t headroom; /* How often the harmonics may be doubled before their sum could overflow. */
} surroundings;

#define LEAST_SURROUNDINGS_EXPONENT (-16)
#define MOST_SURROUNDINGS_EXPONENT 12

typedef struct bounce_rig {
    const bounce_cell *cells; /* NULL for none. Along x, then y, then z. */
    int32_t size[3];
    /* A place among the cells is at_eye + eye_coord * per_coord. */
    int32_t at_eye[3], per_coord;
    unit14 up[3];
    depth30 depth_at_infinity; /* Negated. */
    /* Surfaces take these in place of the frame's own. Their unit may be larger. */
    surroundings around;
    gain15 cells_gain, maps_gain;
} bounce_rig;

/* Fills in the listed blocks of `output`. */
typedef void look_up_bounce_kernel(const light_rig *rig, const bounce_rig *bounce,
                                   const pixel_list *pixels, const surface_planes *planes,
                                   bounce_block *output);

typedef struct display_curve {
    bool is_neutral, dithers;
} display_curve;

typedef struct pbr_rig {
    surroundings around;
    bounce_rig bounce;
    display_curve curve;
    magnitude exposure; /* For emission; the lights have it in them. */
    bool has_sun;
    distant_light sun;
    int32_t distant_count;
    distant_light distant[HI_MAX_POINT_LIGHTS + 1];
    pbr_lamp lamps[HI_MAX_POINT_LIGHTS]; /* One for each of the light_rig's points. */
    const mirror_rig *mirror;            /* May be NULL. */
    glare_map *glare;                    /* May be NULL. */
} pbr_rig;

/* As the light kernel. Only pixels that are in order keep their alpha; the others are opaque. */
typedef void light_pbr_kernel(const light_rig *rig, const pbr_rig *pbr, uint64_t points,
                              const pixel_list *pixels, const surface_planes *planes,
                              const surface_store *surfaces);

typedef struct backdrop_rig {
    ray_fan rays;
    gain15 roughness;
} backdrop_rig;

/* The surroundings must have maps. */
typedef void backdrop_kernel(const backdrop_rig *rig, const pbr_rig *pbr, const pixel_list *pixels,
                             block *colors);

#endif
