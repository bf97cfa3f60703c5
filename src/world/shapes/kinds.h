/* One generator for each kind of shape; docs/scenes.md lists their settings. */
#ifndef HITHER_WORLD_SHAPES_KINDS_H
#define HITHER_WORLD_SHAPES_KINDS_H

#include "world/shapes/shape.h"

void shape_box(shape *s, settings *from);
void shape_plane(shape *s, settings *from);
void shape_card(shape *s, settings *from);
void shape_tower(shape *s, settings *from);
void shape_extrusion(shape *s, settings *from);
void shape_arch(shape *s, settings *from);

void shape_lathe(shape *s, settings *from);
void shape_cylinder(shape *s, settings *from);
void shape_disc(shape *s, settings *from);
void shape_ring(shape *s, settings *from);
void shape_sphere(shape *s, settings *from);
void shape_torus(shape *s, settings *from);
void shape_hull(shape *s, settings *from);
void shape_knot(shape *s, settings *from);
void shape_gear(shape *s, settings *from);

void shape_cloth(shape *s, settings *from);
void shape_tree(shape *s, settings *from);
void shape_terrain(shape *s, settings *from);

#endif
