/* What the tests of views share. */
#ifndef HITHER_TESTS_VIEW_SUPPORT_H
#define HITHER_TESTS_VIEW_SUPPORT_H

#include "base/random.h"

#include <check.h>
#include <hither/hither.h>

/* These fail the test if the view is refused. */
hi_view built(hi_view_desc desc);
hi_view built_phigs(hi_phigs_desc desc);

/* The point after the matrix and the divide. */
hi_vec3 through(hi_mat4 matrix, hi_vec3 point);
/* By the renderer's fixed point, in a frame of 800x600. The point must be in front. */
hi_projected projected_fixed(hi_mat4 matrix, hi_vec3 point);
/* Each coordinate from -reach to reach. */
hi_vec3 random_vec3(random_state *random, double reach);

void assert_close(hi_vec3 actual, hi_vec3 expected, double tolerance);
void assert_same_matrix(hi_mat4 actual, hi_mat4 expected, double tolerance);

#endif
