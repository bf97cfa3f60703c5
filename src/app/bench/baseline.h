/* An earlier run's JSON, to hold this one against. */
#ifndef HITHER_APP_BENCH_BASELINE_H
#define HITHER_APP_BENCH_BASELINE_H

#include "app/bench/result.h"

#include <jansson.h>

/* Checked: every result has a scene and a positive mean. Release it with json_decref. */
json_t *baseline_read(const char *file, hi_error *error);

/* Sets each result's base_ms from the closest result for its scene, and writes one line to
 * `warnings` for each that has none or was taken under other settings. Returns how many have one.
 */
size_t baseline_apply(const json_t *base, bench_report *report, FILE *warnings);

#endif
