/* Where the observer stands unless told otherwise. */
#ifndef HITHER_APP_INSPECTOR_VANTAGE_H
#define HITHER_APP_INSPECTOR_VANTAGE_H

#include <hither/view.h>

/* A pose from which the axes and the volume at every stage show side-on, between the panels of a
 * frame of this size. The distance from its eye to its `at` is a good scale for flying. `up` is the
 * world's vertical. */
hi_view_desc vantage_for(const hi_view *studied, hi_vec3 up, int32_t width, int32_t height);

#endif
