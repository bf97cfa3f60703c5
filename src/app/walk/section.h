/* Views for a camera that stands amid a scene, where those made for an object held in the hand
 * would show the underside of the floor or the back of a wall. A parallel camera inside a scene has
 * its near plane at the eye, so where the eye is put, the scene is cut open. */
#ifndef HITHER_APP_WALK_SECTION_H
#define HITHER_APP_WALK_SECTION_H

#include "app/camera/camera.h"
#include "app/walk/site.h"
#include "io/camera_path.h"

/* The building that a tour runs through, or the subject if the tour is out of doors or NULL. */
hi_box section_building(const walk_site *site, const camera_path *tour);
/* Makes a perspective camera parallel, and fills the picture with what stands over the floor. */
void section_ahead(const walk_site *site, camera *cam);
/* A preset for one who stands at the camera. A parallel one shows all of the subject, cut open if
 * `indoors`; a perspective one looks from the same spot. */
void section_preset(const walk_site *site, hi_preset preset, bool indoors, double aspect,
                    camera *cam);

#endif
