#ifndef HITHER_TESTS_IO_SIDES_SUPPORT_H
#define HITHER_TESTS_IO_SIDES_SUPPORT_H

#include <hither/render.h>

enum { SIDE_PIXELS = 16 };

/* Unlit, on black, in a view that the square from -1 to 1 fills. */
typedef struct side_view {
    uint32_t pixels[SIDE_PIXELS][SIDE_PIXELS];
} side_view;

/* From +z if `side` is 1, and from -z if it is -1. */
side_view draw_side(const char *file, double side, hi_cull cull);
/* Every pixel in these columns must be within 2 of `rgb`. */
void assert_columns(const side_view *view, int first, int last, uint32_t rgb);

/* "a.dae": the square, with the shader that `effect` holds. Samplers "c" and "m" are c.png and
 * m.png; `more` goes before the scene and `nodes` into it. */
void write_collada_square(const char *tool, const char *effect, const char *more,
                          const char *nodes);
/* "a.fbx": the square with material 3 and these properties. Textures 4 and 5 are c.png and m.png.
 */
void write_fbx_square(const char *properties, const char *objects, const char *connections);

#endif
