/* Steers a camera, by held keys and by the mouse. */
#ifndef HITHER_APP_CAMERA_PILOT_H
#define HITHER_APP_CAMERA_PILOT_H

#include "app/camera/camera.h"
#include "app/walk/walker.h"

typedef enum pilot_axis {
    AXIS_FORWARD = 0,
    AXIS_RIGHT,
    AXIS_RISE,
    AXIS_YAW,
    AXIS_PITCH,
    AXIS_ROLL,
    AXIS_ZOOM,
    AXIS_NEAR,
    AXIS_FAR,
    AXIS_COUNT,
} pilot_axis;

typedef struct pilot {
    camera camera;
    hi_vec3 upright; /* Of length 1. */
    double speed;    /* World units a second. */
    bool orbits;     /* Turns move the eye around camera.at. */
    bool walks;      /* The walker carries the eye. Never together with `orbits`. */
    double rates[AXIS_COUNT];
    int32_t gear; /* See pilot_speed_factor. */
    walker walker;
    int32_t visits; /* Counts the places inside a building up to the last one gone to. */
    /* The camera was amid the scene when it turned parallel, and has left its place for that. */
    bool in_section, walked_before_section;
    camera before_section;
} pilot;

/* `controls` run from -1 to 1, or further for haste. Rates ease toward them, and the distance
 * covered does not depend on how the time is cut into steps. */
void pilot_advance(pilot *flyer, const double controls[AXIS_COUNT], double seconds);
bool pilot_is_moving(const pilot *flyer);

/* What the speed of travel is multiplied by; 1 in gear 0. */
double pilot_speed_factor(const pilot *flyer);
/* One gear up or down, as far as there are any. */
void pilot_change_gear(pilot *flyer, int32_t direction);
/* Hands the eye to a walker, who stands where it is. A rise is then a jump. */
void pilot_walk(pilot *flyer, walker legs);
/* Centres the picture on a point, and orbits that. */
void pilot_orbit(pilot *flyer, hi_vec3 point);
/* Goes back to where the camera was before a section, if it is in one. */
void pilot_leave_section(pilot *flyer);

/* A walker always turns about the eye, and walks a pan or an approach as time advances. */

/* Turns the look direction right and up by degrees, about the eye or about camera.at. */
void pilot_turn(pilot *flyer, double yaw, double pitch, bool around_target);
/* In heights of the picture. */
void pilot_pan(pilot *flyer, double right, double up);
/* Closes in on camera.at by about this share of the way, and pushes it on when close. */
void pilot_approach(pilot *flyer, double share);
/* Slides camera.at along the line of sight to stand level with `point`, if that is ahead. */
void pilot_pivot_near(pilot *flyer, hi_vec3 point);
/* Degrees by which the camera looks above the horizon. */
double pilot_elevation(const pilot *flyer);

#endif
