#include "io/path/lens_words.h"

#include "io/text/number.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name, *off;
    size_t count;
    const char *numbers;
} forms[LENS_PART_COUNT] = {
    [LENS_NEAR] = {"near", "fit", 1, "a distance"},
    [LENS_FAR] = {"far", "fit", 1, "a distance"},
    [LENS_ORTHO] = {"ortho", "off", 1, "a height above 0"},
    [LENS_WINDOW] = {"window", "off", 4, "LEFT,RIGHT,BOTTOM,TOP with left < right, bottom < top"},
    [LENS_OBLIQUE] = {"oblique", "off", 2, "RATIO,DEGREES"},
};

bool is_lens_word(text_span word)
{
    double number;
    const char first = (char)(*word.begin | ('a' - 'A'));
    return memchr(word.begin, '=', text_length(word)) != NULL ||
           (first >= 'a' && first <= 'z' && !number_parse(word, &number));
}

/* A number that stands alone may have a decimal comma. */
static bool parse_numbers(text_span list, size_t count, double *numbers)
{
    for (size_t i = 0; i < count; i++) {
        const text_span item = i + 1 < count ? text_before(list, ",") : list;
        if (!number_parse(item, &numbers[i]) || !(fabs(numbers[i]) < 1e100) ||
            (count > 1 && memchr(item.begin, ',', text_length(item)) != NULL)) {
            return false;
        }
        list = text_after(list, ",");
    }
    return true;
}

static bool parse_setting(text_span value, lens_part part, lens_setting *setting)
{
    *setting = (lens_setting){.state = LENS_OFF};
    if (text_is(value, forms[part].off)) {
        return true;
    }
    double *numbers = setting->numbers;
    setting->state = LENS_SET;
    return parse_numbers(value, forms[part].count, numbers) &&
           (part != LENS_ORTHO || numbers[0] > 0) &&
           (part != LENS_WINDOW || (numbers[0] < numbers[1] && numbers[2] < numbers[3]));
}

static bool parse_word(const text_lines *lines, text_span word, camera_key *key, hi_error *error)
{
    if (text_is(word, "cut")) {
        key->is_cut = true;
        return true;
    }
    for (lens_part part = 0; part < LENS_PART_COUNT; part++) {
        if (text_is(text_before(word, "="), forms[part].name)) {
            return parse_setting(text_after(word, "="), part, &key->lens.parts[part]) ||
                   text_fail(lines, error, "found '%.*s'; right after '%s=' comes '%s' or %s",
                             TEXT_QUOTE(word), forms[part].name, forms[part].off,
                             forms[part].numbers);
        }
    }
    return text_fail(lines, error,
                     "found '%.*s'; a key's numbers may be followed by near=, far=, ortho=, "
                     "window=, oblique= and cut",
                     TEXT_QUOTE(word));
}

static bool check_planes(const text_lines *lines, const camera_lens *lens, hi_error *error)
{
    const lens_setting *near = &lens->parts[LENS_NEAR], *far = &lens->parts[LENS_FAR];
    if (near->state == LENS_SET && far->state == LENS_SET && far->numbers[0] <= near->numbers[0]) {
        return text_fail(lines, error, "far, at %g, must lie beyond near, at %g", far->numbers[0],
                         near->numbers[0]);
    }
    for (lens_part part = LENS_NEAR; part <= LENS_FAR; part++) {
        const lens_setting *plane = &lens->parts[part];
        if (plane->state == LENS_SET && plane->numbers[0] <= 0 &&
            lens->parts[LENS_ORTHO].state != LENS_SET) {
            return text_fail(lines, error, "%s must be above 0 in a perspective view, not %g",
                             forms[part].name, plane->numbers[0]);
        }
    }
    return true;
}

bool lens_words_parse(const text_lines *lines, text_span words, camera_key *key, hi_error *error)
{
    for (text_span word; text_next_word(&words, &word);) {
        if (!parse_word(lines, word, key, error)) {
            return false;
        }
    }
    return check_planes(lines, &key->lens, error);
}

void path_write_number(FILE *stream, double value)
{
    char spelling[32];
    double read_back = NAN;
    for (int digits = 15; digits <= 17 && read_back != value; digits++) {
        (void)snprintf(spelling, sizeof spelling, "%.*g", digits, value);
        number_parse(text_of(spelling), &read_back);
    }
    (void)fputs(spelling, stream);
}

void lens_words_write(FILE *stream, const camera_key *key, const camera_lens *before)
{
    for (lens_part part = 0; part < LENS_PART_COUNT; part++) {
        const lens_setting *setting = &key->lens.parts[part];
        if (setting->state == LENS_UNSTATED || lens_settings_agree(setting, &before->parts[part])) {
            continue;
        }
        (void)fprintf(stream, " %s=%s", forms[part].name,
                      setting->state == LENS_OFF ? forms[part].off : "");
        for (size_t i = 0; setting->state == LENS_SET && i < forms[part].count; i++) {
            (void)fputs(i > 0 ? "," : "", stream);
            path_write_number(stream, setting->numbers[i]);
        }
    }
    (void)fputs(key->is_cut ? " cut" : "", stream);
}
