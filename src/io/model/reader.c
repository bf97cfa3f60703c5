#include "io/model/reader.h"

#include "base/cstring.h"
#include "base/error.h"
#include "io/file/binary.h"
#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/text/text.h"

PRINTF_LIKE(3, 0)
static void compose(hi_error *line, const char *file, const char *format, va_list arguments)
{
    char cause[sizeof line->message];
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    error_set(line, HI_ERROR_ARGUMENT, "%s: %s", file, cause);
    text_make_one_line(line->message);
}

bool reader_fail(const model_reader *reader, const char *format, ...)
{
    if (reader->error != NULL) {
        va_list arguments;
        va_start(arguments, format);
        compose(reader->error, reader->file, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool reader_no_memory(const model_reader *reader)
{
    error_set(reader->error, HI_ERROR_MEMORY, "%s: out of memory", reader->file);
    return false;
}

bool reader_pass_on(const model_reader *reader, const hi_error *cause)
{
    error_set(reader->error, cause->status, "%s: %s", reader->file, cause->message);
    return false;
}

void reader_warn(const model_reader *reader, const char *format, ...)
{
    if (reader->monitor->warn != NULL) {
        hi_error line;
        va_list arguments;
        va_start(arguments, format);
        compose(&line, reader->file, format, arguments);
        va_end(arguments);
        reader->monitor->warn(reader->monitor->context, line.message);
    }
}

bool reader_starts_with(const model_reader *reader, const char *signature)
{
    return binary_starts_with(reader->bytes, reader->size, signature);
}

bool reader_progress(const model_reader *reader, size_t done, size_t total)
{
    monitor_reach(reader->monitor, (int)((uint64_t)done * PERCENT_PARSED / (total + 1)));
    return monitor_goes_on(reader->monitor) || reader_fail(reader, "loading was cancelled");
}

bool reader_line_progress(const model_reader *reader, const text_lines *lines, text_span content)
{
    return lines->number % 4096 != 1 ||
           reader_progress(reader, (size_t)(lines->rest.begin - content.begin),
                           text_length(content));
}

char *reader_resolve(const model_reader *reader, const char *referrer, const char *reference)
{
    if (reader->archive != NULL) {
        const size_t entry = archive_resolve(reader->archive, referrer, reference);
        return entry != ARCHIVE_NONE ? string_copy(archive_name(reader->archive, entry)) : NULL;
    }
    return reader->opens_files ? file_name_resolve(referrer, reference) : NULL;
}

bool reader_open(const model_reader *reader, const char *file, input_file *input, hi_error *error)
{
    if (reader->archive == NULL) {
        return input_file_open(file, input, error);
    }
    const size_t entry = archive_named(reader->archive, file);
    if (entry == ARCHIVE_NONE) {
        *input = (input_file){0};
        error_set(error, HI_ERROR_ARGUMENT, "%s: not in the archive", file);
        return false;
    }
    return archive_read(reader->archive, entry, input, error);
}

bool reader_open_text(const model_reader *reader, const char *file, text_document *document)
{
    input_file input;
    *document = (text_document){0};
    if (!reader_open(reader, file, &input, reader->error)) {
        return false;
    }
    const bool ok = text_decode(file, input.bytes, input.size, document, reader->error);
    document->input = input;
    if (!ok) {
        text_free(document);
    }
    return ok;
}

model_mesh *reader_add_only_mesh(const model_reader *reader)
{
    model *target = reader->model;
    const model_node root = {.parent = MODEL_NONE, .mesh = 0, .transform = hi_mat4_identity()};
    if (!ARRAY_APPEND(target->meshes, target->mesh_count, (model_mesh){0}) ||
        !ARRAY_APPEND(target->nodes, target->node_count, root)) {
        reader_no_memory(reader);
        return NULL;
    }
    return &target->meshes[0];
}

static bool same_source(const model_image_source *a, const model_image_source *b)
{
    return a->name == NULL || b->name == NULL ? a->name == b->name : strcmp(a->name, b->name) == 0;
}

static bool same_recipe(model_recipe a, model_recipe b)
{
    return a.kind == b.kind && a.roughness == b.roughness && a.metallic == b.metallic &&
           a.mask_strength == b.mask_strength;
}

static bool copy_source(model_image_source *to, const model_image_source *from)
{
    if (from->size > 0) {
        to->bytes = malloc(from->size);
        if (to->bytes == NULL) {
            return false;
        }
        memcpy(to->bytes, from->bytes, from->size);
        to->size = from->size;
    }
    to->name = from->name != NULL ? string_copy(from->name) : NULL;
    return from->name == NULL || to->name != NULL;
}

bool reader_add_texture(const model_reader *reader, const model_texture *wanted, int32_t *index)
{
    model *target = reader->model;
    for (*index = 0; (size_t)*index < target->texture_count; ++*index) {
        const model_texture *known = &target->textures[*index];
        if (known->wrap_u == wanted->wrap_u && known->wrap_v == wanted->wrap_v &&
            known->nearest == wanted->nearest && known->glossiness == wanted->glossiness &&
            same_recipe(known->recipe, wanted->recipe) &&
            same_source(&known->color, &wanted->color) &&
            same_source(&known->mask, &wanted->mask)) {
            return true;
        }
    }
    model_texture fresh = *wanted;
    fresh.color = fresh.mask = (model_image_source){0};
    return (ARRAY_APPEND(target->textures, target->texture_count, fresh) &&
            copy_source(&target->textures[*index].color, &wanted->color) &&
            copy_source(&target->textures[*index].mask, &wanted->mask)) ||
           reader_no_memory(reader);
}

model_material model_plain_material(double brightness)
{
    model_material material = {.desc.color = {brightness, brightness, brightness}};
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        material.maps[kind].texture = MODEL_NONE;
    }
    return material;
}

hi_color reader_clamp_color(hi_color color)
{
    return (hi_color){reader_clamp(color.r, 0, 1), reader_clamp(color.g, 0, 1),
                      reader_clamp(color.b, 0, 1)};
}

void reader_set_highlight(hi_material_desc *desc, hi_color specular, double exponent)
{
    /* Exporters write an exponent near 0 to mean matte; taken at its word it would bleach all. */
    if (exponent > 1) {
        desc->specular = reader_clamp((specular.r + specular.g + specular.b) / 3, 0, 1);
        desc->shininess = reader_clamp(exponent, 1, 512);
    }
}

bool reader_mirrors(const hi_mat4 *transform)
{
    hi_vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        rows[i] = (hi_vec3){transform->m[i][0], transform->m[i][1], transform->m[i][2]};
    }
    return hi_vec3_dot(hi_vec3_cross(rows[0], rows[1]), rows[2]) < 0;
}
