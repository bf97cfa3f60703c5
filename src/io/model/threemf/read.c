/* Reads 3MF: finds the root part, and places what its build names. */
#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/threemf/package.h"

#include <math.h>

#define USUAL_ROOT "3D/3dmodel.model"

enum { MAX_NESTING = 100 };

/* An object whose components are being placed. */
typedef struct placement {
    size_t resource, next_component;
    uint32_t id;
    hi_mat4 transform;
    uint8_t filament;
} placement;

typedef struct build_walk {
    threemf_package *package;
    placement levels[MAX_NESTING];
    size_t depth, visit_count;
} build_walk;

static bool begin_relationship(const xml_element *element)
{
    threemf_package *package = element->context;
    const char *type = xml_attribute(element, "Type");
    const char *target = xml_attribute(element, "Target");
    if (package->root == THREEMF_NONE && type != NULL && target != NULL &&
        text_is(text_of(file_name_base(type)), "3dmodel")) {
        package->root = (uint32_t)archive_find(package->archive, target);
        return package->root != THREEMF_NONE ||
               xml_fail(element, "the part %.100s is not in the archive", target);
    }
    return true;
}

static bool find_root(threemf_package *package)
{
    enum { LIST = 1 };
    static const xml_rule rules[] = {{"Relationships", XML_DOCUMENT, LIST, NULL, false},
                                     {"Relationship", LIST, XML_LEAF, begin_relationship, false},
                                     {0}};
    const size_t list = archive_find(package->archive, "_rels/.rels");
    if (list != ARCHIVE_NONE &&
        !xml_read(package->reader, package->archive, list, rules, package)) {
        return false;
    }
    if (package->root == THREEMF_NONE) {
        package->root = (uint32_t)archive_find(package->archive, USUAL_ROOT);
    }
    return package->root != THREEMF_NONE ||
           reader_fail(package->reader,
                       "not a 3MF model: _rels/.rels names none, and there is no " USUAL_ROOT);
}

static bool add_node(threemf_package *package, const placement *place)
{
    const threemf_resource *resource = &package->resources[place->resource];
    model *target = package->reader->model;
    model_node node = {.parent = MODEL_NONE, .transform = place->transform};
    double sum = 0;
    for (size_t i = 0; i < 12; i++) {
        sum += node.transform.m[i / 4][i % 4];
    }
    if (!isfinite(sum)) {
        return reader_fail(package->reader, "the transforms of object %u overflow", place->id);
    }
    return threemf_mesh_of(package, resource, place->filament, &node.mesh) &&
           (ARRAY_APPEND(target->nodes, target->node_count, node) ||
            reader_no_memory(package->reader));
}

/* A slicer's project speaks only of the components of the build's own objects. */
static threemf_setting setting_of(const build_walk *walk, const threemf_use *use,
                                  const threemf_object *object)
{
    const threemf_package *package = walk->package;
    uint32_t number = 0;
    if (walk->depth == 0) {
        return object->setting;
    }
    if (walk->depth == 1 && key_set_find(&package->set_components,
                                         (uint32_t[]){walk->levels[0].id, use->id}, &number)) {
        return package->component_settings[number];
    }
    return (threemf_setting){.is_hidden = object->is_auxiliary};
}

static bool check_limits(build_walk *walk, const threemf_use *use)
{
    const model_reader *reader = walk->package->reader;
    if (walk->depth == MAX_NESTING) {
        return reader_fail(reader, "object %u contains itself, or is nested more than %d deep",
                           use->id, MAX_NESTING);
    }
    if (++walk->visit_count > MODEL_MAX_NODES) {
        return reader_fail(reader, "the build places more than %u objects", MODEL_MAX_NODES);
    }
    return reader_progress(reader, 0, 1);
}

/* Places the object's own mesh, and makes it the innermost level. */
static bool enter(build_walk *walk, threemf_use use)
{
    threemf_package *package = walk->package;
    if (!check_limits(walk, &use) || !threemf_read_part(package, use.part)) {
        return false;
    }
    const threemf_resource *resource = threemf_find_object(package, use.part, use.id);
    if (resource == NULL) {
        return reader_fail(package->reader, "object %u is used, but %s does not define it", use.id,
                           archive_path(package->archive, use.part));
    }
    const threemf_setting setting = setting_of(walk, &use, &resource->object);
    if (setting.is_hidden) {
        return true;
    }
    const placement top = {.transform = hi_mat4_identity(), .filament = 1};
    const placement *parent = walk->depth > 0 ? &walk->levels[walk->depth - 1] : &top;
    const uint32_t from =
        walk->depth > 0 ? package->resources[parent->resource].part : package->root;
    const double scale = package->units[use.part] / package->units[from];
    for (size_t i = 0; i < 9; i++) {
        use.transform.m[i / 3][i % 3] *= scale;
    }
    placement *place = &walk->levels[walk->depth++];
    *place = (placement){.resource = (size_t)(resource - package->resources),
                         .id = use.id,
                         .transform = hi_mat4_mul(parent->transform, use.transform),
                         .filament = setting.filament != 0 ? setting.filament : parent->filament};
    return resource->object.triangle_count == 0 || add_node(package, place);
}

static bool place_build(threemf_package *package)
{
    build_walk walk = {.package = package};
    bool ok = true;
    for (size_t i = 0; ok && i < package->item_count; i++) {
        ok = enter(&walk, package->items[i]);
        while (ok && walk.depth > 0) {
            placement *place = &walk.levels[walk.depth - 1];
            const threemf_object *object = &package->resources[place->resource].object;
            if (place->next_component < object->component_count) {
                ok = enter(&walk, object->components[place->next_component++]);
            } else {
                walk.depth--;
            }
        }
    }
    return ok;
}

static bool check_build(const threemf_package *package)
{
    if (package->item_count > 0) {
        return true;
    }
    return archive_find(package->archive, "Metadata/plate_1.gcode") != ARCHIVE_NONE
               ? reader_fail(package->reader,
                             "it holds only sliced G-code; open the project instead")
               : reader_fail(package->reader, "there is nothing to draw: its build has no items");
}

static void free_package(threemf_package *package)
{
    for (size_t i = 0; i < package->resource_count; i++) {
        const threemf_resource *resource = &package->resources[i];
        free(resource->object.positions);
        free(resource->object.triangles);
        free(resource->object.components);
        free(resource->properties);
        free(resource->path);
    }
    free(package->resources);
    free(package->items);
    free(package->units);
    free(package->component_settings);
    key_set_free(&package->ids);
    key_set_free(&package->set_components);
    key_set_free(&package->material_keys);
    key_set_free(&package->mesh_keys);
    archive_close(package->archive);
}

/* Browsers and mail programs add ".zip" to the name. */
bool threemf_recognize(const model_reader *reader)
{
    if (file_name_has_extension(reader->file, "3mf")) {
        return true;
    }
    archive *source =
        reader_starts_with(reader, "PK\3\4")
            ? archive_open(reader->file, reader->bytes, reader->size, reader->archive, NULL)
            : NULL;
    const bool found = source != NULL && archive_find(source, USUAL_ROOT) != ARCHIVE_NONE;
    archive_close(source);
    return found;
}

bool threemf_read(const model_reader *reader)
{
    const key_set pairs = {.key_size = 2 * sizeof(uint32_t)};
    threemf_package package = {.reader = reader,
                               .archive = archive_open(reader->file, reader->bytes, reader->size,
                                                       reader->archive, reader->error),
                               .root = THREEMF_NONE,
                               .ids = pairs,
                               .set_components = pairs,
                               .material_keys = pairs,
                               .mesh_keys = pairs};
    if (package.archive == NULL) {
        return false;
    }
    reader->model->up = (hi_vec3){0, 0, 1};
    package.units = calloc(archive_count(package.archive) + 1, sizeof *package.units);
    const bool ok = (package.units != NULL || reader_no_memory(reader)) && find_root(&package) &&
                    threemf_read_part(&package, package.root) && check_build(&package) &&
                    threemf_read_project(&package) && place_build(&package);
    free_package(&package);
    return ok;
}
