/* The command line, parsed and checked. Every command starts from one of these. */
#ifndef HITHER_APP_CLI_OPTIONS_H
#define HITHER_APP_CLI_OPTIONS_H

#include "app/cli/report.h"
#include "world/world.h"

#include <hither/hither.h>
#include <hither/view.h>

typedef enum command {
    COMMAND_WINDOW = 0,
    COMMAND_RENDER,
    COMMAND_BENCH,
    COMMAND_EXPLAIN,
    COMMAND_LIST,
} command;

/* clang-format off */
typedef enum flag {
    FLAG_EYE, FLAG_AT, FLAG_LOOK, FLAG_UP, FLAG_FOV, FLAG_NEAR, FLAG_FAR, FLAG_FRUSTUM, FLAG_ORTHO,
    FLAG_BOX, FLAG_OBLIQUE, FLAG_PRESET, FLAG_PATH, FLAG_TIME,

    FLAG_VRP, FLAG_VPN, FLAG_VUP, FLAG_PRP, FLAG_VIEW_WINDOW, FLAG_FRONT, FLAG_BACK, FLAG_PARALLEL,

    FLAG_SIZE, FLAG_SHADE, FLAG_FILTER, FLAG_CULL, FLAG_LIGHT, FLAG_BACKGROUND, FLAG_HUD,
    FLAG_LINES, FLAG_HIDDEN_LINES, FLAG_ISA, FLAG_THREADS, FLAG_NO_SHORTCUT,

    FLAG_EFFECTS, FLAG_SHADOWS, FLAG_SHARP_SHADOWS, FLAG_AA,
    /* One for each extra, in their order. */
    FLAG_BOUNCE, FLAG_REFLECTIONS, FLAG_BLOOM, FLAG_DITHER, FLAG_GROUND, FLAG_GRID,

    FLAG_SUN, FLAG_ENVIRONMENT, FLAG_ENVIRONMENT_TURN, FLAG_BACKDROP, FLAG_LIGHTS, FLAG_EXPOSURE,
    FLAG_TONE,

    FLAG_ANIMATION, FLAG_VARIANT, FLAG_MODEL_CAMERA,

    FLAG_INSPECT, FLAG_STAGE, FLAG_OBSERVER, FLAG_OBSERVER_AT,

    FLAG_OUTPUT, FLAG_FRAMES, FLAG_RANGE, FLAG_TRANSPARENT, FLAG_LIMIT, FLAG_TARGET_FPS,
    FLAG_CAMERA, FLAG_FULLSCREEN, FLAG_PROBE, FLAG_POINT,

    FLAG_JSON, FLAG_HASH, FLAG_CSV, FLAG_PLOT, FLAG_COMPARE, FLAG_TOLERANCE, FLAG_VERIFY,
    FLAG_PASSES, FLAG_BENCH_WINDOW,

    FLAG_HELP, FLAG_VERSION,
    FLAG_COUNT,
} flag;
/* clang-format on */

#define FLAG_FOR(an_extra) (FLAG_BOUNCE + (an_extra))

typedef enum hud_level { HUD_OFF = 0, HUD_COMPACT, HUD_FULL } hud_level;

typedef enum camera_mode { CAMERA_FLY = 0, CAMERA_ORBIT, CAMERA_WALK } camera_mode;

/* Counted from the top left. */
typedef struct pixel_place {
    int32_t x, y;
} pixel_place;

typedef struct frame_size {
    int32_t width, height;
} frame_size;

#define OPTIONS_MAX_LIST 16

/* A field means something only where its flag is `given`, unless a default is named here. */
typedef struct options {
    command command;
    char *const *scenes; /* Points into argv. */
    size_t scene_count;
    bool given[FLAG_COUNT]; /* Also the value of each flag that takes none, such as --json. */

    hi_vec3 eye, at, look, up;
    double fov, near, far, ortho, time;
    hi_window frustum, box;
    double oblique_ratio, oblique_degrees;
    hi_preset preset;
    const char *path;

    hi_vec3 vrp, vpn, vup, prp;
    hi_window view_window;
    double front, back;

    /* Each list holds at least one entry, and more only under bench. */
    frame_size sizes[OPTIONS_MAX_LIST]; /* 1920x1080 under bench, else 1280x720. */
    hi_isa isas[OPTIONS_MAX_LIST];      /* HI_ISA_BEST. */
    int32_t threads[OPTIONS_MAX_LIST];  /* 0: all cores. */
    size_t size_count, isa_count, thread_count;

    hi_shade shade;
    hi_filter filter;
    hi_cull cull;
    hi_vec3 light;
    hi_color background;
    bool effects, shadows, sharp_shadows, extras[EXTRA_COUNT], lines, hidden_lines;
    smoothing smoothing;
    hud_level hud;
    uint32_t disabled_shortcuts;

    double sun_lux, environment_turn, exposure_stops;
    const char *environment; /* A word or a file; see options_environment_kind. */
    double backdrop_blur;
    hi_tone tone;
    bool backdrop, lights;

    world_choices choices; /* Each name is NULL unless given. */

    double stage;
    hi_vec3 observer, observer_at;

    const char *output;
    int32_t frames;
    int32_t range_first, range_last; /* Both included, counted from 0. */
    int32_t limit;                   /* Frames a second in the window; 0 for no limit. */
    double target_fps;               /* 0 never lowers the resolution. */
    camera_mode camera;
    pixel_place probe;
    hi_vec3 point;

    const char *csv, *plot, *compare;
    double tolerance; /* Percent; 10. */
    int32_t passes;
} options;

/* The words that the flags take. */
const char *options_shade_name(hi_shade shade);
const char *options_filter_name(hi_filter filter);
const char *options_tone_name(hi_tone tone);
environment_kind options_environment_kind(const options *parsed);

#endif
