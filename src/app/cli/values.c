#include "app/cli/values.h"

#include "app/inspector/stages.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COUNT = 10000000, MAX_ITEM = 32 };

static const char *const shade_words[] = {"gouraud",  "unlit",    "flat",  "phong",
                                          "wire",     "wire-all", "depth", "normals",
                                          "overdraw", "pbr",      NULL};

const char *options_shade_name(hi_shade shade)
{
    return shade_words[shade];
}

const char *options_filter_name(hi_filter filter)
{
    return filter_words[filter];
}

const char *options_tone_name(hi_tone tone)
{
    return tone_words[tone];
}

/* -1 if the text is none of the words. */
static int32_t find_word(const char *text, const char *const *words)
{
    for (int32_t i = 0; words[i] != NULL; i++) {
        if (strcmp(text, words[i]) == 0)
            return i;
    }
    return -1;
}

environment_kind options_environment_kind(const options *parsed)
{
    const int32_t index = find_word(parsed->environment, environment_words);
    return index >= 0 ? (environment_kind)index : ENVIRONMENT_PICTURE;
}

bool read_numbers(const char *text, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(text, &end);
        if (end == text || !isfinite(numbers[i]) || *end != (i + 1 < count ? ',' : '\0'))
            return false;
        text = end + 1;
    }
    return true;
}

/* Digits up to `stop`. Returns what follows that, or NULL. */
static const char *read_whole(const char *text, char stop, int32_t low, int32_t high,
                              int32_t *value)
{
    if (text == NULL || !isdigit((unsigned char)*text))
        return NULL;
    char *end = NULL;
    const long long whole = strtoll(text, &end, 10);
    if (*end != stop || whole < low || whole > high)
        return NULL;
    *value = (int32_t)whole;
    return end + 1;
}

static bool read_text(const char *text, void *field)
{
    *(const char **)field = text;
    return *text != '\0';
}

static bool read_number(const char *text, void *field)
{
    return read_numbers(text, field, 1);
}

static bool read_positive(const char *text, void *field)
{
    return read_number(text, field) && *(double *)field > 0;
}

static bool read_not_negative(const char *text, void *field)
{
    return read_number(text, field) && *(double *)field >= 0;
}

static bool read_angle(const char *text, void *field)
{
    return read_positive(text, field) && *(double *)field < 180;
}

static bool read_point(const char *text, void *field)
{
    double n[3];
    if (!read_numbers(text, n, 3))
        return false;
    *(hi_vec3 *)field = (hi_vec3){n[0], n[1], n[2]};
    return true;
}

static bool read_direction(const char *text, void *field)
{
    const hi_vec3 *v = field;
    return read_point(text, field) && (v->x != 0 || v->y != 0 || v->z != 0);
}

static bool read_extent(const char *text, void *field)
{
    double n[4];
    if (!read_numbers(text, n, 4))
        return false;
    *(hi_window *)field = (hi_window){n[0], n[1], n[2], n[3]};
    return true;
}

static bool read_oblique(const char *text, void *field)
{
    options *parsed = field;
    double n[2] = {strcmp(text, "cabinet") == 0 ? 0.5 : 1, 45};
    if (strcmp(text, "cabinet") != 0 && strcmp(text, "cavalier") != 0 && !read_numbers(text, n, 2))
        return false;
    parsed->oblique_ratio = n[0];
    parsed->oblique_degrees = n[1];
    return true;
}

static bool read_color(const char *text, void *field)
{
    text += *text == '#';
    if (strlen(text) != 6 || strspn(text, "0123456789abcdefABCDEF") != 6)
        return false;
    const uint32_t rgb = (uint32_t)strtoul(text, NULL, 16);
    *(hi_color *)field =
        (hi_color){(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0};
    return true;
}

static bool read_switch(const char *text, void *field)
{
    *(bool *)field = strcmp(text, "on") == 0;
    return *(bool *)field || strcmp(text, "off") == 0;
}

static bool read_hud(const char *text, void *field)
{
    const int32_t index = find_word(text, (const char *const[]){"off", "compact", "full", NULL});
    *(hud_level *)field = index < 0 ? HUD_FULL : (hud_level)index;
    return index >= 0 || strcmp(text, "on") == 0;
}

static bool read_shade(const char *text, void *field)
{
    const int32_t index = find_word(text, shade_words);
    *(hi_shade *)field = (hi_shade)index;
    return index >= 0;
}

static bool read_preset(const char *text, void *field)
{
    hi_preset *preset = field;
    for (*preset = 0; hi_preset_name(*preset) != NULL; ++*preset) {
        if (strcmp(text, hi_preset_name(*preset)) == 0)
            return true;
    }
    return false;
}

static bool read_stage(const char *text, void *field)
{
    return inspector_stage_parse(text, field);
}

static bool read_filter(const char *text, void *field)
{
    const int32_t index = find_word(text, filter_words);
    *(hi_filter *)field = (hi_filter)index;
    return index >= 0;
}

static bool read_smoothing(const char *text, void *field)
{
    const int32_t index = find_word(text, smoothing_words);
    *(smoothing *)field = (smoothing)index;
    return index >= 0;
}

static bool read_tone(const char *text, void *field)
{
    const int32_t index = find_word(text, tone_words);
    *(hi_tone *)field = (hi_tone)index;
    return index >= 0;
}

static bool read_lux(const char *text, void *field)
{
    return read_not_negative(text, field) && *(double *)field <= 1e9;
}

static bool read_stops(const char *text, void *field)
{
    return read_number(text, field) && fabs(*(double *)field) <= MOST_EXPOSURE_STOPS;
}

static bool read_backdrop(const char *text, void *field)
{
    options *parsed = field;
    parsed->backdrop_blur = 0;
    if (read_switch(text, &parsed->backdrop))
        return true;
    parsed->backdrop = true;
    return read_not_negative(text, &parsed->backdrop_blur) && parsed->backdrop_blur <= 1;
}

static bool read_cull(const char *text, void *field)
{
    *(hi_cull *)field = strcmp(text, "back") == 0 ? HI_CULL_BACK : HI_CULL_NONE;
    return strcmp(text, "back") == 0 || strcmp(text, "none") == 0;
}

static bool read_camera(const char *text, void *field)
{
    const int32_t index = find_word(text, (const char *const[]){"fly", "orbit", "walk", NULL});
    *(camera_mode *)field = (camera_mode)index;
    return index >= 0;
}

static bool read_pixel(const char *text, void *field)
{
    pixel_place *place = field;
    const char *rest = read_whole(text, ',', 0, HI_MAX_FRAME_SIZE - 1, &place->x);
    return read_whole(rest, '\0', 0, HI_MAX_FRAME_SIZE - 1, &place->y) != NULL;
}

static bool read_count(const char *text, void *field)
{
    return read_whole(text, '\0', 1, MAX_COUNT, field) != NULL;
}

static bool read_limit(const char *text, void *field)
{
    return read_whole(text, '\0', 0, 10000, field) != NULL;
}

static bool read_range(const char *text, void *field)
{
    options *parsed = field;
    const char *rest = read_whole(text, '-', 0, MAX_COUNT, &parsed->range_first);
    if (rest != NULL)
        return read_whole(rest, '\0', parsed->range_first, MAX_COUNT, &parsed->range_last) != NULL;
    return read_whole(text, '\0', 0, MAX_COUNT, &parsed->range_first) != NULL &&
           read_whole(text, '\0', 0, MAX_COUNT, &parsed->range_last) != NULL;
}

typedef bool item_reader(const char *item, size_t index, options *parsed);

/* Returns how many items there were, or 0 if one was bad. */
static size_t read_list(const char *text, item_reader *read_item, options *parsed)
{
    for (size_t index = 0; index < OPTIONS_MAX_LIST; index++) {
        char item[MAX_ITEM] = "";
        const size_t length = strcspn(text, ",");
        if (length >= sizeof item)
            return 0;
        memcpy(item, text, length);
        if (!read_item(item, index, parsed))
            return 0;
        if (text[length] == '\0')
            return index + 1;
        text += length + 1;
    }
    return 0;
}

static bool read_size_item(const char *item, size_t index, options *parsed)
{
    frame_size *size = &parsed->sizes[index];
    const char *rest = read_whole(item, 'x', 1, HI_MAX_FRAME_SIZE, &size->width);
    return read_whole(rest, '\0', 1, HI_MAX_FRAME_SIZE, &size->height) != NULL;
}

static bool read_isa_item(const char *item, size_t index, options *parsed)
{
    for (hi_isa isa = HI_ISA_BEST; hi_isa_name(isa) != NULL; isa++) {
        parsed->isas[index] = isa;
        if (strcmp(item, hi_isa_name(isa)) == 0)
            return true;
    }
    return false;
}

static bool read_threads_item(const char *item, size_t index, options *parsed)
{
    return read_whole(item, '\0', 1, HI_MAX_THREADS, &parsed->threads[index]) != NULL;
}

static bool read_shortcut_item(const char *item, size_t index, options *parsed)
{
    /* In the order of hi_shortcut's bits. */
    static const char *const words[] = {"frustum",      "cone",         "occlusion", "deferral",
                                        "texel-window", "shadow-cache", NULL};
    (void)index;
    const bool all = strcmp(item, "all") == 0;
    const int32_t named = find_word(item, words);
    for (int32_t bit = 0; words[bit] != NULL; bit++)
        parsed->disabled_shortcuts |= all || bit == named ? 1U << bit : 0;
    return all || named >= 0;
}

static bool read_sizes(const char *text, void *field)
{
    options *parsed = field;
    parsed->size_count = read_list(text, read_size_item, parsed);
    return parsed->size_count > 0;
}

static bool read_isas(const char *text, void *field)
{
    options *parsed = field;
    parsed->isa_count = read_list(text, read_isa_item, parsed);
    return parsed->isa_count > 0;
}

static bool read_threads(const char *text, void *field)
{
    options *parsed = field;
    parsed->thread_count = read_list(text, read_threads_item, parsed);
    return parsed->thread_count > 0;
}

static bool read_shortcuts(const char *text, void *field)
{
    return read_list(text, read_shortcut_item, field) > 0;
}

const value_kind value_text = {read_text, "a name"};
const value_kind value_number = {read_number, "a finite number"};
const value_kind value_positive = {read_positive, "a number above 0"};
const value_kind value_rate = {read_not_negative, "a number of frames a second, 0 or more"};
const value_kind value_percent = {read_not_negative,
                                  "a number of percent, 0 or more, with no % sign"};
const value_kind value_angle = {read_angle, "an angle above 0 and below 180"};
const value_kind value_point = {read_point, "three finite numbers X,Y,Z"};
const value_kind value_direction = {read_direction, "three finite numbers X,Y,Z, not all zero"};
const value_kind value_extent = {read_extent, "four finite numbers: left,right,bottom,top"};
const value_kind value_oblique = {read_oblique, "cavalier, cabinet or RATIO,DEG"};
const value_kind value_color = {read_color, "six hexadecimal digits RRGGBB"};
const value_kind value_switch = {read_switch, "on or off"};
const value_kind value_hud = {read_hud, "on, off, compact or full"};
const value_kind value_shade = {
    read_shade, "pbr, phong, gouraud, flat, unlit, wire, wire-all, depth, normals or overdraw"};
const value_kind value_preset = {read_preset,
                                 "plan, front, side, isometric, dimetric, trimetric, cavalier, "
                                 "cabinet, one-point, two-point or three-point"};
const value_kind value_stage = {
    read_stage, "world, translate, rotate, shear, scale, unhinge, project or a number from 0 to 6"};
const value_kind value_filter = {read_filter, "nearest, bilinear, trilinear or anisotropic"};
const value_kind value_smoothing = {read_smoothing, "on, fast or off"};
const value_kind value_tone = {read_tone, "neutral or none"};
const value_kind value_lux = {read_lux, "a number of lux from 0 to 1e9"};
const value_kind value_stops = {read_stops, "a number of stops from -40 to 40"};
const value_kind value_backdrop = {read_backdrop, "on, off or a blur from 0 to 1"};
const value_kind value_cull = {read_cull, "back or none"};
const value_kind value_camera = {read_camera, "fly, orbit or walk"};
const value_kind value_pixel = {read_pixel, "a column and a row X,Y, counted from 0"};
const value_kind value_count = {read_count, "a whole number from 1 to 10000000"};
const value_kind value_limit = {read_limit, "a whole number from 0 to 10000"};
const value_kind value_range = {read_range, "a frame number or FIRST-LAST"};
const value_kind value_sizes = {read_sizes, "WxH, from 1x1 to 8192x8192"};
const value_kind value_isas = {read_isas, "scalar, sse4, avx2, avx512, neon or wasm"};
const value_kind value_threads = {read_threads, "a whole number from 1 to 256"};
const value_kind value_shortcuts = {
    read_shortcuts,
    "a list of frustum, cone, occlusion, deferral, texel-window, shadow-cache or all"};
