/* The built-in suite: its scenes and the digests of their frames, from data/suite.txt. */
#ifndef HITHER_APP_BENCH_SUITE_H
#define HITHER_APP_BENCH_SUITE_H

#include "app/bench/digest.h"
#include "app/cli/options.h"

/* It rises when the scenes change. A report that does not state it is of the first. */
#define SUITE_NUMBER 2
#define SUITE_SIZE ((frame_size){1920, 1080})
#define SUITE_FRAMES 60
#define SUITE_PASSES 3
#define SUITE_MAX_SCENES 16

typedef struct suite_scene {
    char name[32];
    digest pixels;
} suite_scene;

typedef struct bench_suite {
    suite_scene scenes[SUITE_MAX_SCENES];
    size_t count;
} bench_suite;

bench_suite suite_builtin(void);
/* NULL if the suite has no such scene. */
const suite_scene *suite_find(const bench_suite *suite, const char *name);
/* The name of a given flag that makes the frames differ from the recorded ones; NULL if none. */
const char *suite_departure(const options *parsed);

#endif
