/* What the inspector draws into the scene: the axes, the volume, where it was and where it goes. */
#ifndef HITHER_APP_INSPECTOR_GUIDES_H
#define HITHER_APP_INSPECTOR_GUIDES_H

#include "app/inspector/exhibit.h"
#include "app/inspector/stroke.h"

#define INK_SIDE 0xFFF4F6FAU
#define INK_HITHER 0xFF6FE3F0U
#define INK_YON 0xFFC99BFFU
#define INK_AXES 0xFFA9C4E8U
#define INK_CAMERA 0xFFFF86B8U
#define INK_BEFORE 0xFF8992A3U
#define INK_GOAL 0xFFB09F6CU
#define INK_MOVE 0xFFFFE94DU

enum { FIGURE_MAX_LINES = 192, FIGURE_MAX_TAGS = 20, TAG_MAX_POINTS = 4 };

/* A label, which stands beside whichever of its points has most room. */
typedef struct tag {
    char text[40];
    hi_vec3 points[TAG_MAX_POINTS];
    size_t point_count;
    argb ink;
} tag;

typedef struct figure {
    hi_mat4 view; /* The observer's. */
    stroke lines[FIGURE_MAX_LINES];
    size_t line_count;
    tag tags[FIGURE_MAX_TAGS]; /* Those that matter most come first. */
    size_t tag_count;
} figure;

/* Fills in all but the view. */
void guides_compose(figure *drawing, const gallery *room, const exhibit *shown);
/* The lines alone. `target` holds the scene and its depth. */
void guides_draw(const hi_target *target, const figure *drawing);

#endif
