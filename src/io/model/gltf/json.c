/* Typed members of the JSON, and messages that say where in it something is wrong. */
#include "base/cstring.h"
#include "base/error.h"
#include "io/model/gltf/gltf.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* Each warning searches the document for its path, and nobody reads a thousand. */
enum { MAX_WARNINGS = 12, PATH_SIZE = 120, CAUSE_SIZE = 200 };
/* Compressed meshes swell a hundredfold, and again as doubles. */
enum { ALLOWANCE_PER_BYTE = 400 };

static void prepend(char path[PATH_SIZE], const char *key, size_t index)
{
    char rest[PATH_SIZE];
    memcpy(rest, path, sizeof rest);
    if (key != NULL) {
        (void)snprintf(path, PATH_SIZE, ".%.39s%.79s", key, rest);
    } else {
        (void)snprintf(path, PATH_SIZE, "[%zu]%.90s", index, rest);
    }
}

/* Searching on failure spares every step from carrying a path. */
static bool find_path(const json_t *here, const json_t *wanted, char path[PATH_SIZE])
{
    if (here == wanted) {
        return true;
    }
    for (size_t i = 0; i < json_array_size(here); i++) {
        if (find_path(json_array_get(here, i), wanted, path)) {
            prepend(path, NULL, i);
            return true;
        }
    }
    json_t *object = (json_t *)here;
    for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at)) {
        if (find_path(json_object_iter_value(at), wanted, path)) {
            prepend(path, json_object_iter_key(at), 0);
            return true;
        }
    }
    return false;
}

PRINTF_LIKE(5, 0)
static void describe(hi_error *line, const gltf_file *file, const json_t *object, const char *key,
                     const char *format, va_list arguments)
{
    char path[PATH_SIZE] = "";
    char cause[CAUSE_SIZE];
    if (key != NULL) {
        prepend(path, key, 0);
    }
    find_path(file->root, object, path);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    error_set(line, HI_ERROR_ARGUMENT, "%s%s%s", path + (path[0] == '.' ? 1 : 0),
              path[0] != '\0' ? ": " : "", cause);
}

bool gltf_fail(gltf_file *file, const json_t *object, const char *key, const char *format, ...)
{
    if (!file->failed) {
        hi_error line;
        va_list arguments;
        va_start(arguments, format);
        describe(&line, file, object, key, format, arguments);
        va_end(arguments);
        reader_fail(file->reader, "%s", line.message);
    }
    file->failed = true;
    return false;
}

void gltf_warn(gltf_file *file, const json_t *object, const char *key, const char *format, ...)
{
    if (file->failed || file->warning_count > MAX_WARNINGS) {
        return;
    }
    hi_error line;
    va_list arguments;
    va_start(arguments, format);
    describe(&line, file, object, key, format, arguments);
    va_end(arguments);
    reader_warn(file->reader, "%s",
                file->warning_count++ < MAX_WARNINGS ? line.message : "more warnings are left out");
}

bool gltf_had_memory(gltf_file *file, bool had_memory)
{
    if (!had_memory && !file->failed) {
        reader_no_memory(file->reader);
        file->failed = true;
    }
    return had_memory;
}

void gltf_grant(gltf_file *file, size_t bytes_read)
{
    file->allowance += (uint64_t)bytes_read * ALLOWANCE_PER_BYTE;
}

bool gltf_spend(gltf_file *file, const json_t *object, uint64_t count, uint64_t item_size)
{
    uint64_t bytes = 0;
    if (__builtin_mul_overflow(count, item_size, &bytes) || bytes > file->allowance) {
        return gltf_fail(file, object, NULL,
                         "it needs more memory than a file of this size may ask for");
    }
    file->allowance -= bytes;
    return !file->failed;
}

void *gltf_allocate(gltf_file *file, const json_t *object, size_t count, size_t item_size)
{
    if (!gltf_spend(file, object, count, item_size)) {
        return NULL;
    }
    void *items = calloc(count + 1, item_size);
    gltf_had_memory(file, items != NULL);
    return items;
}

static const json_t *member(gltf_file *file, const json_t *object, const char *key, json_type type,
                            const char *wanted)
{
    const json_t *value = json_object_get(object, key);
    if (value == NULL || json_is_null(value)) {
        return NULL;
    }
    if (json_typeof(value) != type && !(type == JSON_TRUE && json_is_false(value))) {
        gltf_warn(file, object, key, "ignored, because it is not %s", wanted);
        return NULL;
    }
    return value;
}

const json_t *gltf_object(gltf_file *file, const json_t *object, const char *key)
{
    return member(file, object, key, JSON_OBJECT, "an object");
}

const json_t *gltf_array(gltf_file *file, const json_t *object, const char *key)
{
    return member(file, object, key, JSON_ARRAY, "an array");
}

const json_t *gltf_extension(gltf_file *file, const json_t *object, const char *name)
{
    return gltf_object(file, json_object_get(object, "extensions"), name);
}

const char *gltf_string(gltf_file *file, const json_t *object, const char *key,
                        const char *fallback)
{
    const json_t *value = member(file, object, key, JSON_STRING, "a string");
    return value != NULL ? json_string_value(value) : fallback;
}

bool gltf_flag(gltf_file *file, const json_t *object, const char *key)
{
    const json_t *value = member(file, object, key, JSON_TRUE, "true or false");
    return json_is_true(value);
}

double gltf_real(gltf_file *file, const json_t *object, const char *key, double fallback)
{
    const json_t *value = member(file, object, key, JSON_REAL, "a number");
    return value != NULL ? json_real_value(value) : fallback;
}

bool gltf_reals(gltf_file *file, const json_t *object, const char *key, size_t count,
                double *values)
{
    const json_t *array = gltf_array(file, object, key);
    bool fits = json_array_size(array) == count;
    for (size_t i = 0; fits && i < count; i++) {
        const json_t *value = json_array_get(array, i);
        fits = json_is_real(value);
    }
    if (array != NULL && !fits) {
        gltf_warn(file, object, key, "ignored, because it is not %zu numbers", count);
    }
    for (size_t i = 0; fits && i < count; i++) {
        values[i] = json_real_value(json_array_get(array, i));
    }
    return fits;
}

static bool is_size(const json_t *value)
{
    const double number = json_real_value(value);
    return json_is_real(value) && number >= 0 && number <= fmin(0x1p53, (double)(SIZE_MAX / 2)) &&
           number == floor(number);
}

size_t gltf_size(gltf_file *file, const json_t *object, const char *key, size_t fallback)
{
    const json_t *value = json_object_get(object, key);
    if (value != NULL && !json_is_null(value) && !is_size(value)) {
        gltf_fail(file, object, key, "it is not a whole number from 0 to 2^53");
    }
    return is_size(value) ? (size_t)json_real_value(value) : fallback;
}

char *gltf_name(gltf_file *file, const json_t *object)
{
    const char *name = gltf_string(file, object, "name", "");
    if (name[0] == '\0' || !gltf_spend(file, object, strlen(name), 1)) {
        return NULL;
    }
    char *copy = string_copy(name);
    if (gltf_had_memory(file, copy != NULL)) {
        text_make_one_line(copy);
    }
    return copy;
}

gltf_item gltf_item_at(const gltf_file *file, gltf_list list, size_t index)
{
    return (gltf_item){json_array_get(file->lists[list], index), &file->slots[list][index],
                       (int32_t)index};
}

static gltf_item resolve(gltf_file *file, const json_t *holder, const char *key,
                         const json_t *index, gltf_list list)
{
    if (is_size(index) && json_real_value(index) < (double)gltf_count(file, list)) {
        return gltf_item_at(file, list, (size_t)json_real_value(index));
    }
    if (json_is_real(index)) {
        gltf_fail(file, holder, key, "number %.15g does not exist: there are %zu",
                  json_real_value(index), gltf_count(file, list));
    } else {
        gltf_fail(file, holder, key, "an index is missing, or is not a number");
    }
    return (gltf_item){.index = MODEL_NONE};
}

gltf_item gltf_require(gltf_file *file, const json_t *object, const char *key, gltf_list list)
{
    return resolve(file, object, key, json_object_get(object, key), list);
}

/* Some exporters write -1 for none. */
gltf_item gltf_follow(gltf_file *file, const json_t *object, const char *key, gltf_list list)
{
    return gltf_real(file, object, key, -1) == -1 ? (gltf_item){.index = MODEL_NONE}
                                                  : gltf_require(file, object, key, list);
}

gltf_item gltf_follow_element(gltf_file *file, const json_t *array, size_t index, gltf_list list)
{
    return resolve(file, array, NULL, json_array_get(array, index), list);
}
