#include "world/lessons/lesson.h"

#include <math.h>

bool lesson_set_view(world_panel *panel, hi_view_desc desc, double aspect, double least_aspect)
{
    desc.aspect = aspect;
    hi_view view;
    if (hi_view_build(&desc, &view, NULL) != HI_OK) {
        return false;
    }
    const double shrink = fmin(1, aspect / least_aspect);
    panel->view = hi_mat4_mul(hi_mat4_scaling((hi_vec3){shrink, shrink, 1}), view.matrix);
    return true;
}
