#include "io/support.h"

#include "io/model/mesh/mesh.h"

#include <check.h>
#include <ftw.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static char scratch[64];

void enter_scratch_folder(void)
{
    (void)snprintf(scratch, sizeof scratch, "/tmp/hither-io-test-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(scratch));
    ck_assert_int_eq(chdir(scratch), 0);
}

static int remove_entry(const char *name, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(name);
}

void remove_scratch_folder(void)
{
    ck_assert_int_eq(nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

void write_bytes(const char *file, const void *bytes, size_t size)
{
    FILE *stream = fopen(file, "wb");
    ck_assert_ptr_nonnull(stream);
    ck_assert_uint_eq(fwrite(bytes, 1, size, stream), size);
    ck_assert_int_eq(fclose(stream), 0);
}

void write_text(const char *file, const char *text)
{
    write_bytes(file, text, strlen(text));
}

void assert_contains(const char *text, const char *wanted)
{
    ck_assert_msg(strstr(text, wanted) != NULL, "'%s' lacks '%s'", text, wanted);
}

void assert_near(hi_vec3 actual, hi_vec3 expected, double tolerance)
{
    ck_assert_msg(hi_vec3_length(hi_vec3_sub(actual, expected)) <= tolerance,
                  "(%.12g, %.12g, %.12g) is not (%.12g, %.12g, %.12g)", actual.x, actual.y,
                  actual.z, expected.x, expected.y, expected.z);
}

void keep_warning(void *context, const char *message)
{
    loaded *result = context;
    const size_t used = strlen(result->warnings);
    (void)snprintf(result->warnings + used, sizeof result->warnings - used, "%s\n", message);
    result->warning_count++;
}

loaded load_file(const char *file)
{
    loaded result = {0};
    load_monitor monitor = {.warn = keep_warning, .context = &result};
    hi_error error = {0};
    const bool ok = model_read(file, &monitor, &result.model, &error) &&
                    model_decode_textures(&result.model, &monitor, &error);
    ck_assert_msg(ok, "%s", error.message);
    return result;
}

loaded load_text(const char *file, const char *text)
{
    write_text(file, text);
    return load_file(file);
}

void assert_refused(const char *file, const char *wanted)
{
    model result;
    hi_error error = {0};
    ck_assert_msg(!model_read(file, NULL, &result, &error), "%s was accepted", file);
    assert_contains(error.message, file);
    assert_contains(error.message, wanted);
    ck_assert_ptr_null(strchr(error.message, '\n'));
}

size_t primitive_count(const model *source, hi_primitive primitive)
{
    size_t count = 0;
    for (size_t i = 0; i < source->mesh_count; i++) {
        for (size_t k = 0; k < source->meshes[i].part_count; k++) {
            const model_part *part = &source->meshes[i].parts[k];
            count += part->primitive == primitive ? part->index_count : 0;
        }
    }
    return count / mesh_primitive_size(primitive);
}

hi_vec3 vector_area(const model_mesh *mesh)
{
    hi_vec3 sum = {0, 0, 0};
    for (size_t at = 0; at < mesh->parts[0].index_count; at += 3) {
        sum = hi_vec3_add(sum, mesh_triangle_normal(mesh, mesh->parts[0].indices + at));
    }
    return hi_vec3_scale(sum, 0.5);
}

double surface_area(const model_mesh *mesh)
{
    double sum = 0;
    for (size_t at = 0; at < mesh->parts[0].index_count; at += 3) {
        sum += hi_vec3_length(mesh_triangle_normal(mesh, mesh->parts[0].indices + at));
    }
    return sum / 2;
}
