#include "io/play/rig.h"

#include "io/model/animation.h"

#include <stdlib.h>
#include <string.h>

static bool fill_skin(const model_mesh *mesh, rig_arrays *arrays)
{
    arrays->joints = calloc(mesh->vertex_count + 1, sizeof mesh->influences->joints);
    arrays->weights = calloc(mesh->vertex_count + 1, sizeof mesh->influences->weights);
    if (arrays->joints == NULL || arrays->weights == NULL) {
        return false;
    }
    size_t joint_count = 1;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const model_influence own = model_influence_of(mesh, vertex);
        memcpy(arrays->joints + vertex * MODEL_INFLUENCES, own.joints, sizeof own.joints);
        memcpy(arrays->weights + vertex * MODEL_INFLUENCES, own.weights, sizeof own.weights);
        for (size_t i = 0; i < MODEL_INFLUENCES; i++) {
            joint_count = own.weights[i] > 0 && own.joints[i] >= joint_count ? own.joints[i] + 1U
                                                                             : joint_count;
        }
    }
    arrays->desc = (hi_rig_desc){.joint_count = joint_count,
                                 .weights_per_vertex = MODEL_INFLUENCES,
                                 .joints = arrays->joints,
                                 .weights = arrays->weights};
    return true;
}

static bool fill_targets(const model_mesh *mesh, rig_arrays *arrays)
{
    const size_t floats = 3 * mesh->vertex_count;
    arrays->targets = calloc(mesh->target_count, sizeof *arrays->targets);
    arrays->offsets = calloc(2 * mesh->target_count * floats + 1, sizeof *arrays->offsets);
    if (arrays->targets == NULL || arrays->offsets == NULL) {
        return false;
    }
    for (size_t target = 0; target < mesh->target_count; target++) {
        float *positions = arrays->offsets + 2 * target * floats, *normals = positions + floats;
        for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
            const model_shift *shift = &mesh->shifts[vertex * mesh->target_count + target];
            memcpy(positions + 3 * vertex, shift->position, sizeof shift->position);
            memcpy(normals + 3 * vertex, shift->normal, sizeof shift->normal);
        }
        arrays->targets[target] = (hi_morph_desc){
            .positions = positions, .normals = mesh->normals != NULL ? normals : NULL};
    }
    arrays->desc.targets = arrays->targets;
    arrays->desc.target_count = mesh->target_count;
    return true;
}

bool rig_arrays_fill(const model_mesh *mesh, bool is_skinned, rig_arrays *arrays)
{
    *arrays = (rig_arrays){0};
    return (!is_skinned || fill_skin(mesh, arrays)) &&
           (mesh->target_count == 0 || fill_targets(mesh, arrays));
}

void rig_arrays_free(rig_arrays *arrays)
{
    free(arrays->joints);
    free(arrays->weights);
    free(arrays->offsets);
    free(arrays->targets);
}
