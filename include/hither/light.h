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

typedef struct hi_capture_desc {
    /* Its lighting, which must be set, sky, fog, shadows and exposure count; its view does not. */
    const hi_frame_desc *frame;
    hi_vec3 at;
    /* Only reflections show the scene, and matte surfaces stay lit as they were. Bounced light
     * implies it. */
    bool keep_light;
    uint64_t reserved[8];
} hi_capture_desc;

/* The scene as seen from a point, up to 8 times white, to take the place of that lighting's
 * environment with the same strength and turn. */
HI_API hi_environment *hi_environment_capture(hi_renderer *renderer, const hi_scene *scene,
                                              const hi_capture_desc *desc, hi_error *error);

/* Accepts NULL. */
HI_API void hi_environment_destroy(hi_environment *environment);

#define HI_MAX_BOUNCE_PROBES 8000000

typedef struct hi_bounce_desc {
    /* Its sun and its surroundings bounce. Its point and spot lights are baked whole, with soft
     * shadows and without highlights, so frames should leave those out. */
    const hi_lighting *lighting;
    hi_vec3 sun_direction, up; /* As in hi_frame_desc. */
    hi_box box;                /* The part that matters; all zero means all that stands still. */
    double strength;           /* Multiplies what surfaces reflect; 0 means 1. */
    /* The share of the surroundings' light that each unit of open space lets in, as if it could
     * pass through walls. It keeps closed rooms from being black. */
    double fill;
    int32_t probes;  /* At most this many points hold the light; 0 means 400,000. */
    int32_t threads; /* That share the work, as in hi_renderer_desc. */
    uint64_t reserved[8];
} hi_bounce_desc;

/* Ambient occlusion and bounced light, for hi_lighting. Nodes that have been moved since they were
 * added, or that have a pose, receive it but take no part in it. Like an environment, it belongs
 * to no scene and never changes. All of it follows a frame's exposure and the strength of its
 * surroundings; any other change of light needs a new one. */
HI_API hi_bounce *hi_bounce_create(const hi_scene *scene, const hi_bounce_desc *desc,
                                   hi_error *error);
/* Accepts NULL. */
HI_API void hi_bounce_destroy(hi_bounce *bounce);
/* How bright it is around a point, where the open surroundings are 1. It changes smoothly, and so
 * can set an exposure. */
HI_API double hi_bounce_level(const hi_bounce *bounce, hi_vec3 point);

#endif
