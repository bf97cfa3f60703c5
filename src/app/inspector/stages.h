/* The inspector's stages, and the matrices on the way from one to the next. */
#ifndef HITHER_APP_INSPECTOR_STAGES_H
#define HITHER_APP_INSPECTOR_STAGES_H

#include <hither/view.h>

typedef enum inspector_stage {
    INSPECTOR_WORLD = 0,
    INSPECTOR_TRANSLATE,
    INSPECTOR_ROTATE,
    INSPECTOR_SHEAR,
    INSPECTOR_SCALE,
    INSPECTOR_UNHINGE,
    INSPECTOR_PROJECT,
    INSPECTOR_LAST_STAGE = INSPECTOR_PROJECT,
} inspector_stage;

/* "world", "translate", "rotate", "shear", "scale", "unhinge", "project"; NULL past the last. */
const char *inspector_stage_name(inspector_stage stage);
/* Reads a stage's name, or a number from 0 to 6 such as 4.5. False if it is neither. */
bool inspector_stage_parse(const char *text, double *position);

/* How much of a stage's step is done at this position, from 0 to 1, eased. */
double stage_progress(double position, inspector_stage stage);
/* How far what lies outside the volume has faded, from 0 to 1. It is gone before unhinging starts.
 */
double stage_clipping(double position);

/* That share of a rotation, about the same axis. */
hi_mat4 stage_partial_rotation(hi_mat4 rotation, double share);

/* That share, from 0 to 1, of a positive factor, by equal ratios. */
double stage_partial_factor(double base, double share);

/* The stage whose step is under way at this position, or has just ended. */
inspector_stage stage_at(double position);
/* That step alone, as far as it has come. */
hi_mat4 stage_step(const hi_view *view, double position);
/* The translation and the rotation as far as they have come. */
hi_mat4 stage_orientation(const hi_view *view, double position);
/* The later steps as far as they have come, from camera space. */
hi_mat4 stage_mapping(const hi_view *view, double position);
/* stage_mapping as it is drawn. Clip space is left-handed, so its z is drawn reversed, lest the
 * scene turn inside out; and the film keeps a sliver of depth, so that the matrix has an inverse.
 */
hi_mat4 stage_drawn_mapping(const hi_view *view, double position);

#endif
