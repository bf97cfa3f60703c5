/* Hands a model's meshes over to a scene, freeing their arrays as it goes. */
#include "base/error.h"
#include "io/model/choice.h"
#include "io/model/mesh/mesh.h"
#include "io/model/parallel.h"
#include "io/play/opened.h"
#include "io/play/rig.h"

#include <stdlib.h>

/* What the nodes do with a mesh. */
typedef struct mesh_use {
    bool is_shown, is_skinned;
} mesh_use;

typedef struct handover {
    hi_model *opened;
    bool smooths_facets;
    mesh_use *uses;
} handover;

static hi_part_desc describe_part(const hi_model *opened, const model_part *part)
{
    /* Single pixels leave a scan too faint to make out. */
    static const double point_width = 2;
    const int32_t material = model_part_material(part, opened->variant);
    return (hi_part_desc){.indices = part->indices,
                          .index_count = part->index_count,
                          .primitive = part->primitive,
                          .material = material != MODEL_NONE ? opened->materials[material] : NULL,
                          .width = part->primitive == HI_POINTS ? point_width : 0};
}

static added_mesh add_arrays(const hi_model *opened, const model_mesh *mesh, const hi_rig_desc *rig,
                             hi_part_desc *parts, hi_error *error)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        parts[i] = describe_part(opened, &mesh->parts[i]);
    }
    const hi_mesh_desc desc = {
        .vertex_count = mesh->vertex_count,
        .positions = mesh->positions,
        .normals = mesh->normals,
        .uvs = mesh->uvs,
        .colors = mesh->colors,
        .parts = parts,
        .part_count = mesh->part_count,
        .tangents = mesh->normals != NULL ? mesh->tangents : NULL,
        .more_uvs = {mesh->more_uvs[0], mesh->more_uvs[1], mesh->more_uvs[2]},
        .rig = rig->joint_count + rig->target_count > 0 ? rig : NULL};
    return (added_mesh){hi_scene_add_mesh(opened->scene, &desc, error), rig->joint_count,
                        rig->target_count};
}

static bool add_mesh(void *context, size_t index, hi_error *error)
{
    const handover *job = context;
    model_mesh *mesh = &job->opened->source.meshes[index];
    bool ok = true;
    if (mesh->part_count > 0 && job->uses[index].is_shown) {
        hi_part_desc *parts = calloc(mesh->part_count, sizeof *parts);
        rig_arrays rig = {0};
        if (parts != NULL && (job->smooths_facets || mesh_facet(mesh)) &&
            rig_arrays_fill(mesh, job->uses[index].is_skinned, &rig)) {
            job->opened->meshes[index] = add_arrays(job->opened, mesh, &rig.desc, parts, error);
        } else {
            error_no_memory(error);
        }
        ok = job->opened->meshes[index].mesh != NULL;
        rig_arrays_free(&rig);
        free(parts);
    }
    model_mesh_free(mesh);
    return ok;
}

bool model_add_meshes(hi_model *opened, bool smooths_facets, load_monitor *monitor, hi_error *error)
{
    const model *source = &opened->source;
    const model_reader reporter = {.file = model_name(source), .error = error};
    handover job = {opened, smooths_facets, calloc(source->mesh_count + 1, sizeof *job.uses)};
    if (job.uses == NULL) {
        return reader_no_memory(&reporter);
    }
    for (size_t i = 0; i < source->node_count; i++) {
        const model_node *node = &source->nodes[i];
        if (node->mesh != MODEL_NONE) {
            job.uses[node->mesh].is_shown = true;
            job.uses[node->mesh].is_skinned |= model_node_is_skinned(source, node);
        }
    }
    const parallel_jobs meshes = {add_mesh, &job, source->mesh_count, monitor, PERCENT_ADDED};
    hi_error cause;
    const bool ok = parallel_run(&meshes, &cause) || reader_pass_on(&reporter, &cause);
    free(job.uses);
    return ok;
}
