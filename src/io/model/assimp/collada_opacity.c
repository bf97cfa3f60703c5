#include "io/model/assimp/collada_opacity.h"

#include "io/model/array.h"
#include "io/model/assimp/collada_tags.h"
#include "io/model/reader.h"
#include "io/text/number.h"

/* Both of these begin with the id that they are sorted by. */
typedef struct effect {
    text_span id, mode;
    double color[4], transparency;
    bool has_texture, has_transparency;
} effect;

typedef struct material_use {
    text_span id, effect;
} material_use;

typedef struct library {
    text_span tool;
    effect *effects;
    material_use *materials;
    size_t effect_count, material_count;
} library;

static void read_numbers(text_span rest, double *values, size_t count)
{
    text_span content = text_before(rest, "<"), word;
    double value = 0;
    for (size_t i = 0; i < count && text_next_word(&content, &word); i++) {
        values[i] = number_parse(word, &value) ? reader_clamp(value, 0, 1) : values[i];
    }
}

static bool is_empty_element(text_span tag)
{
    return text_length(tag) > 2 && tag.end[-2] == '/';
}

/* A value may stand in a <newparam> and be named by a <param>. */
static text_span value_of_param(text_span effect_text, text_span name)
{
    for (text_span tag; collada_next_tag(&effect_text, &tag);) {
        const text_span sid =
            collada_tag_is(tag, "newparam") ? collada_attribute(tag, "sid") : (text_span){0};
        if (text_length(sid) > 0 && text_length(sid) == text_length(name) &&
            memcmp(sid.begin, name.begin, text_length(sid)) == 0) {
            return text_after(text_after(effect_text, "<float"), ">");
        }
    }
    return effect_text;
}

/* Reads the one child of a <transparent> or a <transparency>. True if it is a texture. */
static bool read_value(text_span effect_text, text_span rest, double *values, size_t count)
{
    text_span tag;
    while (collada_next_tag(&rest, &tag) && text_length(tag) > 1 && tag.begin[1] == '!') {
    }
    read_numbers(collada_tag_is(tag, "param")
                     ? value_of_param(effect_text, collada_attribute(tag, "ref"))
                     : rest,
                 values, count);
    return collada_tag_is(tag, "texture");
}

static effect read_effect(text_span opening, text_span *rest)
{
    effect found = {
        .id = collada_attribute(opening, "id"), .color = {0, 0, 0, 1}, .transparency = 1};
    for (text_span tag; !is_empty_element(opening) && collada_next_tag(rest, &tag) &&
                        !collada_tag_is(tag, "/effect");) {
        const text_span so_far = {opening.end, tag.begin};
        if (collada_tag_is(tag, "transparent") && !is_empty_element(tag)) {
            found.mode = collada_attribute(tag, "opaque");
            found.has_texture = read_value(so_far, *rest, found.color, 4);
        } else if (collada_tag_is(tag, "transparency") && !is_empty_element(tag)) {
            found.has_transparency = !read_value(so_far, *rest, &found.transparency, 1);
        }
    }
    return found;
}

static bool read_library(text_span rest, library *found)
{
    text_span material = {0};
    bool ok = true;
    for (text_span tag; ok && collada_next_tag(&rest, &tag);) {
        if (collada_tag_is(tag, "authoring_tool") && text_length(found->tool) == 0) {
            found->tool = text_before(rest, "<");
        } else if (collada_tag_is(tag, "effect")) {
            const effect next = read_effect(tag, &rest);
            ok = ARRAY_APPEND(found->effects, found->effect_count, next);
        } else if (collada_tag_is(tag, "material")) {
            material = collada_attribute(tag, "id");
        } else if (collada_tag_is(tag, "instance_effect")) {
            ok = ARRAY_APPEND(found->materials, found->material_count,
                              (material_use){material, collada_attribute(tag, "url")});
        }
    }
    return ok;
}

static int compare_ids(const void *first, const void *second)
{
    const text_span *a = first, *b = second;
    const size_t lengths[2] = {text_length(*a), text_length(*b)};
    const size_t shorter = lengths[lengths[1] < lengths[0]];
    const int order = shorter > 0 ? memcmp(a->begin, b->begin, shorter) : 0;
    return order != 0 ? order : (lengths[0] > lengths[1]) - (lengths[0] < lengths[1]);
}

/* SketchUp before 7.1 writes 0 for opaque. */
static bool is_old_sketchup(text_span tool)
{
    text_span rest = text_after(tool, "SketchUp"), word;
    double version = 0;
    return text_next_word(&rest, &word) &&
           number_parse((text_span){word.begin, text_length(word) > 3 && word.begin[1] == '.'
                                                    ? word.begin + 3
                                                    : word.end},
                        &version) &&
           version < 7.05;
}

/* So do others, which gives them away: they name no mode, and some material has 0 but none 1. */
static bool counts_backwards(const library *found)
{
    bool has_zero = false, conforms = false;
    for (size_t i = 0; i < found->effect_count; i++) {
        const effect *one = &found->effects[i];
        has_zero = has_zero || one->transparency == 0;
        conforms = conforms || text_length(one->mode) > 0 ||
                   (one->has_transparency && one->transparency == 1);
    }
    return is_old_sketchup(found->tool) || (has_zero && !conforms);
}

static stated_opacity opacity_of(const effect *source, bool is_backwards)
{
    const bool rgb_one = text_is(source->mode, "rgb_one"), a_zero = text_is(source->mode, "a_zero"),
               rgb_zero = text_is(source->mode, "rgb_zero");
    const bool a_one = !rgb_one && !a_zero && !rgb_zero;
    const double scale = a_one && is_backwards && source->has_transparency
                             ? 1 - source->transparency
                             : source->transparency;
    if (source->has_texture && a_one) {
        return (stated_opacity){.factor = scale};
    }
    if (source->has_texture) {
        const model_recipe_kind clears = a_zero ? MODEL_ALPHA_CLEARS : MODEL_BRIGHTNESS_CLEARS;
        /* A scale of 0 beside a texture is one more exporter's word for "as the texture says". */
        const double strength = scale > 0 ? scale : 1;
        return (stated_opacity){1,
                                {.kind = rgb_one ? MODEL_BRIGHTNESS_COVERS : clears,
                                 .mask_strength = (uint8_t)(strength * 255 + 0.5)}};
    }
    const double *color = source->color;
    const double brightness = 0.212671 * color[0] + 0.715160 * color[1] + 0.072169 * color[2];
    const double value = scale * (rgb_one || rgb_zero ? brightness : color[3]);
    return (stated_opacity){.factor = a_zero || rgb_zero ? 1 - value : value};
}

/* assimp lists materials by id, and leaves out those whose effect is missing. */
bool collada_read_opacities(text_span document, stated_opacities *list)
{
    library found = {0};
    bool ok = read_library(document, &found);
    if (ok && found.effect_count > 0 && found.material_count > 0) {
        const bool is_backwards = counts_backwards(&found);
        qsort(found.effects, found.effect_count, sizeof(effect), compare_ids);
        qsort(found.materials, found.material_count, sizeof(material_use), compare_ids);
        for (size_t i = 0; ok && i < found.material_count; i++) {
            const effect *used = bsearch(&found.materials[i].effect, found.effects,
                                         found.effect_count, sizeof(effect), compare_ids);
            ok = used == NULL ||
                 ARRAY_APPEND(list->items, list->count, opacity_of(used, is_backwards));
        }
    }
    free(found.effects);
    free(found.materials);
    return ok;
}
