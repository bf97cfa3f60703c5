/* Looks for twins within each mesh and then between nodes, and makes them one-sided. */
#include "io/model/mesh/twins.h"

#include "io/model/animation.h"
#include "io/model/array.h"

/* Between nodes, points have been through transforms of single precision. */
enum { PRECISION_IN_A_MESH = 24, PRECISION_BETWEEN_NODES = 16 };
/* Past this many triangles in further copies of meshes, those meshes are searched only within. */
enum { MOST_COPIED_TRIANGLES = 1 << 20 };

typedef struct mesh_twins {
    size_t triangle_count; /* In the parts that may have twins. */
    uint32_t uses;
    uint32_t *twin_counts; /* NULL if the mesh has not been searched. */
} mesh_twins;

typedef struct twin_job {
    model *source;
    mesh_twins *meshes;
    int32_t *one_sided;    /* For each material, its copy, or 0. */
    size_t original_count; /* Of the materials. */
} twin_job;

static void count_uses(const twin_job *job)
{
    const model *source = job->source;
    for (size_t i = 0; i < source->node_count; i++) {
        if (source->nodes[i].mesh != MODEL_NONE) {
            job->meshes[source->nodes[i].mesh].uses++;
        }
    }
    for (size_t i = 0; i < source->mesh_count; i++) {
        for (size_t k = 0; job->meshes[i].uses > 0 && k < source->meshes[i].part_count; k++) {
            const model_part *part = &source->meshes[i].parts[k];
            job->meshes[i].triangle_count +=
                twins_may_be_in(source->materials, part) ? part->index_count / 3 : 0;
        }
    }
}

static bool allocate_counts(mesh_twins *found)
{
    if (found->twin_counts == NULL) {
        found->twin_counts = calloc(found->triangle_count + 1, sizeof *found->twin_counts);
    }
    return found->twin_counts != NULL;
}

/* Then it does not matter which twin wins. */
static bool is_all_alike(const model *source, const model_mesh *mesh)
{
    const int32_t first = mesh->parts->material;
    bool alike = mesh->colors == NULL && mesh->uvs == NULL && first != MODEL_NONE &&
                 source->materials[first].desc.alpha_mode != HI_ALPHA_BLEND;
    for (size_t i = 1; alike && i < mesh->part_count; i++) {
        alike = mesh->parts[i].material == first;
    }
    return alike;
}

static bool search_within(const twin_job *job, size_t index)
{
    const model_mesh *mesh = &job->source->meshes[index];
    mesh_twins *found = &job->meshes[index];
    if (found->triangle_count == 0 || is_all_alike(job->source, mesh)) {
        return true;
    }
    const bool ok =
        allocate_counts(found) &&
        twins_find(&(twin_search){job->source->materials,
                                  &(placed_mesh){.mesh = mesh, .twin_counts = found->twin_counts},
                                  1, PRECISION_IN_A_MESH});
    for (size_t i = 0; ok && found->uses > 1 && i < found->triangle_count; i++) {
        found->twin_counts[i] *= found->uses;
    }
    return ok;
}

/* For each node, the nearest one at or above it that an animation moves, plus one. */
static void find_movers(const model *source, int32_t *movers)
{
    for (size_t i = 0; i < source->animation_count; i++) {
        for (size_t k = 0; k < source->animations[i].channel_count; k++) {
            const int32_t node = source->animations[i].channels[k].node;
            movers[node] = node + 1;
        }
    }
    for (size_t i = 0; i < source->node_count; i++) {
        if (movers[i] == 0 && source->nodes[i].parent != MODEL_NONE) {
            movers[i] = movers[source->nodes[i].parent];
        }
    }
}

static bool has_too_many_copies(const twin_job *job)
{
    uint64_t copied = 0;
    for (size_t i = 0; i < job->source->mesh_count; i++) {
        const mesh_twins *found = &job->meshes[i];
        const uint64_t size = found->triangle_count + job->source->meshes[i].vertex_count / 3;
        copied += found->uses > 1 ? (found->uses - 1) * size : 0;
    }
    return copied > MOST_COPIED_TRIANGLES;
}

/* Meshes that bend are left out, since they need not stay together. */
static bool search_placed(const twin_job *job, const hi_mat4 *rest, const int32_t *movers,
                          placed_mesh *placed)
{
    const model *source = job->source;
    const uint32_t most_uses = has_too_many_copies(job) ? 1 : UINT32_MAX;
    size_t count = 0;
    for (size_t i = 0; i < source->node_count; i++) {
        const model_node *node = &source->nodes[i];
        if (node->mesh == MODEL_NONE || node->skin != NULL || node->weights != NULL) {
            continue;
        }
        mesh_twins *found = &job->meshes[node->mesh];
        if (found->triangle_count > 0 && found->uses <= most_uses) {
            if (!allocate_counts(found)) {
                return false;
            }
            placed[count++] =
                (placed_mesh){&source->meshes[node->mesh], &rest[i], movers[i], found->twin_counts};
        }
    }
    return count < 2 ||
           twins_find(&(twin_search){source->materials, placed, count, PRECISION_BETWEEN_NODES});
}

static bool search_between_nodes(const twin_job *job)
{
    const model *source = job->source;
    hi_mat4 *rest = calloc(source->node_count + 1, sizeof *rest);
    int32_t *movers = calloc(source->node_count + 1, sizeof *movers);
    placed_mesh *placed = calloc(source->node_count + 1, sizeof *placed);
    bool ok = rest != NULL && movers != NULL && placed != NULL;
    if (ok) {
        model_pose_transforms(source, NULL, 0, rest);
        find_movers(source, movers);
        ok = search_placed(job, rest, movers, placed);
    }
    free(rest);
    free(movers);
    free(placed);
    return ok;
}

static bool make_one_sided(const twin_job *job, model_part *part)
{
    model *source = job->source;
    int32_t *copy = &job->one_sided[part->material];
    if (*copy == 0) {
        /* Readers size this array in various ways. It gets room for all copies at the first. */
        if (source->material_count == job->original_count &&
            !array_resize(&source->materials, 2 * job->original_count, sizeof(model_material))) {
            return false;
        }
        *copy = (int32_t)source->material_count++;
        source->materials[*copy] = source->materials[part->material];
        source->materials[*copy].sides_stated = true;
        source->materials[*copy].desc.double_sided = false;
    }
    part->material = *copy;
    return true;
}

/* Moves the twins into a new part at the mesh's end, unless they are all of it. A mesh's copies
 * share its parts, so a face stays two-sided if it lacks a twin in any of them. */
static bool split_part(const twin_job *job, size_t index, size_t number, const uint32_t *counts)
{
    model_mesh *mesh = &job->source->meshes[index];
    const uint32_t uses = job->meshes[index].uses;
    model_part *part = &mesh->parts[number];
    const size_t triangles = part->index_count / 3;
    size_t twins = 0;
    for (size_t i = 0; i < triangles; i++) {
        twins += counts[i] >= uses;
    }
    if (twins == 0 || twins == triangles) {
        return twins == 0 || make_one_sided(job, part);
    }
    model_part *fresh = &mesh->parts[mesh->part_count];
    *fresh = (model_part){.material = part->material, .faceted = part->faceted};
    if (!array_resize(&fresh->indices, twins, 3 * sizeof *fresh->indices)) {
        return false;
    }
    mesh->part_count++;
    part->index_count = 0;
    for (size_t i = 0; i < triangles; i++) {
        model_part *to = counts[i] >= uses ? fresh : part;
        memmove(to->indices + to->index_count, part->indices + 3 * i, 3 * sizeof *to->indices);
        to->index_count += 3;
    }
    return make_one_sided(job, fresh);
}

static bool split_parts(const twin_job *job, size_t index)
{
    model_mesh *mesh = &job->source->meshes[index];
    const uint32_t *counts = job->meshes[index].twin_counts;
    const size_t part_count = counts != NULL ? mesh->part_count : 0;
    bool ok = part_count == 0 || array_resize(&mesh->parts, 2 * part_count, sizeof *mesh->parts);
    for (size_t i = 0; ok && i < part_count; i++) {
        if (twins_may_be_in(job->source->materials, &mesh->parts[i])) {
            const size_t triangles = mesh->parts[i].index_count / 3;
            ok = split_part(job, index, i, counts);
            counts += triangles;
        }
    }
    return ok;
}

bool model_part_twins(model *source)
{
    const twin_job job = {source, calloc(source->mesh_count + 1, sizeof(mesh_twins)),
                          calloc(source->material_count + 1, sizeof(int32_t)),
                          source->material_count};
    bool ok = job.meshes != NULL && job.one_sided != NULL;
    if (ok) {
        count_uses(&job);
    }
    for (size_t i = 0; ok && i < source->mesh_count; i++) {
        ok = search_within(&job, i);
    }
    ok = ok && search_between_nodes(&job);
    for (size_t i = 0; job.meshes != NULL && i < source->mesh_count; i++) {
        ok = ok && split_parts(&job, i);
        free(job.meshes[i].twin_counts);
    }
    free(job.meshes);
    free(job.one_sided);
    return ok;
}
