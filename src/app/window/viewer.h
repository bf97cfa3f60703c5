/* All that the window knows, and the files that work on it:
 *
 *   window.c      a turn of the loop    actions.c     what keys, buttons and rows do
 *   frame.c       one frame             scenes.c      loading and switching scenes
 *   resolution.c  its render scale      offers.c      a model's cameras, animations, variants
 *   overlay.c     messages              steering*.c   cameras and time
 *   pages.h       the menu              settings.c    the picture and its cost
 *   input.c       events, and keys      light_keys.c  sun, environment, exposure
 *   mouse.c, gamepad.c                  capture.c     screenshots, recordings, printed flags
 */
#ifndef HITHER_APP_WINDOW_VIEWER_H
#define HITHER_APP_WINDOW_VIEWER_H

#include "app/camera/observer.h"
#include "app/files/browser.h"
#include "app/files/recent.h"
#include "app/hud/hud.h"
#include "app/menu/menu.h"
#include "app/pace/scaler.h"
#include "app/probe/probe.h"
#include "app/window/benchmark.h"
#include "app/window/display.h"
#include "app/window/gamepad.h"
#include "app/window/keys.h"
#include "app/window/loader.h"
#include "base/format.h"
#include "world/offers.h"

enum { SCALE_AUTOMATIC = 0 };

typedef struct recording {
    bool running;
    double started_at, first_time; /* On the clock, and in the scene. */
    camera_path path;
} recording;

/* In shares of the window, from its top left. It is the middle while the mouse is not in use. */
typedef struct pointer_place {
    double x, y;
} pointer_place;

#define POINTER_AT_CROSSHAIR ((pointer_place){0.5, 0.5})

typedef enum menu_page {
    PAGE_DEMOS,
    PAGE_OPEN,
    PAGE_RECENT,
    PAGE_MODEL,
    PAGE_SETTINGS,
    PAGE_FACTS,
    PAGE_BENCHMARK,
    PAGE_KEYS,
    PAGE_COUNT,
} menu_page;

typedef struct viewer {
    options options; /* Keys change these as if flags had been given. */
    options command_line;
    display *screen;
    hi_renderer *renderer;
    int32_t cores;

    double drew_at, next_frame_at; /* On the clock. The first is 0 after a pause. */

    scaler small;
    pacer pace;
    scale_percent chosen_scale; /* By key, or SCALE_AUTOMATIC. */
    double moves_until;         /* On the clock. After it the view counts as still. */
    bool stirred;               /* A camera was taken in hand since the last frame. */
    bool paced;                 /* The present frame has the pacer's scale. */

    loader loader;
    director set; /* Has no world until the first load ends. */
    char *scene;
    char *last_file; /* The latest scene that was no demo, or NULL. */
    size_t place;    /* Among the demos and, after them, that file. */
    double time;
    char *stepped_to;  /* The file that End last tried, or NULL. */
    load_log log;      /* Of the present scene. */
    double looks_at;   /* For a change to its file; on the clock. */
    double relight_at; /* When light that has turned is worked out anew; 0 if none has. */
    char chosen[OFFER_KINDS][24]; /* The numbers that options.choices point to, once chosen here. */
    shot take;                    /* The last frame. */

    pilot pilot;             /* Mirrors the scene's or the flags' camera until `steered`. */
    double taps[AXIS_COUNT]; /* Signed seconds left of a key press too short to be seen held. */
    pilot observer;
    camera before_inspection; /* Planes that followed the scene then do so again afterward. */
    inspector inspector;
    double stage; /* On its way to options.stage. */

    pointer_place pointer;
    double mouse_density; /* Pixels to each of its units; 0 before the first frame. */
    probe probe;

    gamepads pad;
    menu menu;
    hi_rect menu_button; /* Empty while it does not show. */
    double menu_button_until;
    browser browser;
    recent_files recent;
    benchmark benchmark;

    hud hud;
    recording recording;
    double notice_until;
    char notice[sizeof(hi_error)];

    int32_t preset; /* The last one chosen, or -1. */
    bool steered, is_dragging, drag_orbits, inspecting, steers_observer;
    bool paused, unlimited;
    bool reloads; /* The load under way is of the present scene. */
    bool notice_is_announced, restarts_statistics;
    bool has_switched; /* Away from the scene of the command line. */
    bool starts_bare;  /* The flags asked for a shading alone, so the HUD waits for its key. */
    bool wants_screenshot, wants_flags; /* Served with the next frame. */
    bool stale;                         /* The window no longer shows the truth. */
    bool quits;
} viewer;

/* What a key does; `direction` is -1 or 1. */
typedef void viewer_action(viewer *v, int32_t direction);

/* How long to wait before the next step. */
typedef struct viewer_rest {
    double seconds;
    bool ends_with_event;
} viewer_rest;

/* window.c. A viewer must not move, and must be closed even if it failed to open. */
exit_status viewer_open(viewer *v, const options *parsed, hi_error *error);
/* Reads the events, and draws a frame if one is needed. */
exit_status viewer_step(viewer *v, viewer_rest *rest, hi_error *error);
/* Saves a recording that is still running. */
void viewer_close(viewer *v);
/* False before the first scene, and during a benchmark. */
bool viewer_takes_input(const viewer *v);

/* actions.c. `act` is an action or an axis. */
void actions_perform(viewer *v, int32_t act, int32_t direction);
/* Closes the uppermost thing that is open. False if there is none. */
bool actions_back_out(viewer *v);

/* input.c */
void input_read_events(viewer *v);
void input_read_axes(viewer *v, double seconds, double controls[AXIS_COUNT]);

/* mouse.c */
void mouse_handle(viewer *v, const SDL_Event *event);
viewer_action mouse_toggle_capture;
/* False if it was not captured. */
bool mouse_let_go(void);

/* gamepad.c */
void gamepad_handle(viewer *v, const SDL_Event *event);
void gamepad_repeat(viewer *v);

/* pages.c. A click is in the frame's pixels. */
void pages_open(viewer *v, menu_page page);
void pages_steer(viewer *v, menu_move move);
void pages_leave_folder(viewer *v);
void pages_click(viewer *v, int32_t x, int32_t y);
void pages_draw(viewer *v, const hi_target *target);

/* benchmark.c. Takes over the result, once there is one. */
void benchmark_check(viewer *v);

/* frame.c. `period_ms` is the time since the frame before began. */
bool frame_show(viewer *v, double period_ms, hi_error *error);
hud_level frame_hud_level(const viewer *v);
/* It gives way to the menu and the probe. */
bool frame_shows_hud(const viewer *v);
void frame_restart_statistics(viewer *v);

/* resolution.c. Start for each new scene; choose before each frame, and record after it. */
void resolution_start(viewer *v);
scale_percent resolution_choose(viewer *v, double now);
void resolution_record(viewer *v, double work_ms);

/* overlay.c. A notice is a brief message in the window; an announcement also goes to stderr. */
PRINTF_LIKE(2, 3) void notify(viewer *v, const char *format, ...);
void announce(viewer *v, const char *message);
void overlay_draw(viewer *v, const hi_target *target);

/* scenes.c */
void scenes_open(viewer *v, const char *scene);
/* Takes over what the loader has finished. A failure leaves the present scene as it is. */
exit_status scenes_adopt(viewer *v, hi_error *error);
void scenes_name_window(const viewer *v);
/* Keeps the camera and the time. */
void scenes_reload(viewer *v);
/* Reloads the scene's file if that has changed. */
void scenes_watch(viewer *v, double now);
bool scenes_shows_file(const viewer *v);
viewer_action scenes_step, scenes_step_file;

/* offers.c. An index of SIZE_MAX stands for none. */
void offers_take(viewer *v, offer_kind kind, size_t index);
size_t offers_taken(const viewer *v, offer_kind kind);
viewer_action offers_step_animation;

/* light_keys.c */
typedef struct sun_angles {
    double bearing, height; /* Degrees. */
} sun_angles;

viewer_action light_turn_sun, light_raise_sun, light_turn_environment, light_expose;
sun_angles light_sun_angles(const viewer *v);
double light_environment_turn(const viewer *v);
/* Drops the light that was worked out before the sun or the environment turned, once they rest. */
void light_catch_up(viewer *v, bool at_once);

/* steering.c */
/* For a new scene, whose first shot is in `take`. */
void steering_start(viewer *v);
void steering_advance(viewer *v, const double controls[AXIS_COUNT], double seconds);
bool steering_shoot(viewer *v, hi_target target, hi_error *error);
bool steering_is_moving(const viewer *v);
/* The camera that movement goes to, taken off its tour. */
pilot *steering_grab(viewer *v);
const char *steering_mode(const viewer *v);
bool steering_has_tour(const viewer *v);
void steering_enter_inspector(viewer *v);
void steering_place_observer(viewer *v);

/* steering_keys.c */
viewer_action steer_reset, steer_frame_all, steer_orbit, steer_refit, steer_parallel, steer_preset,
    steer_inspect, steer_swap, steer_stage, steer_tour, steer_pause, steer_step;

/* steering_walk.c */
viewer_action steer_walk, steer_inside, steer_pivot, steer_speed;
/* What to tell one who sees a building as a closed shell; otherwise NULL. */
const char *steering_hint(viewer *v);

/* probing.c */
viewer_action probing_toggle;
/* These three return whether the probe is open, and so takes the input for itself. */
bool probing_steer(viewer *v, double controls[AXIS_COUNT], double seconds);
bool probing_click(viewer *v);
bool probing_close(viewer *v);
/* After the scene is drawn, and before the HUD. */
void probing_draw(viewer *v, const hi_target *window);

/* settings.c */
viewer_action set_shade, set_filter, set_shadows, set_antialias, set_isa, set_threads, set_scale,
    set_limiter, set_hud, set_lines;
extern const char *const extra_titles[EXTRA_COUNT], *const shadow_words[];
/* An index into shadow_words. */
int32_t shadow_kind_of(const hi_frame_desc *look);
void set_extra(viewer *v, extra id);
/* Steps through 0 to count - 1, and round again. */
int32_t cycle(int32_t value, int32_t direction, int32_t count);

/* capture.c */
void capture_screenshot(viewer *v, const hi_target *target);
void capture_flags(viewer *v);
void capture_path_key(viewer *v);
viewer_action capture_record;

#endif
