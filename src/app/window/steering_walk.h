/* What the files of steering share about walking, and about standing amid a scene. */
#ifndef HITHER_APP_WINDOW_STEERING_WALK_H
#define HITHER_APP_WINDOW_STEERING_WALK_H

#include "app/window/viewer.h"

/* The present scene. Its subject is the whole building, if a tour runs through one. */
walk_site steering_site(const viewer *v);
/* Returns false, with a notice, if there is no floor. */
bool steering_start_walking(viewer *v);
/* Enters the mode that --camera asks for, from the first view. */
void steering_take_mode(viewer *v);
/* Advances the camera under study, and tells what befalls it if it walks. */
void steering_advance_pilot(viewer *v, const double controls[AXIS_COUNT], double seconds);

#endif
