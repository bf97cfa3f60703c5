#ifndef HITHER_TESTS_APP_PROBE_CASES_H
#define HITHER_TESTS_APP_PROBE_CASES_H

#include "renderer/trace/trace.h"
#include "support/suite.h"

TCase *journey_cases(void);
TCase *light_cases(void);
TCase *report_cases(void);

enum { SIZE = 64 };

/* A fixture. The eye is at the origin and looks down -z through 90 degrees, between planes at 1
 * and 9, so a point's clip coordinates are (x, y, -9 (z + 1) / 8, -z). The frame is unlit. */
extern hi_scene *scene;
extern hi_frame_desc frame;
void set_stage(void);
void clear_stage(void);

/* Three corners. `mesh` may add to them, and `node` may place them. */
hi_node *add_triangle(const double positions[9], hi_material_desc material, hi_mesh_desc mesh,
                      hi_node_desc node);
/* One that faces the eye at this distance, and covers the middle of the frame. */
hi_node *add_wall(double distance, hi_material_desc material);

/* Also demands that its colour be that of the frame as hi_render draws it. */
pixel_trace trace_at(int32_t x, int32_t y);

#endif
