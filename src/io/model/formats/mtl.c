#include "io/model/formats/mtl.h"

#include "base/cstring.h"
#include "io/model/array.h"
#include "io/model/formats/mtl_omissions.h"
#include "io/text/number.h"
#include "platform/file.h"

#include <ctype.h>
#include <math.h>

typedef struct mtl_parser {
    const model_reader *reader;
    text_lines lines;
    bool is_from_blender;
} mtl_parser;

text_span mtl_name(text_span rest)
{
    text_span name;
    text_next_word(&rest, &name);
    for (text_span word; text_next_word(&rest, &word);) {
        if (*word.begin == '#' && (text_length(word) == 1 || !isdigit((uint8_t)word.begin[1]))) {
            break;
        }
        name.end = word.end;
    }
    if (text_length(name) >= 2 && *name.begin == '"' && name.end[-1] == '"') {
        return (text_span){name.begin + 1, name.end - 1};
    }
    return name;
}

/* Takes up to `most` numbers off *rest, and returns how many there were. */
static int take_numbers(text_span *rest, double *values, int most)
{
    int count = 0;
    text_span after = *rest;
    double value = 0;
    for (text_span word; count < most && text_next_word(&after, &word) &&
                         number_parse(word, &value) && isfinite(value);
         *rest = after) {
        values[count++] = value;
    }
    return count;
}

/* These two are false if some of the statement goes unused. */
static bool parse_scalar(text_span rest, double *value, bool *given)
{
    text_span after = rest;
    text_span word;
    const bool has_halo = text_next_word(&after, &word) && text_is(word, "-halo");
    const bool is_read = take_numbers(has_halo ? &after : &rest, value, 1) == 1;
    *given = *given || is_read;
    return is_read && !has_halo;
}

/* "1, 0.5, 0" or "1,0.5,0". Where this fails, a comma may yet be a decimal mark. */
static bool parse_comma_list(text_span rest, double rgb[3])
{
    for (int i = 0; i < 3; i++) {
        const text_span item = text_trim(i < 2 ? text_before(rest, ",") : rest);
        if (!number_parse(item, &rgb[i]) || !isfinite(rgb[i])) {
            return false;
        }
        rest = text_after(rest, ",");
    }
    return true;
}

/* One number is a grey. CIE XYZ is taken for RGB, and a spectral curve is not read. */
static bool parse_color(text_span rest, hi_color *color, bool *given)
{
    text_span after = rest;
    text_span word;
    const bool is_xyz = text_next_word(&after, &word) && text_is(word, "xyz");
    text_span numbers = is_xyz ? after : rest;
    double rgb[3];
    const int count = parse_comma_list(numbers, rgb) ? 3 : take_numbers(&numbers, rgb, 3);
    if (count != 3 && (count != 1 || text_next_word(&numbers, &word))) {
        return false;
    }
    *color = count == 3 ? (hi_color){rgb[0], rgb[1], rgb[2]} : (hi_color){rgb[0], rgb[0], rgb[0]};
    *given = true;
    return !is_xyz;
}

/* Takes one option and its values off *rest; false where the file name begins. */
static bool take_map_option(text_span *rest, mtl_map *map, mtl_omissions *omissions)
{
    static const char *const ignored[] = {"-blendu",  "-blendv", "-boost", "-cc",
                                          "-imfchan", "-texres", "-type",  "-colorspace"};
    text_span after = *rest;
    text_span option;
    text_span value;
    double unused[3];
    bool known = text_next_word(&after, &option);
    if (text_is(option, "-o")) {
        take_numbers(&after, map->offset, 3);
    } else if (text_is(option, "-s")) {
        take_numbers(&after, map->scale, 3);
    } else if (text_is(option, "-bm")) {
        take_numbers(&after, &map->bump, 1);
    } else if (text_is(option, "-t") || text_is(option, "-mm")) {
        take_numbers(&after, unused, 3);
        mtl_skip_option(option, (text_span){option.end, after.begin}, omissions);
    } else if (text_is(option, "-clamp")) {
        map->clamp =
            text_next_word(&after, &value) && (text_is(value, "on") || text_is(value, "1"));
    } else {
        known = false;
        for (size_t i = 0; !known && i < sizeof ignored / sizeof *ignored; i++) {
            known = text_is(option, ignored[i]) && text_next_word(&after, &value);
        }
        if (known) {
            mtl_skip_option(option, value, omissions);
        }
    }
    *rest = known ? after : *rest;
    return known;
}

/* A texture is looked for beside the library now, and beside the model when it is loaded. */
static char *locate_texture(const mtl_parser *parser, char *reference)
{
    char *found = reader_resolve(parser->reader, parser->lines.name, reference);
    if (found != NULL && parser->reader->archive != NULL) {
        free(reference);
        return found;
    }
    char *absolute = found != NULL ? file_absolute_name(found) : NULL;
    free(found);
    if (absolute == NULL) {
        return reference;
    }
    free(reference);
    return absolute;
}

static bool parse_map(const mtl_parser *parser, text_span rest, mtl_map *map,
                      mtl_omissions *omissions)
{
    free(map->file);
    *map = (mtl_map){.scale = {1, 1, 1}, .bump = 1};
    while (take_map_option(&rest, map, omissions)) {
    }
    const text_span name = mtl_name(rest);
    /* Blender writes a lone dot for an image that has no file. */
    if (text_length(name) == 0 || text_is(name, ".")) {
        return true;
    }
    char *reference = text_copy(name);
    map->file = reference != NULL ? locate_texture(parser, reference) : NULL;
    return map->file != NULL || reader_no_memory(parser->reader);
}

/* Exporters fill these with anything, so a bad value counts as none. */
static void parse_hint(text_span keyword, text_span rest, mtl_material *material)
{
    const struct {
        const char *keyword;
        double *value;
        bool *given;
    } hints[] = {
        {"Pr", &material->roughness, &material->has_roughness},
        {"Pm", &material->metallic, &material->has_metallic},
        {"Pc", &material->clearcoat, NULL},
        {"Pcr", &material->clearcoat_roughness, NULL},
        {"Ni", &material->refraction, NULL},
        {"Ka", &material->ambient, NULL},
    };
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++) {
        if (text_is(keyword, hints[i].keyword)) {
            if (take_numbers(&rest, hints[i].value, 1) == 1 && hints[i].given != NULL) {
                *hints[i].given = true;
            }
            return;
        }
    }
    mtl_skip_statement(keyword, rest, material);
}

static bool parse_property(const mtl_parser *parser, text_span keyword, text_span rest,
                           mtl_material *material)
{
    const struct {
        const char *keyword;
        hi_color *color;
        double *scalar;
        mtl_map *map;
        bool *given;
    } properties[] = {
        {"Kd", .color = &material->diffuse, .given = &material->has_diffuse},
        {"Ks", .color = &material->specular},
        {"Ke", .color = &material->emissive, .given = &material->has_emissive},
        {"Tf", .color = &material->filter, .given = &material->has_filter},
        {"Kt", .color = &material->filter, .given = &material->has_filter},
        {"Ns", .scalar = &material->exponent},
        {"d", .scalar = &material->dissolve, .given = &material->has_dissolve},
        {"Tr", .scalar = &material->transparency},
        {"illum", .scalar = &material->illumination},
        {"map_Kd", .map = &material->diffuse_map},
        {"map_d", .map = &material->alpha_map},
        {"map_Ke", .map = &material->emissive_map},
        {"norm", .map = &material->normal_map},
        {"map_Kn", .map = &material->normal_map},
        {"bump", .map = &material->bump_map},
        {"map_Bump", .map = &material->bump_map},
        {"disp", .map = &material->displacement_map},
        {"map_Disp", .map = &material->displacement_map},
        {"map_Pr", .map = &material->roughness_map},
        {"map_Pm", .map = &material->metallic_map},
        {"map_Ns", .map = &material->exponent_map},
        {"map_refl", .map = &material->reflection_map},
    };
    const text_span values = text_before_comment(rest);
    for (size_t i = 0; i < sizeof properties / sizeof *properties; i++) {
        if (!text_is(keyword, properties[i].keyword) || text_length(text_trim(values)) == 0) {
            continue;
        }
        if (properties[i].map != NULL) {
            return parse_map(parser, rest, properties[i].map, &material->omissions);
        }
        bool unwanted = false;
        bool *given = properties[i].given != NULL ? properties[i].given : &unwanted;
        if (properties[i].color != NULL ? !parse_color(values, properties[i].color, given)
                                        : !parse_scalar(values, properties[i].scalar, given)) {
            mtl_omit(&material->omissions, text_trim((text_span){keyword.begin, values.end}));
        }
        return true;
    }
    parse_hint(keyword, values, material);
    return true;
}

static bool begin_material(const mtl_parser *parser, text_span name, mtl_library *library)
{
    const mtl_material material = {
        .name = text_copy(name),
        .order = library->count,
        .diffuse = {MTL_DEFAULT_GREY, MTL_DEFAULT_GREY, MTL_DEFAULT_GREY},
        .illumination = 2,
        .is_from_blender = parser->is_from_blender};
    library->sorted = false;
    if (material.name == NULL || !ARRAY_APPEND(library->materials, library->count, material)) {
        free(material.name);
        return reader_no_memory(parser->reader);
    }
    return true;
}

/* "# Blender 4.1.0 MTL File". Versions before 3 name no number. */
static bool names_blender(text_span content)
{
    text_span mark, name, version;
    return text_next_word(&content, &mark) && text_is(mark, "#") &&
           text_next_word(&content, &name) && text_is(name, "Blender") &&
           text_next_word(&content, &version) && *version.begin >= '3' && *version.begin <= '9';
}

bool mtl_parse(const model_reader *reader, const char *file, text_span content,
               mtl_library *library)
{
    mtl_parser parser = {
        reader, {.name = file, .rest = content, .joins = true}, names_blender(content)};
    const size_t count_before = library->count;
    bool ok = true;
    for (text_span line, keyword; ok && text_next_line(&parser.lines, &line);) {
        text_next_word(&line, &keyword);
        if (text_is(keyword, "newmtl")) {
            ok = begin_material(&parser, mtl_name(line), library);
        } else if (library->count > count_before) {
            ok = parse_property(&parser, keyword, line, &library->materials[library->count - 1]);
        }
    }
    return ok;
}

static int compare_materials(const void *a, const void *b)
{
    const mtl_material *first = a;
    const mtl_material *second = b;
    const int by_name = string_compare_caseless(first->name, second->name);
    return by_name != 0 ? by_name : (first->order < second->order) - (first->order > second->order);
}

const mtl_material *mtl_find(mtl_library *library, const char *name)
{
    if (!library->sorted && library->count > 0) {
        qsort(library->materials, library->count, sizeof *library->materials, compare_materials);
        library->sorted = true;
    }
    size_t low = 0;
    for (size_t end = library->count; low < end;) {
        const size_t middle = (low + end) / 2;
        if (string_compare_caseless(library->materials[middle].name, name) < 0) {
            low = middle + 1;
        } else {
            end = middle;
        }
    }
    const mtl_material *found = NULL;
    for (size_t i = low;
         i < library->count && string_compare_caseless(library->materials[i].name, name) == 0;
         i++) {
        if (strcmp(library->materials[i].name, name) == 0) {
            return &library->materials[i];
        }
        found = &library->materials[low];
    }
    return found;
}

static void free_material(const mtl_material *material)
{
    free(material->diffuse_map.file);
    free(material->alpha_map.file);
    free(material->emissive_map.file);
    free(material->normal_map.file);
    free(material->bump_map.file);
    free(material->displacement_map.file);
    free(material->roughness_map.file);
    free(material->metallic_map.file);
    free(material->exponent_map.file);
    free(material->reflection_map.file);
    free(material->name);
}

void mtl_free(mtl_library *library)
{
    for (size_t i = 0; i < library->count; i++) {
        free_material(&library->materials[i]);
    }
    free(library->materials);
    *library = (mtl_library){0};
}
