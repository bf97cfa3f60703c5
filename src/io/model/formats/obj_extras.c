#include "io/model/formats/obj_extras.h"

static bool is_among(text_span keyword, const char *const *words)
{
    while (*words != NULL && !text_is(keyword, *words)) {
        words++;
    }
    return *words != NULL;
}

static void keep_first(size_t *first, size_t line)
{
    *first = *first != 0 ? *first : line;
}

void obj_skip_statement(obj_skips *skips, text_span keyword, text_span rest, size_t line)
{
    static const char *const free_forms[] = {"curv", "surf", "bsp", "bzp", "cdc", "cdp", NULL};
    /* Names, hints to other renderers, and what only describes the curves and surfaces above. */
    static const char *const harmless[] = {
        "o",        "g",        "mg",         "vp",        "maplib", "lod",  "bevel",
        "c_interp", "d_interp", "shadow_obj", "trace_obj", "cstype", "deg",  "bmat",
        "step",     "curv2",    "parm",       "trim",      "hole",   "scrv", "sp",
        "end",      "con",      "ctech",      "stech",     "res",    NULL};
    if (is_among(keyword, free_forms)) {
        keep_first(&skips->free_form_line, line);
    } else if (skips->unknown_line == 0 && !is_among(keyword, harmless) &&
               !(text_is(keyword, "usemap") &&
                 is_among(text_trim(rest), (const char *const[]){"off", "(null)", NULL}))) {
        skips->unknown_line = line;
        skips->unknown = keyword;
    }
}

void obj_skip_seventh_number(obj_skips *skips, double value, size_t line)
{
    if (value != 1 && value != UINT8_MAX) {
        keep_first(&skips->seventh_number_line, line);
    }
}

void obj_warn_of_skips(const obj_skips *skips, const model_reader *reader)
{
    if (skips->free_form_line != 0) {
        reader_warn(reader, "line %zu: curves and surfaces are not drawn; export them as polygons",
                    skips->free_form_line);
    }
    if (skips->unknown_line != 0) {
        reader_warn(reader, "line %zu: ignored '%.*s' and any other unknown statement",
                    skips->unknown_line, TEXT_QUOTE(skips->unknown));
    }
    if (skips->seventh_number_line != 0) {
        reader_warn(reader, "line %zu: ignored the alpha of vertex colours",
                    skips->seventh_number_line);
    }
}

text_span obj_paint_of(text_span comment)
{
    text_span word;
    return text_next_word(&comment, &word) && text_is(word, "#MRGB") ? text_trim(comment)
                                                                     : text_of("");
}

/* The first byte is the sculptor's mask. */
bool obj_next_paint(text_span *digits, double rgb[3])
{
    uint32_t packed = 0;
    if (text_length(*digits) < 8 ||
        !text_hexadecimal((text_span){digits->begin, digits->begin + 8}, &packed)) {
        return false;
    }
    digits->begin += 8;
    for (int channel = 0; channel < 3; channel++) {
        rgb[channel] = (double)(packed >> (16 - 8 * channel) & 0xFF) / UINT8_MAX;
    }
    return true;
}
