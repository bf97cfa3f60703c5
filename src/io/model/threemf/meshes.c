/* Makes an object into a mesh of the model, with one part for each material. */
#include "io/model/array.h"
#include "io/model/mesh/mesh.h"
#include "io/model/threemf/package.h"

typedef struct mesh_job {
    threemf_package *package;
    const threemf_resource *resource;
    uint8_t filament;
    model_mesh *mesh;
    bool has_colors, has_uvs;
    key_set corners;   /* Only if it has either; else the file's vertices serve. */
    key_set materials; /* In the order of the mesh's parts. */
} mesh_job;

static bool note_needs(mesh_job *job, const threemf_look *look)
{
    job->has_colors = job->has_colors || look->has_colors;
    job->has_uvs = job->has_uvs || look->has_uvs;
    return true;
}

static bool add_triangle(mesh_job *job, const threemf_look *look)
{
    model_mesh *mesh = job->mesh;
    const model_part fresh = {.primitive = HI_TRIANGLES, .material = look->material};
    uint32_t number = 0;
    bool ok = key_set_add(&job->materials, &look->material, &number) &&
              (number < mesh->part_count || ARRAY_APPEND(mesh->parts, mesh->part_count, fresh));
    for (size_t i = 0; ok && i < 3; i++) {
        model_part *part = &mesh->parts[number];
        uint32_t vertex = look->corners[i].vertex;
        ok = (!(job->has_colors || job->has_uvs) ||
              key_set_add(&job->corners, &look->corners[i], &vertex)) &&
             ARRAY_APPEND(part->indices, part->index_count, vertex);
    }
    return ok || reader_no_memory(job->package->reader);
}

static bool visit_triangles(mesh_job *job, bool (*visit)(mesh_job *job, const threemf_look *look))
{
    const threemf_object *object = &job->resource->object;
    bool ok = true;
    for (size_t i = 0; ok && i < object->triangle_count; i++) {
        const threemf_triangle *triangle = &object->triangles[i];
        threemf_look look;
        ok = triangle->setting.is_hidden ||
             (threemf_look_of(job->package, job->resource->part, triangle, job->filament, &look) &&
              visit(job, &look));
    }
    return ok;
}

static bool add_vertices(const mesh_job *job)
{
    const threemf_object *object = &job->resource->object;
    const bool is_split = job->has_colors || job->has_uvs;
    const size_t count = is_split ? job->corners.count : object->position_count;
    model_mesh *mesh = job->mesh;
    if (!mesh_allocate(mesh, count, false, job->has_uvs, job->has_colors)) {
        return reader_no_memory(job->package->reader);
    }
    for (size_t i = 0; i < count; i++) {
        const threemf_corner corner = is_split ? *(threemf_corner *)key_set_key(&job->corners, i)
                                               : (threemf_corner){.vertex = (uint32_t)i};
        const hi_vec3 position = object->positions[corner.vertex];
        memcpy(mesh->positions + 3 * i, (double[]){position.x, position.y, position.z},
               3 * sizeof(double));
        for (size_t k = 0; job->has_colors && k < 4; k++) {
            mesh->colors[4 * i + k] = (uint8_t)(corner.color >> (24 - 8 * k));
        }
        if (job->has_uvs) {
            memcpy(mesh->uvs + 2 * i, corner.uv, sizeof corner.uv);
        }
    }
    return true;
}

bool threemf_mesh_of(threemf_package *package, const threemf_resource *resource, uint8_t filament,
                     int32_t *mesh)
{
    model *target = package->reader->model;
    const uint32_t key[2] = {(uint32_t)(resource - package->resources), filament};
    uint32_t number = 0;
    if (!key_set_add(&package->mesh_keys, key, &number)) {
        return reader_no_memory(package->reader);
    }
    *mesh = (int32_t)number;
    if (number < target->mesh_count) {
        return true;
    }
    if (!ARRAY_APPEND(target->meshes, target->mesh_count, (model_mesh){0})) {
        return reader_no_memory(package->reader);
    }
    mesh_job job = {.package = package,
                    .resource = resource,
                    .filament = filament,
                    .mesh = &target->meshes[number],
                    .corners.key_size = sizeof(threemf_corner),
                    .materials.key_size = sizeof(int32_t)};
    const bool ok = visit_triangles(&job, note_needs) && visit_triangles(&job, add_triangle) &&
                    add_vertices(&job);
    key_set_free(&job.corners);
    key_set_free(&job.materials);
    return ok;
}
