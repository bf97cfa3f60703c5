#ifndef HITHER_VIEW_CAMERA_H
#define HITHER_VIEW_CAMERA_H

#include <hither/view.h>

/* From the eye to the centre of attention. */
hi_vec3 view_look(const hi_view_desc *desc);

#endif
