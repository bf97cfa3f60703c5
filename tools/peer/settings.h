/* The comparison's own flags. All others are hither's, and go to its parser. */
#ifndef HITHER_PEER_SETTINGS_H
#define HITHER_PEER_SETTINGS_H

#include "app/cli/options.h"

typedef enum task { TASK_BOTH = 0, TASK_PICTURE, TASK_SPEED, TASK_ALONE, TASK_DIGESTS } task;

#define MAX_ROUNDS 99

typedef struct settings {
    options hither;
    task task;
    int32_t rounds;
    int32_t random_cameras; /* 0 follows the workload's path. */
    int32_t seed;
    int32_t torus_millions;
    const char *save; /* May be NULL. */
    frame_size picture_size, speed_size;
} settings;

/* Exits after --help and on bad usage. */
void settings_parse(int argc, char **argv, settings *parsed);

#endif
