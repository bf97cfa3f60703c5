#include "io/model/threemf/package.h"

#include "io/model/array.h"

bool threemf_omit(threemf_package *package, threemf_omission kind)
{
    static const char *const messages[THREEMF_OMISSION_COUNT] = {
        [THREEMF_PAINT] = "skipped the colours that were painted on in a slicer",
        [THREEMF_BEAMS] = "skipped a beam lattice",
        [THREEMF_DISPLACEMENT] = "drew a displacement mesh without its displacement",
        [THREEMF_BOOLEANS] = "drew a boolean shape as its first object alone",
        [THREEMF_LOWER_LAYERS] = "drew only the top layer of multiproperties",
        [THREEMF_FINISH] = "skipped display properties, such as metal and translucency",
        [THREEMF_BAD_COLOR] = "drew colours that are not #RRGGBB in grey",
        [THREEMF_BAD_PROPERTY] = "drew faces of a composite or undefined material in grey",
        [THREEMF_BAD_UNIT] = "took an unknown unit for millimetres",
        [THREEMF_NEGATIVE] = "skipped negative parts; their holes are not cut",
        [THREEMF_FILAMENT] = "drew parts in grey, as the project gives their filament no colour"};
    if (!package->omitted[kind]) {
        package->omitted[kind] = true;
        reader_warn(package->reader, "%s", messages[kind]);
    }
    return true;
}

/* Ids begin anew in each part. Some writers also count objects apart from materials. */
static uint32_t id_space(uint32_t part, bool is_object)
{
    return 2 * part + is_object;
}

bool threemf_add_resource(const xml_element *element, threemf_kind kind)
{
    threemf_cursor *cursor = element->context;
    threemf_package *package = cursor->package;
    uint32_t key[2] = {id_space(cursor->part, kind == THREEMF_OBJECT), 0};
    uint32_t number = 0;
    if (!xml_index(element, "id", &key[1])) {
        return false;
    }
    if (package->resource_count == MODEL_MAX_NODES) {
        return xml_fail(element, "there are more than %u resources", MODEL_MAX_NODES);
    }
    if (!key_set_add(&package->ids, key, &number)) {
        return reader_no_memory(package->reader);
    }
    if (number < package->resource_count) {
        return xml_fail(element, "the id %u is used twice", key[1]);
    }
    const threemf_resource fresh = {.kind = kind, .part = cursor->part, .material = MODEL_NONE};
    if (!ARRAY_APPEND(package->resources, package->resource_count, fresh)) {
        return reader_no_memory(package->reader);
    }
    cursor->resource = &package->resources[number];
    return xml_attribute(element, "displaypropertiesid") == NULL ||
           threemf_omit(package, THREEMF_FINISH);
}

static threemf_resource *find(const threemf_package *package, uint32_t space, uint32_t id)
{
    uint32_t number = 0;
    return key_set_find(&package->ids, (uint32_t[]){space, id}, &number)
               ? &package->resources[number]
               : NULL;
}

threemf_resource *threemf_find_object(const threemf_package *package, uint32_t part, uint32_t id)
{
    return find(package, id_space(part, true), id);
}

threemf_resource *threemf_find_group(const threemf_package *package, uint32_t part, uint32_t id)
{
    return find(package, id_space(part, false), id);
}

uint32_t threemf_parse_color(text_span text)
{
    text = text_trim(text);
    text.begin += text_length(text) > 0 && *text.begin == '#';
    const size_t length = text_length(text);
    uint32_t color = 0;
    if (!text_hexadecimal(text, &color)) {
        return 0;
    }
    color = length == 6 ? color << 8 : color;
    /* Nobody prints the invisible: an alpha of 0 comes from a writer that never set it. */
    color |= (color & 0xFF) == 0 ? 0xFF : 0;
    return length == 6 || length == 8 ? color : 0;
}
