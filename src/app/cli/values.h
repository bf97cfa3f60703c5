/* Readers for the values of flags. Each returns false if the text is not such a value. */
#ifndef HITHER_APP_CLI_VALUES_H
#define HITHER_APP_CLI_VALUES_H

#include "app/cli/options.h"

/* `field` is the member of the options that the flag names, or all of them if it sets several. */
typedef bool value_reader(const char *text, void *field);

typedef struct value_kind {
    value_reader *read;
    const char *expected; /* Ends the sentence "--flag takes ...". */
} value_kind;

extern const value_kind value_text, value_number, value_positive, value_rate, value_percent,
    value_angle, value_point, value_direction, value_extent, value_oblique, value_color,
    value_switch, value_hud, value_preset, value_stage, value_shade, value_filter, value_smoothing,
    value_cull, value_camera, value_pixel, value_count, value_limit, value_range, value_sizes,
    value_isas, value_threads, value_shortcuts, value_lux, value_stops, value_tone, value_backdrop;

/* Exactly `count` finite numbers, divided by commas. */
bool read_numbers(const char *text, double *numbers, size_t count);

#endif
