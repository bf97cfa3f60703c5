/* Drawing a scene into the caller's buffer.
 *
 * The same scene and hi_frame_desc give the same bits on every CPU, instruction set and number of
 * threads. A renderer is used by one thread at a time; several may work side by side.
 */
#ifndef HITHER_RENDER_H
#define HITHER_RENDER_H

#include <hither/scene.h>

typedef struct hi_renderer hi_renderer;
/* All in <hither/light.h>. */
typedef struct hi_light hi_light;
typedef struct hi_environment hi_environment;
typedef struct hi_bounce hi_bounce;

#define HI_MAX_FRAME_SIZE 8192
#define HI_MAX_THREADS 256
#define HI_MAX_POINT_LIGHTS 64
#define HI_MAX_OVERDRAW 9
#define HI_DEPTH_MARKS 5

typedef enum hi_isa {
    HI_ISA_BEST = 0,
    HI_ISA_SCALAR,
    HI_ISA_SSE4,
    HI_ISA_AVX2,
    HI_ISA_AVX512,
    HI_ISA_NEON,
    HI_ISA_WASM, /* WebAssembly's 128-bit SIMD. */
} hi_isa;

/* "best", "scalar", "sse4", "avx2", "avx512", "neon", "wasm"; NULL past the last. */
HI_API const char *hi_isa_name(hi_isa isa);
HI_API bool hi_isa_available(hi_isa isa);

typedef struct hi_renderer_desc {
    hi_isa isa;
    int32_t threads; /* The caller's included; 0 means all cores the process may use. */
    uint64_t reserved[8];
} hi_renderer_desc;

HI_API hi_renderer *hi_renderer_create(const hi_renderer_desc *desc, hi_error *error);
/* Accepts NULL. */
HI_API void hi_renderer_destroy(hi_renderer *renderer);
/* What the defaults came to. */
HI_API hi_isa hi_renderer_isa(const hi_renderer *renderer);
HI_API int32_t hi_renderer_threads(const hi_renderer *renderer);

typedef struct hi_target {
    void *pixels;          /* Native 32-bit words 0xAARRGGBB, top row first; any alignment. */
    size_t pitch;          /* Bytes from row to row; 0 means 4 * width. */
    int32_t width, height; /* From 1 to HI_MAX_FRAME_SIZE. */
    /* Optional: width * height values, which receive the depth. Greater is nearer:
     * 64 + 2^30 (1 - z / w) on a surface, and 0 where nothing was drawn. */
    int32_t *depth;
    uint64_t reserved[4];
} hi_target;

typedef enum hi_shade {
    HI_SHADE_GOURAUD = 0, /* Unlit x (0.25 + 0.75 max(0, normal . sun)), lit per vertex. */
    HI_SHADE_UNLIT,       /* Material colour x vertex colour x texture. */
    HI_SHADE_FLAT,        /* As gouraud, with each triangle's own normal. */
    HI_SHADE_PHONG,       /* Per pixel, with all of hi_lighting. */
    HI_SHADE_WIRE,        /* Edges, with hidden lines removed. */
    HI_SHADE_WIRE_ALL,    /* Edges, hidden ones too. */
    HI_SHADE_DEPTH,       /* Distance along the view: near is white, far is black. */
    HI_SHADE_NORMALS,     /* World normal / 2 + 1 / 2. */
    HI_SHADE_OVERDRAW,    /* How many triangles cover each pixel, as a heat map. */
    HI_SHADE_PBR,         /* Physically based: glTF's materials, in linear light. */
} hi_shade;

/* What HI_SHADE_OVERDRAW shows for a count; the same from HI_MAX_OVERDRAW on, and black below 1. */
HI_API hi_color hi_overdraw_color(int32_t count);

typedef enum hi_filter {
    HI_FILTER_BILINEAR = 0, /* OpenGL's LINEAR_MIPMAP_NEAREST. */
    HI_FILTER_NEAREST,      /* NEAREST, with no mip maps. */
    HI_FILTER_TRILINEAR,    /* LINEAR_MIPMAP_LINEAR. */
    HI_FILTER_ANISOTROPIC,  /* That, with several taps along a slanted footprint. */
} hi_filter;

/* What becomes of light that is brighter than white. */
typedef enum hi_tone {
    HI_TONE_NEUTRAL = 0, /* Khronos PBR Neutral. */
    HI_TONE_NONE,        /* Each channel is cut off. */
} hi_tone;

typedef enum hi_cull { HI_CULL_BY_MATERIAL = 0, HI_CULL_BACK, HI_CULL_NONE } hi_cull;

typedef struct hi_point_light {
    hi_vec3 position;
    hi_color color; /* Up to 4. */
    double range;   /* The light fades as (1 - (distance / range)^2)^2. */
    uint64_t reserved[4];
} hi_point_light;

/* Under HI_SHADE_PHONG, colours may go up to 4, and bright sums roll off softly. Under HI_SHADE_PBR
 * they are linear and unlimited, and a sun of 1 is pi lux. */
typedef struct hi_lighting {
    hi_color sun;
    hi_color sky_ambient, ground_ambient; /* On surfaces that face up, and down. */
    hi_color headlight;                   /* A light at the eye that does not fade. */
    const hi_point_light *points;
    size_t point_count; /* Up to HI_MAX_POINT_LIGHTS. */

    /* These show under HI_SHADE_PBR only. */
    const hi_light *lights;
    size_t light_count;                /* Together with `points`, up to HI_MAX_POINT_LIGHTS. */
    const hi_environment *environment; /* If set, it replaces the two ambient colours. */
    double environment_strength;       /* 0 means 1. */
    double environment_turn;           /* Degrees about the frame's `up`, counter-clockwise. */
    const hi_bounce
        *bounce; /* Within its box, it replaces the blurred light of the surroundings. */
    uint64_t reserved[2];
} hi_lighting;

/* A gradient by the height of each pixel's ray, in place of the plain background. */
typedef struct hi_sky {
    hi_color zenith, horizon, ground;
    hi_color sun_glow; /* Of the sun's disc and halo; black for none. */
    double stars;      /* Their brightness, 0 to 1. */
    uint64_t reserved[8];
} hi_sky;

/* Surfaces fade into `color` between two distances from the eye. A parallel view's matrix holds no
 * eye, so there they count from the near plane. */
typedef struct hi_fog {
    hi_color color;
    double start, end; /* No fog unless end > start. */
    uint64_t reserved[4];
} hi_fog;

/* Colours each triangle by what another camera does with it; see hi_fate_color. */
typedef struct hi_study {
    hi_mat4 view; /* The camera under study. */
    /* Draws only what lies inside its volume. Needed when hi_frame_desc.view includes that
     * camera's perspective step, which would bring back mirrored what lies behind its eye. */
    bool crop;
    uint64_t reserved[4];
} hi_study;

typedef enum hi_fate {
    HI_FATE_DRAWN = 0,
    HI_FATE_BACK_FACING,
    HI_FATE_OUTSIDE,
    HI_FATE_CLIPPED, /* The part that remains, which is also outlined. */
} hi_fate;

HI_API hi_color hi_fate_color(hi_fate fate);

/* Work that the renderer avoids. Switching any of it off changes no bit, only the time, so a later
 * release may ignore a bit whose shortcut it no longer takes. */
typedef enum hi_shortcut {
    HI_SHORTCUT_FRUSTUM = 1 << 0,      /* Skip clusters that lie outside the view. */
    HI_SHORTCUT_CONE = 1 << 1,         /* Skip clusters that face away. */
    HI_SHORTCUT_OCCLUSION = 1 << 2,    /* Draw front to back and skip hidden clusters. */
    HI_SHORTCUT_DEFERRAL = 1 << 3,     /* Transform a cluster only when a tile asks for it. */
    HI_SHORTCUT_TEXEL_WINDOW = 1 << 4, /* Pick a block's texels out of registers. */
    HI_SHORTCUT_SHADOW_CACHE = 1 << 5, /* Keep the shadows of casters that stand still. */
} hi_shortcut;

typedef struct hi_frame_desc {
    hi_target target;
    /* World to clip space: -w <= x, y <= w and 0 <= z <= w. <hither/view.h> builds these. */
    hi_mat4 view;
    /* Where the view lands; empty means the whole target. It may overhang the target. Nothing is
     * written outside it, so one call for each viewport puts several views into a frame. */
    hi_rect viewport;
    double depth_near, depth_far; /* The share of 0 to 1 that depth maps to; both 0 means all. */

    hi_shade shade;
    hi_filter filter;
    hi_cull cull;
    uint32_t disabled_shortcuts; /* hi_shortcut bits. */
    /* Draws over what the target holds, and behind it where target.depth says so. */
    bool overlay;
    bool transparent_background; /* Alpha 0 behind the scene; colours are then premultiplied. */
    bool hide_lines;             /* Leaves out the lines and points of meshes. */
    bool antialias;
    bool shadows; /* From the sun, under pbr, phong, gouraud and flat. */

    hi_vec3 sun_direction; /* Toward the sun; zero means (0.4, 0.8, 0.45). */
    hi_vec3 up;            /* For sky and ambient light; zero means (0, 1, 0). */
    hi_color background;
    const hi_lighting *lighting; /* NULL means a neutral studio light. */
    const hi_sky *sky;           /* May be NULL. */
    hi_fog fog;
    const hi_study *study; /* May be NULL. */

    /* These show under HI_SHADE_PBR only. Background, sky and fog colours are left as given. */
    double exposure; /* Multiplies all light; 0 means 1. */
    hi_tone tone;
    bool dither;          /* Hides the steps of slow gradients. */
    bool backdrop;        /* Shows the environment in place of sky and background. */
    double backdrop_blur; /* As a mirror of this roughness would, 0 to 1. */

    bool force_filter; /* `filter` holds even for textures that ask for `nearest`. */
    /* With `antialias`: edges are smoothed by their real coverage, not from the finished picture.
     */
    bool true_coverage;
    bool sharp_shadows; /* With `shadows`: those near the eye get a finer map. */

    /* These show under HI_SHADE_PBR only. */
    bool reflections;    /* Smooth surfaces in one level plane reflect the scene. */
    double mirror_level; /* That plane's height along `up`. */
    double bloom;        /* The share of the light above white that spreads around it, up to 1. */

    /* Under gouraud and flat: light from above and from the eye brightens what the sun does not
     * reach, and materials glow. */
    bool fill_light;
    /* Under HI_SHADE_DEPTH: the greys are spread over what is in view, not from plane to plane. */
    bool fit_depth;
    /* Under HI_SHADE_DEPTH and HI_SHADE_NORMALS, and with `study` under any shading but pbr: leaves
     * out shafts of light, which are blended, unlit or glowing, and mostly clear. Glass stays, as
     * a surface; without `study`, only where its alpha is over 1/16. */
    bool omit_haze;
    uint64_t reserved[25];
} hi_frame_desc;

/* Returns once every pixel stands in the target. After HI_ERROR_MEMORY the viewport's content is
 * unspecified and the renderer is still usable. */
HI_API hi_status hi_render(hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                           hi_error *error);

typedef enum hi_stage {
    HI_STAGE_SHADOW = 0, /* Drawing the shadow map. */
    HI_STAGE_CULL,       /* Composing matrices, culling and binning clusters. */
    HI_STAGE_TRANSFORM,  /* Vertices, clipping and the divide. */
    HI_STAGE_RASTER,     /* Occlusion, triangle set-up, coverage and depth. */
    HI_STAGE_SHADE,      /* Textures and light. */
    HI_STAGE_OUTPUT,     /* Background and writing the target. */
    HI_STAGE_BOUNCE,     /* Looking up bounced light. */
    HI_STAGE_MIRROR,     /* Drawing what the mirror reflects. */
    HI_STAGE_BLOOM,
    HI_STAGE_SMOOTH, /* Anti-aliasing. */
} hi_stage;

/* One lower-case word; NULL past the last stage. */
HI_API const char *hi_stage_name(hi_stage stage);

/* About the last frame. The counts are a funnel: scene = culled + hidden + back_facing + drawn. */
typedef struct hi_stats {
    double total_ms;
    double stage_ms[16];  /* By hi_stage: shares of the wall time, which sum to total_ms. */
    double serial_ms;     /* The part of total_ms spent outside the parallel phases. */
    uint64_t scene;       /* Triangles before any culling. */
    uint64_t culled;      /* In clusters outside the view. */
    uint64_t hidden;      /* In clusters behind what was already drawn. */
    uint64_t back_facing; /* Facing away, singly or in whole clusters. */
    uint64_t drawn;       /* Handed to the rasteriser. */
    uint64_t clipped;     /* Cut by a plane on the way. */
    /* With fit_depth: the distances along the view that are drawn 90, 70, 50, 30 and 10% white. In
     * a parallel view they count from the near plane. */
    float depth_marks[HI_DEPTH_MARKS];
    uint64_t reserved[5];
} hi_stats;

HI_API hi_stats hi_renderer_stats(const hi_renderer *renderer);

/* Where the renderer's own fixed-point matrix and divide put a point. */
typedef struct hi_projected {
    /* Bits 0 to 5: left of, right of, below, above, nearer than, beyond the volume. */
    uint32_t outcode;
    bool in_front; /* False at or behind the eye, where the rest is zero. */
    hi_vec3 ndc;   /* x and y from -1 to 1, y up; z from 0 (near) to 1 (far). */
    double pixel_x, pixel_y;
    uint64_t reserved[4];
} hi_projected;

HI_API hi_status hi_project_fixed(const hi_mat4 *view, hi_rect viewport, hi_vec3 point,
                                  hi_projected *result, hi_error *error);

#endif
