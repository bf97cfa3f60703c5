/* What HI_SHADE_PBR lights with, besides the sun of hi_lighting. Colours here are linear. */
#ifndef HITHER_LIGHT_H
#define HITHER_LIGHT_H

#include <hither/render.h>

typedef enum hi_light_kind {
    HI_LIGHT_POINT = 0,
    HI_LIGHT_SPOT,
    HI_LIGHT_DIRECTIONAL,
} hi_light_kind;

/* As in glTF's KHR_lights_punctual. None casts a shadow. */
struct hi_light {
    hi_light_kind kind;
    hi_color color;
    double intensity;  /* Candela; lux if directional. Pi lux make a white surface 1. */
    hi_vec3 position;  /* Not for a directional light. */
    hi_vec3 direction; /* In which it shines; not for a point light. */
    double range;      /* Where it has faded out; 0 means nowhere. */
    /* A spot fades between these angles from its axis, in degrees up to 90. */
    double inner_angle, outer_angle;
    uint64_t reserved[8];
};

#define HI_MAX_ENVIRONMENT_WIDTH 16384

/* With neither a picture nor a sky, the environment is a built-in photographic studio. */
typedef struct hi_environment_desc {
    /* An equirectangular picture: three values a pixel, top row first. With y up, its middle
     * column lies along +x, and the one three quarters across along +z. A value
     * that is negative or not finite is refused. */
    const float *rgb;
    int32_t width, height;
    const hi_sky *sky;     /* Its gradient and halo; the sun itself is hi_lighting's. */
    hi_vec3 sun_direction; /* For the sky, with y up; zero as in hi_frame_desc. */
    int32_t threads;       /* That share the work, as in hi_renderer_desc. */
    uint64_t reserved[8];
} hi_environment_desc;

/* Light from all around, blurred ahead of time for every roughness. It belongs to no scene, never
 * changes, and may light any number of frames at once. `desc` may be NULL. */
HI_API hi_environment *hi_environment_create(const hi_environment_desc *desc, hi_error *error);
/* Accepts NULL. */
HI_API void hi_environment_destroy(hi_environment *environment);

#endif
