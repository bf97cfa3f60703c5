#include "scene/rig.h"

#include "base/memory.h"
#include "math/quantize.h"

#include <stdlib.h>
#include <string.h>

#define MOST_CLUSTER_JOINTS (CLUSTER_VERTICES * HI_MAX_WEIGHTS_PER_VERTEX)

typedef struct rig_builder {
    const hi_rig_desc *desc;
    mesh_rig *rig;
    buffer words;
    size_t word_count;
    int32_t *touching;        /* Room for the numbers of all targets. */
    const uint32_t *vertices; /* Of the cluster in hand. */
    size_t vertex_count;
} rig_builder;

static morph_target measure_target(const float *offsets, size_t count)
{
    hi_box reach = {{0, 0, 0}, {0, 0, 0}};
    for (size_t i = 0; offsets != NULL && i < count; i++) {
        reach = hi_box_include(reach,
                               (hi_vec3){offsets[3 * i], offsets[3 * i + 1], offsets[3 * i + 2]});
    }
    const double longest = fmax(hi_vec3_length(reach.min), hi_vec3_length(reach.max));
    return (morph_target){longest > 0 ? ldexp(1, binary_exponent(longest) - GRID_BITS) : 0, reach};
}

/* Cleared, and followed by room for a vector. NULL when memory runs out. */
static int32_t *append(rig_builder *builder, size_t count)
{
    if (!buffer_reserve(&builder->words,
                        (builder->word_count + count + CLUSTER_VERTICES) * sizeof(int32_t)) ||
        builder->words.data == NULL) {
        return NULL;
    }
    int32_t *added = (int32_t *)builder->words.data + builder->word_count;
    builder->word_count += count;
    return memset(added, 0, (count + CLUSTER_VERTICES) * sizeof *added);
}

/* One vertex's joints, with weights that add up to exactly 1. */
typedef struct influences {
    int32_t joints[HI_MAX_WEIGHTS_PER_VERTEX];
    ratio30 weights[HI_MAX_WEIGHTS_PER_VERTEX];
    int32_t count;
} influences;

/* Rounding the running sum, rather than each weight, leaves nothing over. */
static void find_influences(const hi_rig_desc *desc, size_t vertex, influences *found)
{
    const size_t count = desc->joint_count > 0 ? desc->weights_per_vertex : 0;
    double total = 0, sum = 0;
    for (size_t i = 0; i < count; i++) {
        total += desc->weights[vertex * count + i];
    }
    ratio30 given = 0;
    found->count = 0;
    for (size_t i = 0; total > 0 && i < count; i++) {
        sum += desc->weights[vertex * count + i];
        const ratio30 weight = quantize(sum / total, RATIO_ONE, 0, 1) - given;
        found->joints[found->count] = desc->joints[vertex * count + i];
        found->weights[found->count] = weight;
        found->count += weight > 0;
        given += weight;
    }
    if (found->count == 0) {
        *found = (influences){{(int32_t)desc->joint_count}, {RATIO_ONE}, 1};
    }
}

/* Adds it to the list if it is new. */
static size_t place_of(int32_t joint, int32_t *list, int32_t *count)
{
    int32_t place = 0;
    while (place < *count && list[place] != joint) {
        place++;
    }
    list[place] = joint;
    *count += place == *count;
    return (size_t)place;
}

static bool add_skin(rig_builder *builder, cluster_rig *result)
{
    const size_t vertices = builder->vertex_count;
    influences all[CLUSTER_VERTICES];
    int32_t joints[MOST_CLUSTER_JOINTS];
    int32_t joint_count = 0;
    for (size_t i = 0; i < vertices; i++) {
        find_influences(builder->desc, builder->vertices[i], &all[i]);
        for (int32_t k = 0; k < all[i].count; k++) {
            all[i].joints[k] = (int32_t)place_of(all[i].joints[k], joints, &joint_count);
        }
    }
    result->joint_count = joint_count;
    const size_t count = (size_t)joint_count;
    int32_t *words = append(builder, count * (1 + vertices));
    for (size_t i = 0; words != NULL && i < vertices; i++) {
        for (int32_t k = 0; k < all[i].count; k++) {
            const size_t place = (size_t)all[i].joints[k];
            words[place] = joints[place];
            words[count + place * vertices + i] += all[i].weights[k];
        }
    }
    return words != NULL;
}

static bool touches(const rig_builder *builder, const float *offsets)
{
    for (size_t i = 0; offsets != NULL && i < 3 * builder->vertex_count; i++) {
        if (offsets[3 * (size_t)builder->vertices[i / 3] + i % 3] != 0) {
            return true;
        }
    }
    return false;
}

static void store_offsets(const rig_builder *builder, int32_t target, int32_t *arrays)
{
    const hi_morph_desc *morph = &builder->desc->targets[target];
    const double step = builder->rig->targets[target].step;
    const size_t count = builder->vertex_count;
    for (size_t i = 0; i < count; i++) {
        const size_t first = 3 * (size_t)builder->vertices[i];
        int32_t normal[3] = {0, 0, 0};
        for (size_t axis = 0; axis < 3; axis++) {
            arrays[axis * count + i] =
                step > 0 ? (int32_t)round_to_int64(morph->positions[first + axis] / step) : 0;
            normal[axis] = morph->normals != NULL ? quantize(morph->normals[first + axis],
                                                             1 << MORPH_NORMAL_BITS, -3.99, 3.99)
                                                  : 0;
        }
        arrays[3 * count + i] = pair16_of(normal[0], normal[1]);
        arrays[4 * count + i] = pair16_of(normal[2], 0);
    }
}

static bool add_morphs(rig_builder *builder, cluster_rig *result)
{
    size_t count = 0;
    for (size_t i = 0; i < builder->desc->target_count; i++) {
        const hi_morph_desc *morph = &builder->desc->targets[i];
        builder->touching[count] = (int32_t)i;
        count += touches(builder, morph->positions) || touches(builder, morph->normals);
    }
    const size_t target_words = MORPH_ARRAYS * builder->vertex_count;
    int32_t *words = append(builder, count * (1 + target_words));
    for (size_t i = 0; words != NULL && i < count; i++) {
        words[i] = builder->touching[i];
        store_offsets(builder, words[i], words + count + i * target_words);
    }
    result->target_count = (int32_t)count;
    return words != NULL;
}

/* The words moved as their buffer grew, so the clusters only now learn their final address. */
static void link_clusters(mesh_rig *rig, const mesh_cluster *clusters, size_t count)
{
    const int32_t *words = rig->words;
    for (size_t i = 0; i < count; i++) {
        cluster_rig *own = &rig->clusters[i];
        own->joints = words;
        own->weights = own->joints + own->joint_count;
        own->targets = own->weights + (ptrdiff_t)own->joint_count * clusters[i].vertex_count;
        own->offsets = own->targets + own->target_count;
        words =
            own->offsets + (ptrdiff_t)own->target_count * MORPH_ARRAYS * clusters[i].vertex_count;
    }
}

static bool fill_rig(mesh_rig *rig, const hi_mesh_desc *desc, const mesh_cluster *clusters,
                     size_t count, const uint32_t *sources)
{
    for (size_t i = 0; i < rig->target_count; i++) {
        rig->targets[i] = measure_target(desc->rig->targets[i].positions, desc->vertex_count);
    }
    rig_builder builder = {desc->rig, rig,
                           .touching = memory_allocate(rig->target_count + 1, sizeof(int32_t)),
                           sources};
    bool done = builder.touching != NULL;
    for (size_t i = 0; done && i < count; i++) {
        builder.vertex_count = clusters[i].vertex_count;
        done = add_skin(&builder, &rig->clusters[i]) && add_morphs(&builder, &rig->clusters[i]);
        builder.vertices += builder.vertex_count;
    }
    memory_release(builder.touching);
    rig->words = builder.words.data;
    return done;
}

mesh_rig *rig_create(const hi_mesh_desc *desc, const mesh_cluster *clusters, size_t cluster_count,
                     const uint32_t *sources)
{
    mesh_rig *rig = memory_allocate(1, sizeof *rig);
    if (rig == NULL) {
        return NULL;
    }
    *rig = (mesh_rig){desc->rig->joint_count,
                      desc->rig->target_count,
                      memory_allocate(desc->rig->joint_count + 1, sizeof *rig->joint_boxes),
                      memory_allocate(desc->rig->target_count + 1, sizeof *rig->targets),
                      memory_allocate_zeroed(cluster_count + 1, sizeof *rig->clusters),
                      NULL};
    if (rig->joint_boxes == NULL || rig->targets == NULL || rig->clusters == NULL ||
        !fill_rig(rig, desc, clusters, cluster_count, sources)) {
        rig_destroy(rig);
        return NULL;
    }
    link_clusters(rig, clusters, cluster_count);
    return rig;
}

void rig_destroy(mesh_rig *rig)
{
    if (rig != NULL) {
        memory_release(rig->joint_boxes);
        memory_release(rig->targets);
        memory_release(rig->clusters);
        free(rig->words);
        memory_release(rig);
    }
}
