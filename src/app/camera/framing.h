/* Fitting a camera to a box or to points. Nothing here depends on their scale or place. */
#ifndef HITHER_APP_CAMERA_FRAMING_H
#define HITHER_APP_CAMERA_FRAMING_H

#include "app/camera/camera.h"

/* Gives an empty box, or a single point, a size. */
hi_box box_or_default(hi_box box);
hi_vec3 box_centre(hi_box box);
/* Half the diagonal. */
double box_radius(hi_box box);
bool box_holds(hi_box box, hi_vec3 point);

/* A look direction from the front, a little above and to the right. */
hi_vec3 framing_direction(hi_vec3 upright);
/* From the left instead: with the sun behind the eye, shapes look flat and hide their shadows. */
hi_vec3 portrait_direction(hi_vec3 upright);
/* Moves the eye along the look direction until the whole box shows around `at`. */
void camera_back_off(camera *cam, hi_box box, double aspect);
/* Keeps the look direction, and centres the whole box in the picture. */
void camera_frame(camera *cam, hi_box box, double aspect);
/* The same for some points that lie in the box, and a perspective camera. */
void camera_frame_points(camera *cam, const hi_vec3 *points, size_t count, hi_box box,
                         double aspect);
/* Sets near and far, where the camera asks for that, closely around the box. */
void camera_fit_depth(camera *cam, hi_box box);
/* Moves fitted planes out around one more box. A parallel view from inside a scene keeps its near
 * plane. */
void camera_widen_depth(camera *cam, hi_box box, bool is_inside);
/* After camera_fit_depth: brings a near plane that follows the scene in front of what it would cut.
 */
void camera_clear_near(camera *cam, const hi_scene *scene, double aspect);

#endif
