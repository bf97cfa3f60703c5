/* Camera paths: keys in time, and a smooth curve through every one of them. */
#ifndef HITHER_IO_CAMERA_PATH_H
#define HITHER_IO_CAMERA_PATH_H

#include "io/text/text.h"

#include <hither/math.h>

typedef struct camera_key {
    double time;
    hi_vec3 eye, at;
    hi_vec3 up; /* Zero if not given. */
    double fov; /* 0 if not given. */
} camera_key;

/* Zero is an empty path. Times rise strictly. */
typedef struct camera_path {
    camera_key *keys;
    size_t count, capacity;
} camera_path;

bool camera_path_read(const char *file, camera_path *path, hi_error *error);
/* The same, from text in memory. `name` is for the error. */
bool camera_path_parse(const char *name, text_span content, camera_path *path, hi_error *error);
bool camera_path_write(const char *file, const camera_path *path, hi_error *error);
bool camera_path_append(camera_path *path, camera_key key, hi_error *error);
void camera_path_free(camera_path *path);

/* The path must have a key. Before the first key and after the last, the camera stands still. */
camera_key camera_path_at(const camera_path *path, double time);
/* The time of frame `index` of `count`, evenly spaced from the first key to the last. */
double camera_path_frame_time(const camera_path *path, int32_t index, int32_t count);

#endif
