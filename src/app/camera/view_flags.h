/* From view flags to a camera. */
#ifndef HITHER_APP_CAMERA_VIEW_FLAGS_H
#define HITHER_APP_CAMERA_VIEW_FLAGS_H

#include "app/camera/camera.h"
#include "world/world.h"

/* What stands in for flags that are not given. */
typedef struct view_defaults {
    world_camera camera; /* Its `up` is never zero. */
    hi_box bounds;
    double aspect;
    camera_lens lens; /* A path's, which goes before the camera's. */
} view_defaults;

camera camera_from_world(const world_camera *scene);
/* The key that follows `path` and replays as `cam`. It states only what `scene` would not give. */
camera_key key_from_camera(const camera *cam, const world_camera *scene, const camera_path *path);

/* For flags other than the PHIGS form. */
camera camera_from_flags(const options *parsed, const view_defaults *defaults);
hi_phigs_desc phigs_from_flags(const options *parsed, const view_defaults *defaults);

#endif
