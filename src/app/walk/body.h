/* A walker's shape: an upright capsule from the knees to just over the eye. What is lower passes
 * beneath it, and is stepped on. `height` is that of the eye over the floor, and the unit of all
 * the walker's measures. */
#ifndef HITHER_APP_WALK_BODY_H
#define HITHER_APP_WALK_BODY_H

#include "app/walk/site.h"

#define BODY_RADIUS 0.15
#define BODY_STEP 0.22
/* No move ends with a surface nearer than this to the eye, or to the capsule's axis. */
#define BODY_CLEARANCE (0.95 * BODY_RADIUS)

bool body_fits(const walk_site *site, double height, hi_vec3 eye);
/* Whether no surface lies on the straight line between two places of the eye. */
bool body_sees(const walk_site *site, double height, hi_vec3 from, hi_vec3 to);
/* Where the eye ends after a level move, which slides along walls and never climbs them. */
hi_vec3 body_slide(const walk_site *site, double height, hi_vec3 eye, hi_vec3 move);
/* The same for a move up, or down if negative, which slips off edges and steep slopes. */
hi_vec3 body_lift(const walk_site *site, double height, hi_vec3 eye, double rise);
/* How far the floor lies below the soles, negative if above them; infinite beyond `reach`. */
double body_gap(const walk_site *site, double height, hi_vec3 eye, double reach);
/* Moves the eye to a place in its sight, over a floor and close by, where the body fits. */
bool body_place(const walk_site *site, double height, hi_vec3 *eye);

#endif
