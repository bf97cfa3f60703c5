/* Reads a model part: its objects, and the root's build. */
#include "io/model/array.h"
#include "io/model/threemf/package.h"
#include "io/text/number.h"

#include <math.h>
#include <stdio.h>

enum {
    MODEL = 1,
    RESOURCES,
    BUILD,
    OBJECT,
    MESH,
    VERTICES,
    TRIANGLES,
    COMPONENTS,
    BASES,
    COLORS,
    COORDINATES,
    LAYERS
};

static double unit_of(const xml_element *element, threemf_package *package)
{
    static const struct {
        const char *name;
        double millimetres;
    } units[] = {{"micron", 0.001}, {"millimeter", 1}, {"centimeter", 10},
                 {"inch", 25.4},    {"foot", 304.8},   {"meter", 1000}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (xml_attribute_is(element, "unit", units[i].name)) {
            return units[i].millimetres;
        }
    }
    if (xml_attribute(element, "unit") != NULL) {
        threemf_omit(package, THREEMF_BAD_UNIT);
    }
    return 1;
}

/* Of these, whatever is not drawn has a warning of its own. */
static bool is_known_extension(const char *address)
{
    static const char *const known[] = {"/core/",        "/material/",     "/production/",
                                        "/beamlattice/", "/displacement/", "/booleanoperations/",
                                        "/trianglesets/"};
    bool found = false;
    for (size_t i = 0; !found && i < sizeof known / sizeof *known; i++) {
        found = strstr(address, known[i]) != NULL;
    }
    return found;
}

static void check_extensions(const xml_element *element, threemf_package *package)
{
    enum { MOST_CHECKED = 64 };
    const char *required = xml_attribute(element, "requiredextensions");
    text_span rest = text_of(required != NULL ? required : "");
    text_span prefix;
    for (int i = 0; i < MOST_CHECKED && text_next_word(&rest, &prefix); i++) {
        char name[80];
        (void)snprintf(name, sizeof name, "xmlns:%.*s", TEXT_QUOTE(prefix));
        const char *address = xml_attribute(element, name);
        address = address != NULL ? address : name + strlen("xmlns:");
        if (!is_known_extension(address) && !package->omitted[THREEMF_EXTENSION]) {
            package->omitted[THREEMF_EXTENSION] = true;
            reader_warn(package->reader, "drawing without the required extension %.100s", address);
        }
    }
}

static bool begin_model(const xml_element *element)
{
    const threemf_cursor *cursor = element->context;
    cursor->package->units[cursor->part] = unit_of(element, cursor->package);
    check_extensions(element, cursor->package);
    return true;
}

static threemf_object *open_object(const xml_element *element)
{
    return &((const threemf_cursor *)element->context)->resource->object;
}

static threemf_package *package_of(const xml_element *element)
{
    return ((const threemf_cursor *)element->context)->package;
}

static bool begin_object(const xml_element *element)
{
    if (!threemf_add_resource(element, THREEMF_OBJECT)) {
        return false;
    }
    threemf_object *object = open_object(element);
    object->is_auxiliary = xml_attribute_is(element, "type", "other");
    return xml_optional_index(element, "pid", THREEMF_NONE, &object->group) &&
           xml_optional_index(element, "pindex", 0, &object->property);
}

static bool begin_vertex(const xml_element *element)
{
    threemf_object *object = open_object(element);
    hi_vec3 position;
    return xml_number(element, "x", &position.x) && xml_number(element, "y", &position.y) &&
           xml_number(element, "z", &position.z) &&
           (ARRAY_APPEND(object->positions, object->position_count, position) ||
            reader_no_memory(package_of(element)->reader));
}

static bool is_painted(const xml_element *element)
{
    const char *paint = xml_extension_attribute(element, "paint_color");
    paint = paint != NULL ? paint : xml_extension_attribute(element, "mmu_segmentation");
    return paint != NULL && paint[0] != '\0';
}

static bool read_properties(const xml_element *element, threemf_triangle *triangle)
{
    const threemf_object *object = open_object(element);
    uint32_t *properties = triangle->properties;
    if (is_painted(element)) {
        threemf_omit(package_of(element), THREEMF_PAINT);
    }
    return xml_optional_index(element, "pid", object->group, &triangle->group) &&
           xml_optional_index(element, "p1",
                              triangle->group == object->group ? object->property : 0,
                              &properties[0]) &&
           xml_optional_index(element, "p2", properties[0], &properties[1]) &&
           xml_optional_index(element, "p3", properties[0], &properties[2]);
}

static bool begin_triangle(const xml_element *element)
{
    static const char *const names[] = {"v1", "v2", "v3"};
    threemf_object *object = open_object(element);
    threemf_triangle triangle = {.group = object->group};
    for (size_t i = 0; i < 3; i++) {
        if (!xml_index(element, names[i], &triangle.vertices[i])) {
            return false;
        }
        if (triangle.vertices[i] >= object->position_count) {
            return xml_fail(element, "vertex index %u is out of range: there are %zu",
                            triangle.vertices[i], object->position_count);
        }
        triangle.properties[i] = object->property;
    }
    /* The three corners' names and values fill the first six places. */
    const bool says_more = element->attributes[6] != NULL;
    return (!says_more || read_properties(element, &triangle)) &&
           (ARRAY_APPEND(object->triangles, object->triangle_count, triangle) ||
            reader_no_memory(package_of(element)->reader));
}

/* Twelve numbers, one column after the other. */
static bool read_transform(const xml_element *element, hi_mat4 *matrix)
{
    const char *text = xml_attribute(element, "transform");
    text_span rest = text_trim(text_of(text != NULL ? text : ""));
    *matrix = hi_mat4_identity();
    if (text_length(rest) == 0) {
        return true;
    }
    text_span word;
    bool ok = true;
    for (size_t i = 0; ok && i < 12; i++) {
        double *value = &matrix->m[i % 3][i / 3];
        ok = text_next_word(&rest, &word) && number_parse(word, value) && isfinite(*value);
    }
    return (ok && !text_next_word(&rest, &word)) ||
           xml_fail(element, "transform=\"%.60s\" is not twelve numbers", text);
}

static bool add_use(const xml_element *element, threemf_use **uses, size_t *count)
{
    const threemf_cursor *cursor = element->context;
    const char *path = xml_extension_attribute(element, "path");
    threemf_use use = {.part = cursor->part};
    if (path != NULL && path[0] != '\0') {
        const size_t entry = archive_find(cursor->package->archive, path);
        if (entry == ARCHIVE_NONE) {
            return xml_fail(element, "the part %.100s is not in the archive", path);
        }
        use.part = (uint32_t)entry;
    }
    if (cursor->package->use_count++ == MODEL_MAX_NODES) {
        return xml_fail(element, "there are more than %u components and items", MODEL_MAX_NODES);
    }
    return xml_index(element, "objectid", &use.id) && read_transform(element, &use.transform) &&
           (ARRAY_APPEND(*uses, *count, use) || reader_no_memory(cursor->package->reader));
}

static bool begin_component(const xml_element *element)
{
    threemf_object *object = open_object(element);
    return add_use(element, &object->components, &object->component_count);
}

static bool begin_item(const xml_element *element)
{
    const threemf_cursor *cursor = element->context;
    threemf_package *package = cursor->package;
    return cursor->part != package->root || add_use(element, &package->items, &package->item_count);
}

static bool begin_beams(const xml_element *element)
{
    return threemf_omit(package_of(element), THREEMF_BEAMS);
}

static bool begin_displaced_mesh(const xml_element *element)
{
    return threemf_omit(package_of(element), THREEMF_DISPLACEMENT);
}

static bool begin_boolean_shape(const xml_element *element)
{
    return threemf_omit(package_of(element), THREEMF_BOOLEANS) && begin_component(element);
}

/* The commonest come first. */
static const xml_rule rules[] = {
    {"triangle", TRIANGLES, XML_LEAF, begin_triangle, true},
    {"vertex", VERTICES, XML_LEAF, begin_vertex, true},
    {"tex2coord", COORDINATES, XML_LEAF, threemf_begin_coordinate, true},
    {"color", COLORS, XML_LEAF, threemf_begin_color, true},
    {"base", BASES, XML_LEAF, threemf_begin_base, true},
    {"multi", LAYERS, XML_LEAF, threemf_begin_layer_indices, true},
    {"model", XML_DOCUMENT, MODEL, begin_model, false},
    {"resources", MODEL, RESOURCES, NULL, false},
    {"build", MODEL, BUILD, NULL, false},
    {"item", BUILD, XML_LEAF, begin_item, true},
    {"object", RESOURCES, OBJECT, begin_object, true},
    {"basematerials", RESOURCES, BASES, threemf_begin_bases, false},
    {"colorgroup", RESOURCES, COLORS, threemf_begin_colors, false},
    {"texture2d", RESOURCES, XML_LEAF, threemf_begin_texture, false},
    {"texture2dgroup", RESOURCES, COORDINATES, threemf_begin_coordinates, false},
    {"multiproperties", RESOURCES, LAYERS, threemf_begin_layers, false},
    {"mesh", OBJECT, MESH, NULL, false},
    {"displacementmesh", OBJECT, MESH, begin_displaced_mesh, false},
    {"booleanshape", OBJECT, XML_LEAF, begin_boolean_shape, false},
    {"components", OBJECT, COMPONENTS, NULL, false},
    {"component", COMPONENTS, XML_LEAF, begin_component, true},
    {"vertices", MESH, VERTICES, NULL, true},
    {"triangles", MESH, TRIANGLES, NULL, true},
    {"beamlattice", MESH, XML_LEAF, begin_beams, false},
    {0}};

bool threemf_read_part(threemf_package *package, uint32_t part)
{
    threemf_cursor cursor = {.package = package, .part = part};
    return package->units[part] > 0 ||
           (xml_read(package->reader, package->archive, part, rules, &cursor) &&
            (package->units[part] > 0 || reader_fail(package->reader, "the part %s is not a model",
                                                     archive_path(package->archive, part))));
}
