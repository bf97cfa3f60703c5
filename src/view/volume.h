/* The one form to which every view specification is reduced, and its factors. */
#ifndef HITHER_VIEW_VOLUME_H
#define HITHER_VIEW_VOLUME_H

#include <hither/view.h>

/* In camera space: after HI_FACTOR_ROTATE. */
typedef struct view_volume {
    bool parallel;
    hi_vec3 anchor;     /* The apex; if parallel, any point on the centre line. */
    hi_vec3 axis;       /* Along the centre line, either way; z is not zero. */
    double half_width;  /* In perspective, one unit in front of the apex. */
    double half_height; /* Likewise. */
    double front, back; /* The z of the near and the far plane. */
} view_volume;

/* `up`, or the default if that is zero, with length 1. */
hi_vec3 view_upright(hi_vec3 up);
/* The level direction from which a world with that unit vertical is seen from the front. */
hi_vec3 view_front(hi_vec3 upright);

/* A view with only its translation and rotation set. `normal` points toward the viewer. */
hi_view view_oriented(hi_vec3 origin, hi_vec3 normal, hi_vec3 up);
/* Sets the remaining factors. */
void view_set_volume(hi_view *view, view_volume volume);
/* Multiplies the factors out and, if doubles can hold the result, copies it to *view. */
hi_status view_finish(hi_view *draft, hi_view *view, hi_error *error);

/* The product of the factors from `first` on. */
hi_mat4 view_product(const hi_view *view, hi_factor first);
/* How fast a projection's w grows with distance: zero if it is parallel. */
double view_w_slope(const hi_mat4 *projection);

#endif
