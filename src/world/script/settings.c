#include "world/script/settings.h"

#include "base/error.h"
#include "base/random.h"
#include "io/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NUMBER_LENGTH = 64 };

const field *settings_find(settings *s, const char *key)
{
    for (size_t i = 1; i < s->source->field_count; i++) {
        const field *candidate = &s->source->fields[i];
        if (candidate->key[0] == key[0] && strcmp(candidate->key, key) == 0) {
            s->asked |= (uint64_t)1 << i;
            return candidate;
        }
    }
    return NULL;
}

static void report(settings *s, const field *place, const char *cause)
{
    if (!s->failed && s->error != NULL) {
        error_set(s->error, HI_ERROR_ARGUMENT, "%s:%d: %s", s->file, place->line, cause);
        text_make_one_line(s->error->message);
    }
    s->failed = true;
}

bool settings_fail(settings *s, const char *key, const char *format, ...)
{
    hi_error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    const field *place = key != NULL ? settings_find(s, key) : NULL;
    report(s, place != NULL ? place : s->source->fields, cause.message);
    return false;
}

bool settings_fail_with(settings *s, const hi_error *cause)
{
    report(s, s->source->fields, cause->message);
    return false;
}

settings settings_open(const char *file, const statement *source, uint64_t seed, hi_error *error)
{
    settings s = {.file = file, .source = source, .seed = seed, .error = error};
    s.seed = seed_with(seed, (uint64_t)settings_int(&s, "seed", 0, 0, 1000000000));
    return s;
}

bool settings_finish(settings *s)
{
    const field *fields = s->source->fields;
    for (size_t i = 1; i < s->source->field_count && !s->failed; i++) {
        if ((s->asked >> i & 1) == 0) {
            const bool repeated = settings_find(s, fields[i].key) != &fields[i];
            hi_error cause;
            error_set(&cause, HI_ERROR_ARGUMENT, "'%.60s' %s this %s statement", fields[i].key,
                      repeated ? "stands twice in" : "is not a setting of", fields[0].key);
            report(s, &fields[i], cause.message);
        }
    }
    return !s->failed;
}

void settings_require(settings *s, const char *key)
{
    if (settings_find(s, key) == NULL) {
        settings_fail(s, NULL, "'%s' is missing", key);
    }
}

static bool parse_bounded(text_span word, double *value)
{
    return text_length(word) <= MAX_NUMBER_LENGTH && number_parse(word, value) &&
           fabs(*value) <= SETTINGS_HUGE;
}

static bool parse_item(const settings *s, const field *list, size_t index, double *value)
{
    const text_span whole = text_of(list->items[index]);
    const char *dots = strstr(whole.begin, "..");
    if (dots == NULL) {
        return parse_bounded(whole, value);
    }
    double low = 0;
    double high = 0;
    if (!parse_bounded((text_span){whole.begin, dots}, &low) ||
        !parse_bounded((text_span){dots + 2, whole.end}, &high)) {
        return false;
    }
    random_state random = {seed_with(seed_with_text(s->seed, list->key), index)};
    *value = random_real(&random, low, high);
    return true;
}

static const field *find_list(settings *s, const char *key, size_t least, size_t most)
{
    const field *list = settings_find(s, key);
    if (list == NULL || (list->count >= least && list->count <= most)) {
        return list;
    }
    if (least == most) {
        settings_fail(s, key, "'%s' takes %zu value%s, not %zu", key, least, least == 1 ? "" : "s",
                      list->count);
    } else {
        settings_fail(s, key, "'%s' takes %zu to %zu values, not %zu", key, least, most,
                      list->count);
    }
    return NULL;
}

size_t settings_numbers(settings *s, const char *key, double *values, size_t least, size_t most)
{
    const field *list = find_list(s, key, least, most);
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        if (!parse_item(s, list, i, &values[i])) {
            settings_fail(s, key, "'%s' takes numbers from -1e9 to 1e9, not '%.60s'", key,
                          list->items[i]);
            return 0;
        }
    }
    return list != NULL ? list->count : 0;
}

static bool check_range(settings *s, const char *key, double value, double low, double high)
{
    return (value >= low && value <= high) ||
           settings_fail(s, key, "'%s' must lie between %.10g and %.10g, not %.10g", key, low, high,
                         value);
}

double settings_number(settings *s, const char *key, double fallback, double low, double high)
{
    double value = 0;
    const bool given = settings_numbers(s, key, &value, 1, 1) == 1;
    return given && check_range(s, key, value, low, high) ? value : fallback;
}

double settings_real(settings *s, const char *key, double fallback)
{
    return settings_number(s, key, fallback, -SETTINGS_HUGE, SETTINGS_HUGE);
}

double settings_length(settings *s, const char *key, double fallback)
{
    return settings_number(s, key, fallback, SETTINGS_TINY, SETTINGS_HUGE);
}

/* Only a drawn number is rounded; a written one must be whole. */
static int32_t whole(settings *s, const char *key, size_t index, double value)
{
    const field *list = settings_find(s, key);
    if (list != NULL && index < list->count && value != floor(value) &&
        strstr(list->items[index], "..") == NULL) {
        settings_fail(s, key, "'%s' takes whole numbers, not %.10g", key, value);
    }
    return (int32_t)floor(value + 0.5);
}

int32_t settings_int(settings *s, const char *key, int32_t fallback, int32_t low, int32_t high)
{
    return whole(s, key, 0, settings_number(s, key, fallback, low, high));
}

/* Reads `count` numbers, at most three, or one that stands for all. */
static bool read_each_or_all(settings *s, const char *key, double values[3], size_t count,
                             double low, double high)
{
    const field *list = settings_find(s, key);
    const size_t expected = list != NULL && list->count == 1 ? 1 : count;
    bool valid = settings_numbers(s, key, values, expected, expected) > 0;
    for (size_t i = 0; valid && i < count; i++) {
        values[i] = values[i < expected ? i : 0];
        valid = check_range(s, key, values[i], low, high);
    }
    return valid;
}

void settings_counts(settings *s, const char *key, int32_t *values, size_t count, int32_t high)
{
    double read[3] = {0};
    if (read_each_or_all(s, key, read, count, 1, high)) {
        for (size_t i = 0; i < count; i++) {
            values[i] = whole(s, key, i, read[i]);
        }
    }
}

void settings_lengths(settings *s, const char *key, double *values, size_t count)
{
    double read[3] = {0};
    if (read_each_or_all(s, key, read, count, SETTINGS_TINY, SETTINGS_HUGE)) {
        memcpy(values, read, count * sizeof *values);
    }
}

hi_vec3 settings_factors(settings *s, const char *key)
{
    double v[3] = {0};
    const bool given = read_each_or_all(s, key, v, 3, -SETTINGS_HUGE, SETTINGS_HUGE);
    return given ? (hi_vec3){v[0], v[1], v[2]} : (hi_vec3){1, 1, 1};
}

hi_vec3 settings_vec3(settings *s, const char *key, hi_vec3 fallback)
{
    double v[3] = {0};
    return settings_numbers(s, key, v, 3, 3) == 3 ? (hi_vec3){v[0], v[1], v[2]} : fallback;
}

hi_vec3 settings_direction(settings *s, const char *key, hi_vec3 fallback)
{
    const hi_vec3 direction = settings_vec3(s, key, fallback);
    if (hi_vec3_length(direction) < SETTINGS_TINY) {
        settings_fail(s, key, "'%s' is a direction and must not be zero", key);
        return fallback;
    }
    return direction;
}

/* RRGGBB or RRGGBBAA, then perhaps *BRIGHTNESS. */
static bool parse_paint(const char *word, paint *result)
{
    const size_t digits = strspn(word, "0123456789abcdefABCDEF");
    const char *rest = word + digits;
    double brightness = 1;
    if ((digits != 6 && digits != 8) ||
        (*rest != '\0' &&
         (*rest != '*' || !parse_bounded(text_of(rest + 1), &brightness) || brightness < 0))) {
        return false;
    }
    uint32_t bits = (uint32_t)strtoul(word, NULL, 16);
    bits = digits == 6 ? bits << 8 | 255 : bits;
    *result = paint_shade((paint){(bits >> 24) / 255.0, (bits >> 16 & 255) / 255.0,
                                  (bits >> 8 & 255) / 255.0, (bits & 255) / 255.0},
                          brightness);
    return true;
}

static const char COLOR_HINT[] = "such as ff8800 (a '#' starts a comment)";

paint settings_paint(settings *s, const char *key, paint fallback)
{
    const field *list = settings_find(s, key);
    if (list != NULL && (list->count != 1 || !parse_paint(list->items[0], &fallback))) {
        settings_fail(s, key, "'%s' takes one colour, %s", key, COLOR_HINT);
    }
    return fallback;
}

hi_color settings_color(settings *s, const char *key, hi_color fallback, double brightest)
{
    const paint p = settings_paint(s, key, (paint){fallback.r, fallback.g, fallback.b, 1});
    if (p.a != 1 || fmax(p.r, fmax(p.g, p.b)) > brightest) {
        settings_fail(s, key, "'%s' must be opaque and no brighter than ffffff*%g", key, brightest);
        return fallback;
    }
    return (hi_color){p.r, p.g, p.b};
}

static bool parse_stop(const field *list, size_t i, ramp *colors)
{
    const char *word = list->items[i];
    const char *colon = strchr(word, ':');
    colors->positions[i] = i > 0 ? (double)i / (double)(list->count - 1) : 0;
    return (colon == NULL || parse_bounded((text_span){word, colon}, &colors->positions[i])) &&
           parse_paint(colon != NULL ? colon + 1 : word, &colors->paints[i]) &&
           (i == 0 || colors->positions[i] >= colors->positions[i - 1]);
}

ramp settings_ramp(settings *s, const char *key, paint from, paint to)
{
    const ramp fallback = {2, {0, 1}, {from, to}};
    const field *list = settings_find(s, key);
    if (list == NULL) {
        return fallback;
    }
    ramp colors = {.count = list->count};
    bool valid = list->count >= 1 && list->count <= RAMP_MAX_STOPS;
    for (size_t i = 0; valid && i < list->count; i++) {
        valid = parse_stop(list, i, &colors);
    }
    if (!valid) {
        settings_fail(s, key, "'%s' takes 1 to 16 colours at rising positions, %s", key,
                      COLOR_HINT);
    }
    return valid ? colors : fallback;
}

const char *settings_word(settings *s, const char *key)
{
    const field *list = find_list(s, key, 1, 1);
    return list != NULL ? list->items[0] : NULL;
}

const char *settings_pick(const settings *s, const field *list)
{
    return list->items[seed_with_text(s->seed, list->key) % list->count];
}

int32_t settings_choice(settings *s, const char *key, const char *const *names, int32_t fallback)
{
    const char *word = settings_word(s, key);
    if (word == NULL) {
        return fallback;
    }
    char choices[128] = "";
    for (int32_t i = 0; names[i] != NULL; i++) {
        if (text_is(text_of(word), names[i])) {
            return i;
        }
        const size_t used = strlen(choices);
        (void)snprintf(choices + used, sizeof choices - used, "%s%s", i > 0 ? "|" : "", names[i]);
    }
    settings_fail(s, key, "'%s' takes %s, not '%.60s'", key, choices, word);
    return fallback;
}

bool settings_switch(settings *s, const char *key, bool fallback)
{
    static const char *const names[] = {"off", "on", NULL};
    return settings_choice(s, key, names, fallback) == 1;
}
