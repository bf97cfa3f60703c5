/* The head-up display: what a frame cost, and why. */
#ifndef HITHER_APP_HUD_HUD_H
#define HITHER_APP_HUD_HUD_H

#include "app/camera/camera.h"
#include "app/hud/meter.h"
#include "app/hud/text.h"
#include "world/world.h"

/* Zero is a fresh HUD. The caller adds each frame to `history`. */
typedef struct hud {
    meter history;
    meter_summary summary; /* Renewed a few times a second, so that the digits can be read. */
    double summarised_at;
    double density; /* Pixels to a desktop unit, which keeps text legible; 0 counts as 1. */
    font *body, *headline;
} hud;

typedef struct hud_facts {
    hud_level level;
    hi_stats stats;
    frame_size size; /* As rendered, before any enlargement to the target. */
    const hi_renderer *renderer;
    hi_shade shade;
    const camera *camera;
    hi_vec3 upright;
    const char *mode; /* One word for what moves the camera. */
    bool inspecting;
    bool in_panels; /* Then one line in the strip that they leave free, at either level. */
    world_animation animation; /* Named, if there are any to choose from. */
} hud_facts;

/* Makes the fonts suit the target. Call it before drawing. */
bool hud_prepare(hud *display, const hi_target *target, hi_error *error);
/* Where the full HUD has no room, it keeps only the headline and the camera. */
void hud_draw(hud *display, const hi_target *target, const hud_facts *facts);
/* Forgets the frames so far, and the figures shown for them. */
void hud_restart(hud *display);
void hud_free(hud *display);

/* Along the top of a frame, where a world's panels leave room for the HUD. */
hi_rect hud_strip(const hi_target *target);

enum { HUD_ANIMATION_SIZE = 25 };
/* Its number and name, written into `text`; or "all" or "none". */
const char *hud_name_animation(const hi_animation_info *playing, char text[HUD_ANIMATION_SIZE]);

enum { HUD_LENGTH_SIZE = 7 };
/* As many digits as fit a column, up to three or the whole part. Returns `text`. */
const char *hud_format_length(double length, char text[HUD_LENGTH_SIZE]);

#endif
