#include "io/model/formats/obj_materials.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/formats/mtl_omissions.h"
#include "io/model/surface.h"

/* FNV-1a. With 64 bits, two names of one file do not collide by chance. */
static uint64_t hash_of(text_span name)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (const char *at = name.begin; at < name.end; at++) {
        hash = (hash ^ (uint8_t)*at) * 0x100000001B3U;
    }
    return hash;
}

bool obj_materials_start(obj_materials *materials, const model_reader *reader)
{
    *materials = (obj_materials){.reader = reader,
                                 .used_names.key_size = sizeof(uint64_t),
                                 .library_names.key_size = sizeof(uint64_t)};
    int32_t index = 0;
    return obj_materials_use(materials, text_of(""), &index);
}

bool obj_materials_use(obj_materials *materials, text_span name, int32_t *index)
{
    /* Blender's way to say that there is none. */
    const uint64_t hash = hash_of(text_is(name, "(null)") ? text_of("") : name);
    uint32_t number = 0;
    if (!key_set_add(&materials->used_names, &hash, &number)) {
        return reader_no_memory(materials->reader);
    }
    *index = (int32_t)number;
    if (number < materials->count) {
        return true;
    }
    const obj_material entry = {.name = text_copy(name)};
    if (entry.name == NULL || !ARRAY_APPEND(materials->entries, materials->count, entry)) {
        free(entry.name);
        return reader_no_memory(materials->reader);
    }
    return true;
}

/* Sets *found if the file exists. */
static bool try_library(obj_materials *materials, text_span name, bool *found)
{
    const model_reader *reader = materials->reader;
    char *reference = text_copy(name);
    char *file = reference != NULL ? reader_resolve(reader, reader->file, reference) : NULL;
    text_document document = {0};
    const bool ok =
        file == NULL || (reader_open_text(reader, file, &document) &&
                         mtl_parse(reader, file, document.content, &materials->library));
    *found = *found || file != NULL;
    text_free(&document);
    free(file);
    free(reference);
    return ok;
}

/* People rename the pair of files, and the name inside the OBJ stays as it was. */
static bool try_namesake(obj_materials *materials, bool *found)
{
    const char *base = file_name_base(materials->reader->file);
    char name[512];
    (void)snprintf(name, sizeof name, "%.*smtl", (int)(strlen(base) - strlen("obj")), base);
    return try_library(materials, text_of(name), found);
}

bool obj_materials_load(obj_materials *materials, text_span names)
{
    const uint64_t hash = hash_of(names);
    const size_t known = materials->library_names.count;
    uint32_t number = 0;
    if (!key_set_add(&materials->library_names, &hash, &number)) {
        return reader_no_memory(materials->reader);
    }
    if (number < known || text_length(names) == 0) {
        return true;
    }
    bool found = false;
    bool ok = try_library(materials, names, &found);
    const bool is_one_name = found;
    for (text_span rest = names, word; ok && !is_one_name && text_next_word(&rest, &word);) {
        ok = try_library(materials, word, &found);
    }
    if (ok && !found && known == 0) {
        ok = try_namesake(materials, &found);
    }
    if (ok && !found) {
        materials->library_missing = true;
        reader_warn(materials->reader, "material library %.*s: not found; drawing without it",
                    TEXT_QUOTE(names));
    }
    return ok;
}

/* One line for all the materials in use. */
static void warn_of_omissions(obj_materials *materials)
{
    mtl_omissions list = {0};
    const char *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < materials->count; i++) {
        const mtl_material *source = mtl_find(&materials->library, materials->entries[i].name);
        if (source != NULL && mtl_gather_omissions(source, &list) && count++ == 0) {
            first = source->name;
        }
    }
    if (count > 0) {
        reader_warn(materials->reader, "material '%.60s'%s: ignored %s", first,
                    count > 1 ? " and others" : "", list.text);
    }
}

bool obj_materials_finish(obj_materials *materials)
{
    const model_reader *reader = materials->reader;
    size_t undefined = 0;
    const char *first_undefined = NULL;
    bool found = false;
    if (materials->count > 1 && materials->library_names.count == 0 &&
        !try_namesake(materials, &found)) {
        return false;
    }
    for (size_t i = 0; i < materials->count; i++) {
        obj_material *entry = &materials->entries[i];
        const mtl_material *source = mtl_find(&materials->library, entry->name);
        model_material material = model_default_material(MTL_DEFAULT_GREY);
        if (source != NULL) {
            entry->map = mtl_leading_map(source);
        } else if (i > 0 && undefined++ == 0) {
            first_undefined = entry->name;
        }
        if ((source != NULL && !mtl_convert(reader, source, &material)) ||
            !ARRAY_APPEND(reader->model->materials, reader->model->material_count, material)) {
            return reader_no_memory(reader);
        }
    }
    if (undefined > 0 && !materials->library_missing) {
        reader_warn(reader, "material '%s'%s: not defined; drawing in grey", first_undefined,
                    undefined > 1 ? " and others" : "");
    }
    warn_of_omissions(materials);
    return true;
}

bool obj_materials_have_color_map(const obj_materials *materials)
{
    for (size_t i = 0; i < materials->count; i++) {
        if (materials->entries[i].map != NULL) {
            return true;
        }
    }
    return false;
}

void obj_materials_free(obj_materials *materials)
{
    for (size_t i = 0; i < materials->count; i++) {
        free(materials->entries[i].name);
    }
    free(materials->entries);
    key_set_free(&materials->used_names);
    key_set_free(&materials->library_names);
    mtl_free(&materials->library);
}
