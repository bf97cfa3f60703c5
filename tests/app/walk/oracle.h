/* Geometry by brute force, which shares no tree or formula with the program. */
#ifndef HITHER_TESTS_APP_WALK_ORACLE_H
#define HITHER_TESTS_APP_WALK_ORACLE_H

#include <hither/scene.h>

typedef struct facet {
    hi_vec3 corners[3];
    hi_box box;
} facet;

typedef struct soup {
    facet *facets; /* To be freed. */
    size_t count;
} soup;

soup soup_of(const hi_scene *scene);
/* Those whose boxes come within `margin` of this one. */
soup soup_near(const soup *all, hi_box box, double margin);
bool soup_is_crossed(const soup *all, hi_vec3 from, hi_vec3 to);
double soup_distance(const soup *all, hi_vec3 point);

#endif
