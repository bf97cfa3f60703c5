/* The colours that two conventions keep in the spare bytes of a binary STL file. */
#ifndef HITHER_IO_MODEL_FORMATS_STL_COLORS_H
#define HITHER_IO_MODEL_FORMATS_STL_COLORS_H

#include <hither/base.h>

enum { STL_COUNT_OFFSET = 80, STL_HEADER_SIZE = 84, STL_FACET_SIZE = 50 };

typedef enum stl_own_color { STL_NEVER, STL_IF_FLAGGED, STL_UNLESS_FLAGGED } stl_own_color;

typedef struct stl_colors {
    stl_own_color own; /* When a facet has a colour of its own. The flag is its top bit. */
    bool red_is_low;
    uint8_t whole[4]; /* Of the other facets. */
} stl_colors;

/* `file` holds the header and that many facets. False if it has no colours. */
bool stl_find_colors(const uint8_t *file, size_t facet_count, stl_colors *colors);
void stl_facet_color(const stl_colors *colors, const uint8_t *facet, uint8_t rgba[4]);

#endif
