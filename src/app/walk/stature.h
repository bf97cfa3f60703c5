/* How high a walker's eye should be. Files seldom name their unit, so the scene has to tell. */
#ifndef HITHER_APP_WALK_STATURE_H
#define HITHER_APP_WALK_STATURE_H

#include "app/walk/site.h"
#include "io/camera_path.h"

/* `room_height` is 0 for a scene without rooms, and `tour` may be NULL. */
double stature_for_scene(const walk_site *site, double room_height, const camera_path *tour);
/* The height over the floor of an eye that the user placed, if that could be meant as standing;
 * otherwise `usual`. */
double stature_for_eye(const walk_site *site, hi_vec3 eye, double usual);

#endif
