/* The one table of keys, from which input, the menu, --help and the manual all work. */
#ifndef HITHER_APP_WINDOW_KEYS_H
#define HITHER_APP_WINDOW_KEYS_H

#include "app/camera/pilot.h"
#include "world/extras.h"

/* The values below AXIS_COUNT are the pilot's axes, which act for as long as a key is held. */
typedef enum action {
    ACTION_NONE = AXIS_COUNT,
    ACTION_RESET,
    ACTION_FRAME_ALL,
    ACTION_ORBIT,
    ACTION_WALK,
    ACTION_INSIDE,
    ACTION_PIVOT,
    ACTION_SPEED,
    ACTION_CAPTURE,
    ACTION_REFIT,
    ACTION_PARALLEL,
    ACTION_PRESET,
    ACTION_INSPECT,
    ACTION_SWAP_CAMERA,
    ACTION_STAGE,
    ACTION_PROBE,
    ACTION_TOUR,
    ACTION_PAUSE,
    ACTION_STEP,
    ACTION_ANIMATION,
    ACTION_SCENE,
    ACTION_FILE,
    ACTION_SUN_TURN,
    ACTION_SUN_RISE,
    ACTION_ENVIRONMENT,
    ACTION_EXPOSURE,
    ACTION_LINES,
    ACTION_SHADE,
    ACTION_FILTER,
    ACTION_SHADOWS,
    ACTION_ANTIALIAS,
    ACTION_ISA,
    ACTION_THREADS,
    ACTION_SCALE,
    ACTION_LIMITER,
    ACTION_HUD,
    ACTION_HELP,
    ACTION_MENU,
    ACTION_PRINT_VIEW,
    ACTION_RECORD,
    ACTION_FULLSCREEN,
    ACTION_SCREENSHOT,
    ACTION_ESCAPE,
    ACTION_QUIT,
    ACTION_EXTRAS, /* The first of one for each extra. */
} action;

typedef struct key_binding {
    const char *keys; /* NULL makes the row a heading. */
    const char *help;
    int32_t action;     /* An action or an axis. */
    int32_t less, more; /* SDL scancodes, for the directions -1 and +1; 0 for none. */
} key_binding;

extern const key_binding key_bindings[];
extern const size_t key_binding_count;

/* NULL if the action has none. */
const char *keys_for(int32_t act);

#endif
