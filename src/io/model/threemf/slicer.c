/* What slicers keep beside the model: which parts are not solids, and each part's filament.
 *
 * Bambu Studio and OrcaSlicer make each part a component. PrusaSlicer and its kin make it a run of
 * one mesh's triangles. */
#include "io/model/array.h"
#include "io/model/threemf/package.h"
#include "io/text/number.h"

#include <jansson.h>

enum { CONFIG = 1, OBJECT, PART };
enum { LARGEST_SETTINGS = 4 << 20 };

typedef struct project_cursor {
    threemf_package *package;
    uint32_t id;
    threemf_object *object;   /* NULL if the model lacks it. */
    threemf_setting *setting; /* Of the open part. */
    threemf_setting run;      /* Of the object's triangles from `first` to `last`, until applied. */
    uint32_t first, last;
    bool has_run;
} project_cursor;

/* Runs come in order, so no triangle is visited twice. */
static void apply_run(project_cursor *cursor)
{
    threemf_object *object = cursor->object;
    if (cursor->has_run && object != NULL) {
        size_t at = cursor->first > object->settled_count ? cursor->first : object->settled_count;
        for (; at <= cursor->last && at < object->triangle_count; at++) {
            object->triangles[at].setting = cursor->run;
            object->settled_count = at + 1;
        }
    }
    cursor->has_run = false;
}

static bool begin_object(const xml_element *element)
{
    project_cursor *cursor = element->context;
    apply_run(cursor);
    if (!xml_index(element, "id", &cursor->id)) {
        return false;
    }
    threemf_resource *found =
        threemf_find_object(cursor->package, cursor->package->root, cursor->id);
    cursor->object = found != NULL ? &found->object : NULL;
    return true;
}

static void read_role(const xml_element *element, const char *name)
{
    static const char *const not_solid[] = {"modifier_part",    "support_blocker",
                                            "support_enforcer", "ParameterModifier",
                                            "SupportBlocker",   "SupportEnforcer"};
    const project_cursor *cursor = element->context;
    if (xml_attribute_is(element, name, "negative_part") ||
        xml_attribute_is(element, name, "NegativeVolume")) {
        cursor->setting->is_hidden = true;
        threemf_omit(cursor->package, THREEMF_NEGATIVE);
    }
    for (size_t i = 0; i < sizeof not_solid / sizeof *not_solid; i++) {
        cursor->setting->is_hidden |= xml_attribute_is(element, name, not_solid[i]);
    }
}

static bool begin_component(const xml_element *element)
{
    project_cursor *cursor = element->context;
    threemf_package *package = cursor->package;
    uint32_t key[2] = {cursor->id, 0};
    uint32_t number = 0;
    size_t count = package->set_components.count;
    if (!xml_index(element, "id", &key[1])) {
        return false;
    }
    if (!key_set_add(&package->set_components, key, &number) ||
        (number == count &&
         !ARRAY_APPEND(package->component_settings, count, (threemf_setting){0}))) {
        return reader_no_memory(package->reader);
    }
    cursor->setting = &package->component_settings[number];
    read_role(element, "subtype");
    return true;
}

static bool begin_run(const xml_element *element)
{
    project_cursor *cursor = element->context;
    apply_run(cursor);
    cursor->run = (threemf_setting){0};
    cursor->setting = &cursor->run;
    cursor->has_run = true;
    return xml_index(element, "firstid", &cursor->first) &&
           xml_index(element, "lastid", &cursor->last);
}

static void read_filament(const xml_element *element, threemf_setting *setting)
{
    const char *value = xml_attribute(element, "value");
    int64_t number = 0;
    if (xml_attribute_is(element, "key", "extruder") && value != NULL &&
        number_parse_integer(text_of(value), &number) && number >= 0) {
        setting->filament =
            (uint8_t)(number <= THREEMF_MAX_FILAMENTS ? number : THREEMF_MAX_FILAMENTS + 1);
    }
}

static bool begin_object_fact(const xml_element *element)
{
    const project_cursor *cursor = element->context;
    if (cursor->object != NULL) {
        read_filament(element, &cursor->object->setting);
    }
    return true;
}

static bool begin_part_fact(const xml_element *element)
{
    const project_cursor *cursor = element->context;
    read_filament(element, cursor->setting);
    if (xml_attribute_is(element, "key", "volume_type")) {
        read_role(element, "value");
    }
    cursor->setting->is_hidden |=
        xml_attribute_is(element, "key", "modifier") && xml_attribute_is(element, "value", "1");
    return true;
}

/* The shapes are worth drawing even if what is said of them is unreadable. */
static bool read_parts(threemf_package *package, const char *path)
{
    static const xml_rule rules[] = {{"config", XML_DOCUMENT, CONFIG, NULL, false},
                                     {"object", CONFIG, OBJECT, begin_object, false},
                                     {"metadata", OBJECT, XML_LEAF, begin_object_fact, false},
                                     {"part", OBJECT, PART, begin_component, false},
                                     {"volume", OBJECT, PART, begin_run, false},
                                     {"metadata", PART, XML_LEAF, begin_part_fact, false},
                                     {0}};
    const size_t entry = archive_find(package->archive, path);
    project_cursor cursor = {.package = package};
    hi_error cause = {0};
    const model_reader *original = package->reader;
    model_reader reader = *original;
    reader.error = &cause;
    package->reader = &reader;
    const bool ok =
        entry == ARCHIVE_NONE || xml_read(&reader, package->archive, entry, rules, &cursor);
    package->reader = original;
    apply_run(&cursor);
    if (cause.status == HI_ERROR_MEMORY) {
        return reader_no_memory(original);
    }
    if (!ok) {
        reader_warn(original, "skipped the slicer's settings from %s", cause.message);
    }
    return true;
}

/* Empty if they cannot be had. A part in a filament without a colour gives the warning. */
static input_file read_settings(const threemf_package *package, const char *path)
{
    const size_t entry = archive_find(package->archive, path);
    input_file content = {0};
    if (entry != ARCHIVE_NONE && archive_size(package->archive, entry) <= LARGEST_SETTINGS) {
        (void)archive_read(package->archive, entry, &content, NULL);
    }
    return content;
}

static void read_bambu_colors(threemf_package *package)
{
    input_file content = read_settings(package, "Metadata/project_settings.config");
    json_t *settings =
        content.size > 0 ? json_loadb((const char *)content.bytes, content.size, 0, NULL) : NULL;
    const json_t *colors = json_object_get(settings, "filament_colour");
    for (size_t i = 0; i < THREEMF_MAX_FILAMENTS; i++) {
        const char *color = json_string_value(json_array_get(colors, i));
        package->filaments[i] = color != NULL ? threemf_parse_color(text_of(color)) : 0;
    }
    json_decref(settings);
    input_file_close(&content);
}

/* A line such as: ; extruder_colour = #FF8000;"";#0000FF */
static void read_color_list(threemf_package *package, text_span settings, const char *start)
{
    text_span list = text_before(text_after(settings, start), "\n");
    for (size_t i = 0; i < THREEMF_MAX_FILAMENTS && text_length(list) > 0; i++) {
        const text_span item = text_before(text_after(text_before(list, ";"), "#"), "\"");
        const uint32_t color = threemf_parse_color(item);
        package->filaments[i] = color != 0 ? color : package->filaments[i];
        list = text_after(list, ";");
    }
}

static void read_prusa_colors(threemf_package *package)
{
    input_file content = read_settings(package, "Metadata/Slic3r_PE.config");
    if (content.size > 0) {
        const char *text = (const char *)content.bytes;
        read_color_list(package, (text_span){text, text + content.size}, "; filament_colour =");
        read_color_list(package, (text_span){text, text + content.size}, "; extruder_colour =");
    }
    input_file_close(&content);
}

bool threemf_read_project(threemf_package *package)
{
    read_bambu_colors(package);
    read_prusa_colors(package);
    return read_parts(package, "Metadata/model_settings.config") &&
           read_parts(package, "Metadata/Slic3r_PE_model.config");
}
