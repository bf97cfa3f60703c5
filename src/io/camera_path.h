/* Camera paths: keys in time, and a smooth curve through every one of them. */
#ifndef HITHER_IO_CAMERA_PATH_H
#define HITHER_IO_CAMERA_PATH_H

#include "io/text/text.h"

#include <hither/math.h>

typedef enum lens_part {
    LENS_NEAR,
    LENS_FAR,
    LENS_ORTHO,   /* The height of a parallel view. */
    LENS_WINDOW,  /* Left, right, bottom and top; in perspective, at distance 1. */
    LENS_OBLIQUE, /* Ratio and degrees. */
    LENS_PART_COUNT,
} lens_part;

/* What is unstated is left to the scene's camera. A plane that is off fits the scene. */
typedef enum lens_state { LENS_UNSTATED = 0, LENS_OFF, LENS_SET } lens_state;

enum { LENS_NUMBERS = 4 };

typedef struct lens_setting {
    lens_state state;
    double numbers[LENS_NUMBERS]; /* Those not in use are 0. */
} lens_setting;

/* Along a path, a part that is stated once stays stated. */
typedef struct camera_lens {
    lens_setting parts[LENS_PART_COUNT];
} camera_lens;

bool lens_settings_agree(const lens_setting *a, const lens_setting *b);

typedef struct camera_key {
    double time;
    hi_vec3 eye, at;
    hi_vec3 up; /* Zero if not given. */
    double fov; /* 0 if not given. */
    camera_lens lens;
    bool is_cut; /* The camera waits at the key before, and then jumps here. */
} camera_key;

/* Zero is an empty path. Times rise strictly. */
typedef struct camera_path {
    camera_key *keys;
    size_t count, capacity;
} camera_path;

bool camera_path_read(const char *file, camera_path *path, hi_error *error);
/* The same, from text in memory. `name` is for the error. */
bool camera_path_parse(const char *name, text_span content, camera_path *path, hi_error *error);
/* In the oldest version of the format that can hold it. */
bool camera_path_write(const char *file, const camera_path *path, hi_error *error);
bool camera_path_append(camera_path *path, camera_key key, hi_error *error);
void camera_path_free(camera_path *path);
/* For a recording, whose keys lie close together: makes a cut of each sudden step. */
void camera_path_cut_at_jumps(camera_path *path);

/* The path must have a key. Before the first key and after the last, the camera stands still. */
camera_key camera_path_at(const camera_path *path, double time);
/* The time of frame `index` of `count`, evenly spaced from the first key to the last. */
double camera_path_frame_time(const camera_path *path, int32_t index, int32_t count);

#endif
