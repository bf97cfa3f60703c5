/* Hands a model over to a scene. */
#include "base/error.h"
#include "io/model/choice.h"
#include "io/model/mesh/mesh.h"
#include "io/model/parallel.h"

#include <stdlib.h>

typedef struct handover {
    model *source;
    hi_scene *scene;
    const model_placement *placement;
    bool *shown; /* For each mesh: whether a node has it. */
} handover;

static bool no_memory(hi_error *error)
{
    error_no_memory(error);
    return false;
}

static hi_part_desc describe_part(const model *source, const model_part *part)
{
    /* Single pixels leave a scan too faint to make out. */
    static const double point_width = 2;
    const int32_t material = model_part_material(part, source->scene_variant);
    return (hi_part_desc){.indices = part->indices,
                          .index_count = part->index_count,
                          .primitive = part->primitive,
                          .material =
                              material != MODEL_NONE ? source->scene_materials[material] : NULL,
                          .width = part->primitive == HI_POINTS ? point_width : 0};
}

static bool add_mesh(void *context, size_t index, hi_error *error)
{
    const handover *job = context;
    model_mesh *mesh = &job->source->meshes[index];
    if (mesh->part_count == 0 || !job->shown[index]) {
        return true;
    }
    hi_part_desc *parts = calloc(mesh->part_count, sizeof *parts);
    if (parts == NULL || (!job->placement->smooth_facets && !mesh_facet(mesh))) {
        free(parts);
        return no_memory(error);
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        parts[i] = describe_part(job->source, &mesh->parts[i]);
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
        .more_uvs = {mesh->more_uvs[0], mesh->more_uvs[1], mesh->more_uvs[2]}};
    job->source->scene_meshes[index] = hi_scene_add_mesh(job->scene, &desc, error);
    free(parts);
    /* Another variant needs the arrays again. */
    if (job->source->variant_count == 0) {
        model_mesh_free(mesh);
    }
    return job->source->scene_meshes[index] != NULL;
}

static bool add_meshes(handover job, load_monitor *monitor, hi_error *error)
{
    model *source = job.source;
    free(source->scene_meshes);
    source->scene_meshes = calloc(source->mesh_count + 1, sizeof(hi_mesh *));
    job.shown = calloc(source->mesh_count + 1, sizeof *job.shown);
    bool ok = (source->scene_meshes != NULL && job.shown != NULL) || no_memory(error);
    for (size_t i = 0; ok && i < source->node_count; i++) {
        if (source->nodes[i].mesh != MODEL_NONE) {
            job.shown[source->nodes[i].mesh] = true;
        }
    }
    const parallel_jobs meshes = {add_mesh, &job, source->mesh_count, monitor, PERCENT_ADDED};
    ok = ok && parallel_run(&meshes, error);
    free(job.shown);
    return ok;
}

static bool add_assets(handover job, load_monitor *monitor, hi_error *error)
{
    model *source = job.source;
    int32_t variant = MODEL_NONE;
    if (!model_choose_variant(source, job.placement->variant, &variant, error)) {
        return false;
    }
    if (source->scene_meshes != NULL && variant == source->scene_variant) {
        return true;
    }
    source->scene_variant = variant;
    return model_add_materials(source, job.scene, job.placement, monitor, error) &&
           add_meshes(job, monitor, error);
}

static bool add_nodes(const model *source, hi_scene *scene, const model_placement *placement,
                      hi_node **nodes, hi_error *error)
{
    for (size_t i = 0; i < source->node_count; i++) {
        const model_node *node = &source->nodes[i];
        const hi_node_desc desc = {
            .parent = node->parent != MODEL_NONE ? nodes[node->parent] : placement->parent,
            .transform = &node->transform,
            .mesh = node->mesh != MODEL_NONE ? source->scene_meshes[node->mesh] : NULL,
            .material = placement->material};
        nodes[i] = hi_scene_add_node(scene, &desc, error);
        if (nodes[i] == NULL) {
            return false;
        }
    }
    return true;
}

static bool start_motion(const model *source, const model_playlist *playing, hi_node *const *nodes,
                         model_motion **motion, hi_error *error)
{
    model_motion *created = model_motion_create(source, playing, nodes);
    if (created == NULL) {
        return no_memory(error);
    }
    model_motion_set_time(created, 0);
    if (motion != NULL && (model_motion_moves(created) || source->light_count > 0)) {
        *motion = created;
    } else {
        model_motion_destroy(created);
    }
    return true;
}

bool model_add_to_scene(model *source, hi_scene *scene, const model_placement *placement,
                        load_monitor *monitor, model_motion **motion, hi_error *error)
{
    if (motion != NULL) {
        *motion = NULL;
    }
    model_playlist playing;
    if (!model_choose_animation(source, placement->animation, &playing, error)) {
        return false;
    }
    hi_node **nodes = calloc(source->node_count + 1, sizeof(hi_node *));
    const bool ok = nodes != NULL
                        ? add_assets((handover){source, scene, placement, NULL}, monitor, error) &&
                              add_nodes(source, scene, placement, nodes, error) &&
                              start_motion(source, &playing, nodes, motion, error)
                        : no_memory(error);
    free(nodes);
    free(playing.channels);
    return ok;
}
