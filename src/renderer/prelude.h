/* The passes that come before a frame's own, and the pictures that they leave for it. */
#ifndef HITHER_RENDERER_PRELUDE_H
#define HITHER_RENDERER_PRELUDE_H

#include "renderer/mirror.h"
#include "renderer/shadows.h"

/* Zero is a fresh one. */
typedef struct prelude {
    shadow_map shadows, fine_shadows;
    mirror mirror;
} prelude;

/* Each points the plan at what it drew, and is false if memory ran out. Shadows come first. */
bool prelude_cast_shadows(prelude *self, pipeline *stages, frame_plan *plan,
                          const hi_frame_desc *desc, const screen *where, pass_report *report);
bool prelude_draw_mirror(prelude *self, pipeline *stages, frame_plan *plan,
                         const hi_frame_desc *desc, const screen *where);
void prelude_free(prelude *self);

#endif
