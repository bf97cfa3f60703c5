/* Reads the resources that give faces their colour. */
#include "base/cstring.h"
#include "io/model/array.h"
#include "io/model/threemf/package.h"
#include "io/text/number.h"

#define LARGEST_COORDINATE 1e6

static threemf_resource *open_resource(const xml_element *element)
{
    return ((const threemf_cursor *)element->context)->resource;
}

static bool add_property(const xml_element *element, threemf_property property)
{
    const threemf_cursor *cursor = element->context;
    return ARRAY_APPEND(cursor->resource->properties, cursor->resource->property_count, property) ||
           reader_no_memory(cursor->package->reader);
}

static bool add_color(const xml_element *element, const char *name)
{
    const threemf_cursor *cursor = element->context;
    const char *text = xml_attribute(element, name);
    const uint32_t color = text != NULL ? threemf_parse_color(text_of(text)) : THREEMF_GREY;
    if (color == 0) {
        threemf_omit(cursor->package, THREEMF_BAD_COLOR);
    }
    if (xml_extension_attribute(element, "displaypropertiesid") != NULL) {
        threemf_omit(cursor->package, THREEMF_FINISH);
    }
    return add_property(element, (threemf_property){.color = color != 0 ? color : THREEMF_GREY});
}

bool threemf_begin_bases(const xml_element *element)
{
    return threemf_add_resource(element, THREEMF_BASES);
}

bool threemf_begin_base(const xml_element *element)
{
    return add_color(element, "displaycolor");
}

bool threemf_begin_colors(const xml_element *element)
{
    return threemf_add_resource(element, THREEMF_COLORS);
}

bool threemf_begin_color(const xml_element *element)
{
    return add_color(element, "color");
}

static hi_wrap wrap_of(const xml_element *element, const char *name)
{
    if (xml_attribute_is(element, name, "clamp") || xml_attribute_is(element, name, "none")) {
        return HI_WRAP_CLAMP;
    }
    return xml_attribute_is(element, name, "mirror") ? HI_WRAP_MIRROR : HI_WRAP_REPEAT;
}

bool threemf_begin_texture(const xml_element *element)
{
    const threemf_cursor *cursor = element->context;
    const char *path = xml_attribute(element, "path");
    if (path == NULL) {
        return xml_fail(element, "the attribute path is missing");
    }
    if (!threemf_add_resource(element, THREEMF_TEXTURE)) {
        return false;
    }
    threemf_resource *texture = cursor->resource;
    texture->wrap_u = wrap_of(element, "tilestyleu");
    texture->wrap_v = wrap_of(element, "tilestylev");
    texture->nearest = xml_attribute_is(element, "filter", "nearest");
    texture->path = string_copy(path);
    return texture->path != NULL || reader_no_memory(cursor->package->reader);
}

bool threemf_begin_coordinates(const xml_element *element)
{
    return threemf_add_resource(element, THREEMF_COORDINATES) &&
           xml_index(element, "texid", &open_resource(element)->target);
}

/* In the file, v runs up the picture. */
bool threemf_begin_coordinate(const xml_element *element)
{
    double u = 0;
    double v = 0;
    if (!xml_number(element, "u", &u) || !xml_number(element, "v", &v)) {
        return false;
    }
    const threemf_property property = {
        .uv = {(float)reader_clamp(u, -LARGEST_COORDINATE, LARGEST_COORDINATE),
               (float)reader_clamp(1 - v, -LARGEST_COORDINATE, LARGEST_COORDINATE)}};
    return add_property(element, property);
}

/* Reads at most `most` indices of a list. Returns how many, and sets the last. */
static size_t read_list(const xml_element *element, const char *name, size_t most, uint32_t *last)
{
    const char *text = xml_attribute(element, name);
    size_t count = 0;
    text_span word;
    *last = THREEMF_NONE;
    for (text_span rest = text_of(text != NULL ? text : "");
         count < most && text_next_word(&rest, &word); count++) {
        int64_t index = 0;
        const bool ok = number_parse_integer(word, &index) && index >= 0 && index < THREEMF_NONE;
        *last = ok ? (uint32_t)index : THREEMF_NONE;
    }
    return count;
}

bool threemf_begin_layers(const xml_element *element)
{
    if (!threemf_add_resource(element, THREEMF_LAYERS)) {
        return false;
    }
    threemf_resource *layers = open_resource(element);
    layers->layer_count = read_list(element, "pids", SIZE_MAX, &layers->target);
    return true;
}

/* A list that stops short goes on with zeros. */
bool threemf_begin_layer_indices(const xml_element *element)
{
    const size_t layer_count = open_resource(element)->layer_count;
    uint32_t index = 0;
    const bool is_whole = read_list(element, "pindices", layer_count, &index) == layer_count;
    return add_property(element, (threemf_property){.index = is_whole ? index : 0});
}
