/* The light that a world asks for under HI_SHADE_PBR. */
#ifndef HITHER_WORLD_PHYSICAL_H
#define HITHER_WORLD_PHYSICAL_H

#include "io/image/radiance.h"

#include <hither/light.h>

#define MOST_EXPOSURE_STOPS 40

typedef enum environment_kind {
    ENVIRONMENT_NONE = 0,
    ENVIRONMENT_STUDIO,
    ENVIRONMENT_SKY,
    ENVIRONMENT_PICTURE,
    ENVIRONMENT_AMBIENT, /* The lighting's two ambient colours. */
} environment_kind;

/* For the kinds before ENVIRONMENT_PICTURE, and for each hi_tone. Both end with NULL. */
extern const char *const environment_words[], *const tone_words[];

/* What of the environment is replaced by the scene itself, as seen from one point. */
typedef enum capture_use { CAPTURE_NONE = 0, CAPTURE_REFLECTIONS, CAPTURE_LIGHT } capture_use;

typedef struct physical_light {
    hi_lighting lighting; /* All but its environment, which takes time to build. */
    environment_kind environment;
    radiance_image picture; /* For ENVIRONMENT_PICTURE. */
    hi_sky sky;             /* For ENVIRONMENT_SKY: the scene's own, or else a clear day's. */
    hi_bounce_desc bounce;  /* Its box, strength, fill and probes. */
    /* A bit for each of the lighting's points, and lights, that bounced light takes the place of.
     */
    uint64_t baked_points, baked_lights;
    capture_use capture;
    hi_vec3 capture_at;

    /* For a model file, whose author chose no exposure; else 1. */
    double metered_exposure;
    double metered_lights; /* Brings its own lights to the level of the studio. */
    double fill;           /* The share of sun and studio that is kept beside its own lights. */
} physical_light;

/* A sun and the studio. */
physical_light physical_studio(void);
double physical_luminance(hi_color linear);
/* The luminance of a picture, averaged over all directions. */
double physical_picture_level(const radiance_image *picture);
/* 2 to that power, with the same bits everywhere. */
double physical_stops_factor(double stops);

static inline hi_color color_scaled(hi_color color, double gain)
{
    return (hi_color){color.r * gain, color.g * gain, color.b * gain};
}

#endif
