#include "io/model/formats/mtl_omissions.h"

#include "io/text/number.h"

#include <string.h>

#define SEPARATOR ", "

void mtl_omit(mtl_omissions *list, text_span what)
{
    enum { LONGEST = 40 };
    const size_t length = text_length(what) < LONGEST ? text_length(what) : LONGEST;
    for (text_span rest = text_of(list->text); text_length(rest) > 0;
         rest = text_after(rest, SEPARATOR)) {
        const text_span known = text_before(rest, SEPARATOR);
        if (text_length(known) == length && memcmp(known.begin, what.begin, length) == 0) {
            return;
        }
    }
    const size_t used = strlen(list->text);
    if (used + length + sizeof SEPARATOR <= sizeof list->text) {
        (void)snprintf(list->text + used, sizeof list->text - used, "%s%.*s",
                       used > 0 ? SEPARATOR : "", (int)length, what.begin);
    }
}

/* Whether the first number is 0 and any others are `later`. */
static bool is_neutral(text_span values, double later)
{
    double wanted = 0;
    for (text_span word; text_next_word(&values, &word);) {
        double value = 0;
        if (!text_is(word, "off") && (!number_parse(word, &value) || value != wanted)) {
            return false;
        }
        wanted = later;
    }
    return true;
}

void mtl_skip_statement(text_span keyword, text_span values, mtl_material *material)
{
    /* These tune a ray tracer's sampling, or an effect that is warned of itself. */
    static const char *const harmless[] = {"sharpness", "map_aat", "Km", "anisor"};
    for (size_t i = 0; i < sizeof harmless / sizeof *harmless; i++) {
        if (text_is(keyword, harmless[i])) {
            return;
        }
    }
    if (text_is(keyword, "map_Ka")) {
        material->has_ambient_map = true;
    } else if (text_length(keyword) > 0 && *keyword.begin != '#' && !is_neutral(values, 0)) {
        mtl_omit(&material->omissions, keyword);
    }
}

void mtl_skip_option(text_span option, text_span values, mtl_omissions *list)
{
    /* A mask is read by its matte or its luminance anyway. */
    const bool is_usual_channel =
        text_is(option, "-imfchan") && (text_is(values, "l") || text_is(values, "m"));
    if (!is_usual_channel && !text_is(option, "-blendu") && !text_is(option, "-blendv") &&
        !text_is(option, "-texres") && !text_is(option, "-colorspace") &&
        !is_neutral(values, text_is(option, "-mm") ? 1 : 0)) {
        mtl_omit(list, option);
    }
}

/* Many exporters write a filter for every material: white, black, or a grey that repeats `d`. */
static bool filter_matters(const mtl_material *source)
{
    const hi_color filter = source->filter;
    const double opacity = 1 - mtl_transparency(source);
    const double illum = source->illumination;
    if (!source->has_filter ||
        (opacity == 1 && illum != 4 && illum != 6 && illum != 7 && illum != 9)) {
        return false;
    }
    return filter.r != filter.g || filter.g != filter.b ||
           (opacity == 1 && filter.r > 0 && filter.r < 1);
}

static bool are_two_files(const mtl_map *a, const mtl_map *b)
{
    return a->file != NULL && b->file != NULL && strcmp(a->file, b->file) != 0;
}

/* Such maps become one texture. */
static bool lie_apart(const mtl_map *a, const mtl_map *b)
{
    return are_two_files(a, b) && (a->offset[0] != b->offset[0] || a->offset[1] != b->offset[1] ||
                                   a->scale[0] != b->scale[0] || a->scale[1] != b->scale[1]);
}

bool mtl_gather_omissions(const mtl_material *source, mtl_omissions *list)
{
    const struct {
        bool applies;
        const char *what;
    } cases[] = {
        {filter_matters(source), "Tf"},
        {source->has_ambient_map && source->diffuse_map.file == NULL, "map_Ka"},
        {!source->is_from_blender && source->exponent_map.file != NULL &&
             source->roughness_map.file == NULL,
         "map_Ns"},
        {!source->is_from_blender && source->reflection_map.file != NULL &&
             source->metallic_map.file == NULL,
         "map_refl"},
        {are_two_files(&source->normal_map, &source->bump_map), "bump"},
        {are_two_files(&source->normal_map, &source->displacement_map) ||
             are_two_files(&source->bump_map, &source->displacement_map),
         "disp"},
        {lie_apart(&source->diffuse_map, &source->alpha_map), "-o and -s of map_d"},
        {lie_apart(&source->roughness_map, &source->metallic_map), "-o and -s of map_Pm"},
    };
    bool found = source->omissions.text[0] != '\0';
    for (text_span rest = text_of(source->omissions.text); text_length(rest) > 0;
         rest = text_after(rest, SEPARATOR)) {
        mtl_omit(list, text_before(rest, SEPARATOR));
    }
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (cases[i].applies) {
            mtl_omit(list, text_of(cases[i].what));
            found = true;
        }
    }
    return found;
}
