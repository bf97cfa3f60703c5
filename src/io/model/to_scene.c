/* Hands a model over to a scene. */
#include "base/error.h"
#include "io/model/animation.h"
#include "io/model/parallel.h"
#include "io/model/reader.h"

#include <stdlib.h>

typedef struct handover {
    model *source;
    hi_scene *scene;
    const hi_texture **textures;
    const hi_material **materials;
} handover;

static bool no_memory(hi_error *error)
{
    error_no_memory(error);
    return false;
}

static bool add_texture(void *context, size_t index, hi_error *error)
{
    const handover *job = context;
    model_texture *texture = &job->source->textures[index];
    const hi_texture_desc desc = {.rgba = texture->image.rgba,
                                  .width = texture->image.width,
                                  .height = texture->image.height,
                                  .wrap_u = texture->wrap_u,
                                  .wrap_v = texture->wrap_v};
    job->textures[index] = hi_scene_add_texture(job->scene, &desc, error);
    model_texture_free(texture);
    return job->textures[index] != NULL;
}

static bool add_materials(const handover *job, bool show_unstated_backs, hi_error *error)
{
    for (size_t i = 0; i < job->source->material_count; i++) {
        const model_material *material = &job->source->materials[i];
        hi_material_desc desc = material->desc;
        if (material->texture != MODEL_NONE) {
            desc.texture = job->textures[material->texture];
        }
        if (material->emissive_texture != MODEL_NONE) {
            desc.emissive_texture = job->textures[material->emissive_texture];
        }
        desc.double_sided = desc.double_sided || (show_unstated_backs && !material->sides_stated);
        job->materials[i] = hi_scene_add_material(job->scene, &desc, error);
        if (job->materials[i] == NULL) {
            return false;
        }
    }
    return true;
}

static bool add_mesh(void *context, size_t index, hi_error *error)
{
    /* Single pixels leave a scan too faint to make out. */
    static const double point_width = 2;
    const handover *job = context;
    model_mesh *mesh = &job->source->meshes[index];
    if (mesh->part_count == 0) {
        return true;
    }
    hi_part_desc *parts = calloc(mesh->part_count, sizeof *parts);
    if (parts == NULL) {
        return no_memory(error);
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        const model_part *part = &mesh->parts[i];
        parts[i] = (hi_part_desc){
            .indices = part->indices,
            .index_count = part->index_count,
            .primitive = part->primitive,
            .material = part->material != MODEL_NONE ? job->materials[part->material] : NULL,
            .width = part->primitive == HI_POINTS ? point_width : 0};
    }
    const hi_mesh_desc desc = {.vertex_count = mesh->vertex_count,
                               .positions = mesh->positions,
                               .normals = mesh->normals,
                               .uvs = mesh->uvs,
                               .colors = mesh->colors,
                               .parts = parts,
                               .part_count = mesh->part_count};
    job->source->scene_meshes[index] = hi_scene_add_mesh(job->scene, &desc, error);
    free(parts);
    model_mesh_free(mesh);
    return job->source->scene_meshes[index] != NULL;
}

static bool add_assets(model *source, hi_scene *scene, bool show_unstated_backs,
                       load_monitor *monitor, hi_error *error)
{
    handover job = {source, scene, calloc(source->texture_count + 1, sizeof(hi_texture *)),
                    calloc(source->material_count + 1, sizeof(hi_material *))};
    source->scene_meshes = calloc(source->mesh_count + 1, sizeof(hi_mesh *));
    const parallel_jobs textures = {add_texture, &job, source->texture_count, monitor,
                                    (PERCENT_DECODED + PERCENT_ADDED) / 2};
    const parallel_jobs meshes = {add_mesh, &job, source->mesh_count, monitor, PERCENT_ADDED};
    const bool ok = job.textures != NULL && job.materials != NULL && source->scene_meshes != NULL
                        ? parallel_run(&textures, error) &&
                              add_materials(&job, show_unstated_backs, error) &&
                              parallel_run(&meshes, error)
                        : no_memory(error);
    free(job.textures);
    free(job.materials);
    return ok;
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

static bool start_motion(const model *source, hi_node *const *nodes, model_motion **motion,
                         hi_error *error)
{
    if (source->animation.channel_count == 0) {
        return true;
    }
    model_motion *created = model_motion_create(&source->animation, nodes);
    model_motion_set_time(created, 0);
    if (created == NULL) {
        return no_memory(error);
    }
    if (motion != NULL) {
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
    if (source->scene_meshes == NULL &&
        !add_assets(source, scene, placement->show_unstated_backs, monitor, error)) {
        return false;
    }
    hi_node **nodes = calloc(source->node_count + 1, sizeof(hi_node *));
    const bool ok = nodes != NULL ? add_nodes(source, scene, placement, nodes, error) &&
                                        start_motion(source, nodes, motion, error)
                                  : no_memory(error);
    free(nodes);
    return ok;
}
