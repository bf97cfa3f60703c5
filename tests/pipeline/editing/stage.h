/* What the tests of editing, poses and rays share beyond a studio. Failures end the test. */
#ifndef HITHER_TESTS_PIPELINE_EDITING_STAGE_H
#define HITHER_TESTS_PIPELINE_EDITING_STAGE_H

#include "pipeline/editing/figure.h"
#include "pipeline/studio.h"

enum { STAGE_WIDTH = 160, STAGE_HEIGHT = 96, STAGE_PIXELS = STAGE_WIDTH * STAGE_HEIGHT };

/* Under phong and a small surrounding, looking at the origin from `distance` along z. */
studio stage_open(double distance);
void stage_look(studio *set, hi_view_desc view);
/* Draws any scene with the studio's renderer and frame. Covers colours and depths. */
uint64_t stage_digest(studio *set, const hi_scene *scene);

/* Destroys the figure. */
hi_node *stage_add(studio *set, figure *shape, const hi_material *material);
void stage_pose(hi_node *node, figure_kind kind, const figure_pose *pose);
hi_hit stage_cast(const studio *set, hi_vec3 origin, hi_vec3 direction);

void assert_refused(hi_status status, const hi_error *error, const char *words);

#endif
