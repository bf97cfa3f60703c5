/* Reads the `key=value` settings of one statement by type.
 *
 * The first mistake is kept and later reads give their fallbacks, so a caller reads all it needs
 * and asks settings_finish once. A number written LOW..HIGH is drawn from the seed and the key
 * alone, so the order of reading never matters.
 */
#ifndef HITHER_WORLD_SCRIPT_SETTINGS_H
#define HITHER_WORLD_SCRIPT_SETTINGS_H

#include "base/format.h"
#include "world/paint.h"
#include "world/script/syntax.h"

#include <hither/math.h>

#define SETTINGS_HUGE 1e9 /* No number is larger. */
#define SETTINGS_TINY 1e-9

typedef struct settings {
    const char *file;
    const statement *source;
    uint64_t seed;
    uint64_t asked; /* A bit for each field. */
    bool failed;
    hi_error *error;
} settings;

/* Mixes the statement's own `seed=` into the seed. */
settings settings_open(const char *file, const statement *source, uint64_t seed, hi_error *error);
/* False after any mistake, such as a setting that nobody asked for. */
bool settings_finish(settings *s);
/* Blames the line of `key`, or of the statement if `key` is NULL or absent. Returns false. */
PRINTF_LIKE(3, 4) bool settings_fail(settings *s, const char *key, const char *format, ...);
/* Blames the statement for a failure elsewhere. */
bool settings_fail_with(settings *s, const hi_error *cause);

/* NULL if absent. */
const field *settings_find(settings *s, const char *key);
/* Fails if absent. */
void settings_require(settings *s, const char *key);

/* Returns how many there were, from `least` to `most`; 0 if absent or wrong. */
size_t settings_numbers(settings *s, const char *key, double *values, size_t least, size_t most);
double settings_number(settings *s, const char *key, double fallback, double low, double high);
double settings_real(settings *s, const char *key, double fallback);
double settings_length(settings *s, const char *key, double fallback);
int32_t settings_int(settings *s, const char *key, int32_t fallback, int32_t low, int32_t high);
/* `count` whole numbers from 1 to `high`, or one for all. Leaves `values` alone if absent. */
void settings_counts(settings *s, const char *key, int32_t *values, size_t count, int32_t high);
/* Likewise for numbers above zero. */
void settings_lengths(settings *s, const char *key, double *values, size_t count);
/* Three numbers, or one for all; ones if absent. */
hi_vec3 settings_factors(settings *s, const char *key);
hi_vec3 settings_vec3(settings *s, const char *key, hi_vec3 fallback);
/* A vector that is not zero. */
hi_vec3 settings_direction(settings *s, const char *key, hi_vec3 fallback);

paint settings_paint(settings *s, const char *key, paint fallback);
hi_color settings_color(settings *s, const char *key, hi_color fallback, double brightest);
ramp settings_ramp(settings *s, const char *key, paint from, paint to);

/* One item; NULL if absent. */
const char *settings_word(settings *s, const char *key);
/* One item of the list, drawn by the seed. */
const char *settings_pick(const settings *s, const field *list);
/* `names` ends with NULL. */
int32_t settings_choice(settings *s, const char *key, const char *const *names, int32_t fallback);
bool settings_switch(settings *s, const char *key, bool fallback);

#endif
