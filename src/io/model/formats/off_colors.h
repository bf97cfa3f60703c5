/* OFF's colours. Their scale is stated nowhere, so it is judged from all of them together. */
#ifndef HITHER_IO_MODEL_FORMATS_OFF_COLORS_H
#define HITHER_IO_MODEL_FORMATS_OFF_COLORS_H

#include <hither/base.h>

typedef struct off_color {
    float values[4];
    uint32_t count; /* 0 for none, 1 for an index into a colour map, 3, or 4 with alpha. */
} off_color;

/* Start as zero. */
typedef struct off_scale {
    float most_color, most_alpha;
    bool any_given, any_indexed;
} off_scale;

void off_scale_include(off_scale *scale, const off_color *color);
/* White if there is none. */
void off_color_bytes(const off_scale *scale, const off_color *color, uint8_t rgba[4]);

#endif
