/* From a caller's hi_frame_desc to the pipeline's plan. */
#ifndef HITHER_RENDERER_FRAME_PLAN_H
#define HITHER_RENDERER_FRAME_PLAN_H

#include "pipeline/plan.h"
#include "renderer/screen.h"

/* The plan, and what it points to. */
typedef struct frame_plan {
    pass_plan pass;
    eye_space space;
    bool wants_shadows;
    study_plan study;
    sky_rig sky;
    backdrop_rig backdrop;
    fill_rig fill;
    light_rig rig;
    pbr_rig pbr;
} frame_plan;

hi_status validate_frame(const hi_frame_desc *desc, hi_error *error);
hi_status validate_view(const hi_mat4 *view, hi_rect viewport, hi_error *error);

/* Sets the camera, the viewport and the size. */
void plan_view(pass_plan *plan, const hi_mat4 *view, const screen *where);
/* Sets all but the kernels, the scene and the shadows. Some of the viewport must be visible. */
void plan_frame(frame_plan *plan, const hi_frame_desc *desc, const screen *where);

static inline hi_color color_of_pixel(argb pixel)
{
    return (hi_color){(pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0,
                      (pixel & 255) / 255.0};
}

#endif
