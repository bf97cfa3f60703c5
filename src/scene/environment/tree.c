#include "scene/environment/tree.h"

#include "base/memory.h"
#include "scene/environment/octahedron.h"

#include <math.h>

typedef struct patch_sum {
    double light[3], area, light_moment[3], area_moment[3];
} patch_sum;

static inline void add_patch(patch_sum *sum, const light_patch *patch)
{
    const double brightness = (double)patch->light[0] + patch->light[1] + patch->light[2];
    sum->area += patch->area;
    for (int32_t i = 0; i < 3; i++) {
        sum->light[i] += patch->light[i];
        sum->light_moment[i] += brightness * patch->light_center[i];
        sum->area_moment[i] += (double)patch->area * patch->area_center[i];
    }
}

static void store_direction(const double moment[3], float direction[3])
{
    const double square = moment[0] * moment[0] + moment[1] * moment[1] + moment[2] * moment[2];
    const double scale = square > 0 ? 1 / sqrt(square) : 0;
    for (int32_t i = 0; i < 3; i++) {
        direction[i] = (float)(moment[i] * scale);
    }
}

static light_patch patch_of(const patch_sum *sum, double gain)
{
    light_patch patch = {.area = (float)sum->area};
    for (int32_t i = 0; i < 3; i++) {
        patch.light[i] = (float)(sum->light[i] * gain);
    }
    store_direction(sum->light_moment, patch.light_center);
    store_direction(sum->area_moment, patch.area_center);
    return patch;
}

/* Inlined, GCC 12 would hand the doubles on without rounding them to floats, unlike other
 * compilers. */
__attribute__((noinline)) static light_patch patch_of_texel(const source_map *map, int32_t column,
                                                            int32_t row)
{
    const source_texel texel = map->texels[row * map->size + column];
    const hi_vec3 at = octahedral_texel_at(map->size, column, row).direction;
    return (light_patch){{texel.light[0], texel.light[1], texel.light[2]},
                         texel.area,
                         {(float)at.x, (float)at.y, (float)at.z},
                         {(float)at.x, (float)at.y, (float)at.z}};
}

typedef struct tree_job {
    const source_map *map;
    const light_tree *tree;
    int32_t size; /* Of the layer that is being made. */
} tree_job;

static void gather_texels(void *context, int32_t thread, size_t row)
{
    (void)thread;
    const tree_job *job = context;
    const int32_t span = job->map->size / job->size;
    const double gain = job->tree->unit > 0 ? 1 / job->tree->unit : 0;
    light_patch *patches = tree_layer(job->tree, job->size) + row * (size_t)job->size;
    for (int32_t column = 0; column < job->size; column++) {
        patch_sum sum = {.area = 0};
        for (int32_t down = 0; down < span; down++) {
            for (int32_t across = 0; across < span; across++) {
                const light_patch texel =
                    patch_of_texel(job->map, column * span + across, (int32_t)row * span + down);
                add_patch(&sum, &texel);
            }
        }
        patches[column] = patch_of(&sum, gain);
    }
}

static void gather_patches(void *context, int32_t thread, size_t row)
{
    (void)thread;
    const tree_job *job = context;
    const size_t size = (size_t)job->size;
    const light_patch *finer = tree_layer(job->tree, 2 * job->size) + 4 * row * size;
    light_patch *patches = tree_layer(job->tree, job->size) + row * size;
    for (size_t column = 0; column < size; column++) {
        patch_sum sum = {.area = 0};
        for (size_t i = 0; i < 4; i++) {
            add_patch(&sum, &finer[i / 2 * 2 * size + 2 * column + i % 2]);
        }
        patches[column] = patch_of(&sum, 1);
    }
}

static double unit_of(const source_map *map)
{
    double red = 0, green = 0, blue = 0, area = 0;
    for (int32_t i = 0; i < map->size * map->size; i++) {
        red += map->texels[i].light[0];
        green += map->texels[i].light[1];
        blue += map->texels[i].light[2];
        area += map->texels[i].area;
    }
    return fmax(fmax(red, green), blue) / area;
}

bool light_tree_build(const source_map *map, int32_t size, thread_pool *pool, light_tree *tree)
{
    const size_t count = (size_t)(4 * size * size - 1) / 3;
    *tree = (light_tree){memory_allocate(count, sizeof(light_patch)), size, unit_of(map)};
    if (tree->patches == NULL) {
        return false;
    }
    for (int32_t layer = size; layer > 0; layer /= 2) {
        thread_pool_run(pool, layer == size ? gather_texels : gather_patches,
                        &(tree_job){map, tree, layer}, (size_t)layer);
    }
    return true;
}
