/* Coloured lines, dots and polygons, gathered into one unlit mesh, with their labels. */
#ifndef HITHER_WORLD_LESSONS_SKETCH_H
#define HITHER_WORLD_LESSONS_SKETCH_H

#include "world/paint.h"
#include "world/world.h"

enum { SKETCH_MAX_VERTICES = 1024, SKETCH_MAX_LABELS = 48 };

typedef enum sketch_pen { PEN_DOT, PEN_BOLD, PEN_THIN, PEN_FILL, PEN_COUNT } sketch_pen;

/* Zero is a blank sheet. */
typedef struct sketch {
    double positions[3 * SKETCH_MAX_VERTICES];
    uint8_t colors[4 * SKETCH_MAX_VERTICES];
    uint32_t indices[PEN_COUNT][SKETCH_MAX_VERTICES];
    size_t vertex_count, index_counts[PEN_COUNT];
    world_label labels[SKETCH_MAX_LABELS];
    size_t label_count;
    bool overflowed;
} sketch;

void sketch_dot(sketch *sheet, hi_vec3 point, paint color);
void sketch_line(sketch *sheet, sketch_pen pen, hi_vec3 from, hi_vec3 to, paint color);
void sketch_outline(sketch *sheet, sketch_pen pen, const hi_vec3 *corners, size_t count,
                    paint color);
/* The polygon must be convex. It is blended by the colour's alpha. */
void sketch_fill(sketch *sheet, const hi_vec3 *corners, size_t count, paint color);
void sketch_label(sketch *sheet, hi_vec3 point, const char *text, paint color);

/* A new scene that holds the sketch alone. */
hi_scene *sketch_to_scene(const sketch *sheet, hi_error *error);

#endif
