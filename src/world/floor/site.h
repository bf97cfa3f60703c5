/* Where a ground or a grid lies, and what either adds to a scene. */
#ifndef HITHER_WORLD_FLOOR_SITE_H
#define HITHER_WORLD_FLOOR_SITE_H

#include "world/world.h"

/* A level disc under a subject. */
typedef struct floor_site {
    hi_vec3 across, along, up; /* Along the world's axes; across x along = up. */
    hi_vec3 middle;
    double radius;
    double half_across, half_along, height; /* Of the subject. */
    double size;                            /* Half its diagonal. */
} floor_site;

/* `subject` has a size; `up` lies along an axis. */
floor_site site_under(hi_box subject, hi_vec3 up);
/* The point so far across and along from the middle. */
hi_vec3 site_point(const floor_site *site, double across, double along);
/* The flat box around the disc. */
hi_box site_box(const floor_site *site);

/* The scene holds it, but no node does: that is added only for as long as a frame is drawn, so
 * that nothing else ever meets it. Zero is empty. */
typedef struct floor_piece {
    hi_mesh *mesh;
    hi_material *material;
    hi_texture *texture;
} floor_piece;

void piece_remove(floor_piece *piece, hi_scene *scene);

#endif
