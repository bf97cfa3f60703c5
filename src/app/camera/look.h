/* From picture flags and what a world asks for to the look of a frame. */
#ifndef HITHER_APP_CAMERA_LOOK_H
#define HITHER_APP_CAMERA_LOOK_H

#include "app/camera/camera.h"
#include "world/world.h"

/* True where the flags ask for a shading and nothing more: no sky, fog, shadows or smoothing. */
bool look_is_bare(const options *parsed, const world_info *info);
/* False under --effects off. */
bool look_has_effects(const options *parsed);
/* By its flag, or else as the world and --effects say. */
bool look_shows(const options *parsed, const world_info *info, extra id);
/* All of a frame but its target, its view and what gaffer_light adds. */
hi_frame_desc look_from_flags(const options *parsed, const world_info *info);
/* Moves the fog away from a camera that stands back to see all of `subject`, or is parallel. */
void look_push_back_fog(const camera *cam, const world_info *info, hi_box subject, hi_fog *fog);

#endif
