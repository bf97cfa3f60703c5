/* From a file to a finished model: picks the reader, then does what all formats need. */
#include "base/cstring.h"
#include "base/error.h"
#include "io/archive/download.h"
#include "io/file/contained.h"
#include "io/file/file_name.h"
#include "io/file/input_file.h"
#include "io/model/array.h"
#include "io/model/bounds.h"
#include "io/model/foreign.h"
#include "io/model/mesh/mesh.h"
#include "io/model/parallel.h"

typedef struct mesh_job {
    model *model;
    atomic_size_t not_finite, degenerate;
    hi_box *bounds;
} mesh_job;

static bool read_with_assimp(const model_reader *reader)
{
    const load_monitor *monitor = reader->monitor;
    const bool ok = assimp_read(reader);
    for (size_t i = 0; ok && monitor->warn != NULL && i < reader->model->warning_count; i++) {
        hi_error *line = &reader->model->warnings[i];
        line->message[sizeof line->message - 1] = '\0';
        monitor->warn(monitor->context, line->message);
    }
    return ok;
}

static bool read_by_format(const model_reader *reader)
{
    if (reader->size == 0) {
        return reader_fail(reader, "the file is empty");
    }
    if (reader_starts_with(reader, "version https://git-lfs")) {
        return reader_fail(reader,
                           "this is a Git LFS pointer; run 'git lfs pull' to get the model");
    }
    if (reader_starts_with(reader, "hither-scene")) {
        return reader_fail(reader, "not a model but a scene file, which opens only as NAME.scene");
    }
    if (threemf_recognize(reader)) {
        return threemf_read(reader);
    }
    if (file_name_has_extension(reader->file, "ply") || reader_starts_with(reader, "ply\n") ||
        reader_starts_with(reader, "ply\r")) {
        return ply_read(reader);
    }
    if (file_name_has_extension(reader->file, "obj")) {
        return obj_read(reader);
    }
    if (file_name_has_extension(reader->file, "stl") || reader_starts_with(reader, "solid ")) {
        return stl_read(reader);
    }
    if (dxf_recognize(reader)) {
        return dxf_read(reader);
    }
    if (off_recognize(reader)) {
        return off_read(reader);
    }
    bool is_for_assimp = true;
    if (gltf_recognize(reader) && !gltf_read(reader, &is_for_assimp)) {
        return false;
    }
    return !is_for_assimp || (foreign_check(reader) && read_with_assimp(reader));
}

static bool finish_mesh(void *context, size_t index, hi_error *error)
{
    mesh_job *job = context;
    model_mesh *mesh = &job->model->meshes[index];
    mesh_skips skips = {0};
    if (!mesh_weed(mesh, &skips)) {
        error_no_memory(error);
        return false;
    }
    job->not_finite += skips.not_finite;
    job->degenerate += skips.degenerate;
    job->bounds[index] = hi_box_empty();
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        job->bounds[index] = hi_box_include(job->bounds[index], mesh_position(mesh, vertex));
    }
    return model_mesh_make_normals(mesh, error);
}

static bool report_skips(const model_reader *reader, const mesh_job *job)
{
    const size_t degenerate = job->degenerate;
    const size_t not_finite = job->not_finite;
    if (reader->model->bounds.min.x > reader->model->bounds.max.x) {
        return degenerate + not_finite == 0
                   ? reader_fail(reader, "there is nothing to draw: no triangles, lines or points")
                   : reader_fail(reader, "there is nothing to draw: every face is degenerate or "
                                         "has a vertex that is not finite");
    }
    if (degenerate > 0) {
        reader_warn(reader, "skipped %zu degenerate triangle%s", degenerate,
                    degenerate == 1 ? "" : "s");
    }
    if (not_finite > 0) {
        reader_warn(reader, "skipped %zu primitive%s with a NaN or infinite vertex", not_finite,
                    not_finite == 1 ? "" : "s");
    }
    return true;
}

static bool finish_meshes(const model_reader *reader)
{
    model *result = reader->model;
    mesh_job job = {.model = result, .bounds = calloc(result->mesh_count + 1, sizeof(hi_box))};
    if (job.bounds == NULL) {
        return reader_no_memory(reader);
    }
    hi_error cause;
    const parallel_jobs jobs = {finish_mesh, &job, result->mesh_count, reader->monitor,
                                PERCENT_MESHED};
    const bool ok = (parallel_run(&jobs, &cause) || reader_pass_on(reader, &cause)) &&
                    reader_find_bounds(reader, job.bounds) && report_skips(reader, &job);
    free(job.bounds);
    return ok;
}

static bool is_invisible(const model *source)
{
    for (size_t i = 0; i < source->mesh_count; i++) {
        const model_mesh *mesh = &source->meshes[i];
        for (size_t part = 0; part < mesh->part_count; part++) {
            if (source->materials[mesh->parts[part].material].desc.transparency < 1) {
                return false;
            }
        }
    }
    return true;
}

/* The file, if there is one, is closed as early as possible to keep the peak of memory low. */
static bool read_model(model_reader reader, input_file *input)
{
    *reader.model = (model){.up = {0, 1, 0}, .file = string_copy(reader.file)};
    contained_begin_batch();
    const bool parsed = read_by_format(&reader);
    contained_end_batch();
    const hi_error excuse = foreign_excuse(&reader);
    if (parsed) {
        foreign_warn(&reader);
    }
    if (input != NULL) {
        input_file_close(input);
    }
    if (parsed && finish_meshes(&reader) && reader_find_textures(&reader)) {
        if (is_invisible(reader.model)) {
            reader_warn(&reader, "nothing will show: every material is wholly transparent");
        }
        return true;
    }
    foreign_explain(&reader, &excuse);
    model_free(reader.model);
    return false;
}

/* The file may be an archive with the model in it. Takes `input` over. */
static bool read_file(model_reader reader, input_file *input)
{
    load_monitor unwatched = {0};
    reader.monitor = reader.monitor != NULL ? reader.monitor : &unwatched;
    if (!download_recognize(&reader)) {
        return read_model(reader, input);
    }
    model_reader inner = {0};
    input_file content;
    *reader.model = (model){0};
    const bool ok = download_open(&reader, &inner, &content) && read_model(inner, &content);
    if (inner.archive == NULL && !reader_starts_with(&reader, "PK")) {
        const hi_error excuse = foreign_excuse(&reader);
        foreign_explain(&reader, &excuse);
    }
    archive_close(inner.archive);
    if (input != NULL) {
        input_file_close(input);
    }
    return ok;
}

bool model_parse(const char *name, const uint8_t *bytes, size_t size, load_monitor *monitor,
                 model *result, hi_error *error)
{
    return read_file((model_reader){name, bytes, size, false, monitor, result, error, NULL}, NULL);
}

bool model_read(const char *file, load_monitor *monitor, model *result, hi_error *error)
{
    input_file input;
    *result = (model){0};
    return input_file_open(file, &input, error) &&
           read_file(
               (model_reader){file, input.bytes, input.size, true, monitor, result, error, NULL},
               &input);
}
