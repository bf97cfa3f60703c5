/* A Morton sort cuts a part into regions in linear time. Each region, now small enough to stay in
 * cache, is then halved at the median again and again, which gives full and even clusters. */
#include "scene/partition.h"

#include "base/memory.h"
#include "scene/part.h"

#include <stdlib.h>
#include <string.h>

#define REGION_PRIMITIVES 4096
/* A patch of a regular mesh with this many triangles just about fits CLUSTER_VERTICES. */
#define TARGET_PRIMITIVES 80
#define MORTON_BITS 10

typedef struct sort_key {
    uint32_t code, primitive;
} sort_key;

typedef struct placed_primitive {
    grid_coord center[3];
    uint32_t primitive;
} placed_primitive;

typedef struct partition {
    const hi_part_desc *part;
    const grid_coord (*positions)[3];
    outline_sink *sink;
    void *context;
    placed_primitive *region;
} partition;

static placed_primitive place(const partition *job, uint32_t primitive)
{
    placed_primitive result = {{0, 0, 0}, primitive};
    const grid_coord *a = job->positions[part_vertex(job->part, primitive, 0)];
    const grid_coord *b = job->positions[part_vertex(job->part, primitive, 1)];
    const grid_coord *c = job->positions[part_vertex(job->part, primitive, 2)];
    /* The centre of the box, which the two halves of a quad share, so that they stay together. */
    for (int32_t axis = 0; axis < 3; axis++) {
        result.center[axis] =
            (min32(a[axis], min32(b[axis], c[axis])) + max32(a[axis], max32(b[axis], c[axis]))) / 2;
    }
    return result;
}

/* False if the primitives use too many vertices. */
static bool outline_of(const partition *job, const placed_primitive *items, int32_t count,
                       cluster_outline *outline)
{
    uint8_t slots[256] = {0}; /* A hash table of local vertex numbers, plus one. */
    outline->vertex_count = 0;
    outline->primitive_count = count;
    for (int32_t i = 0; i < count; i++) {
        int32_t local[3];
        for (size_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = part_vertex(job->part, items[i].primitive, corner);
            uint8_t slot = (uint8_t)(vertex * 0x9E3779B1U >> 24);
            while (slots[slot] != 0 && outline->vertices[slots[slot] - 1] != vertex) {
                slot++;
            }
            if (slots[slot] == 0) {
                if (outline->vertex_count == CLUSTER_VERTICES) {
                    return false;
                }
                outline->vertices[outline->vertex_count++] = vertex;
                slots[slot] = (uint8_t)outline->vertex_count;
            }
            local[corner] = slots[slot] - 1;
        }
        outline->primitives[i] = items[i].primitive;
        outline->triangles[i] = triangle_of(local[0], local[1], local[2], i);
    }
    return true;
}

static int32_t longest_axis(const placed_primitive *items, int32_t count)
{
    grid_coord low[3] = {INT32_MAX, INT32_MAX, INT32_MAX};
    grid_coord high[3] = {INT32_MIN, INT32_MIN, INT32_MIN};
    for (int32_t i = 0; i < count; i++) {
        for (int32_t axis = 0; axis < 3; axis++) {
            low[axis] = min32(low[axis], items[i].center[axis]);
            high[axis] = max32(high[axis], items[i].center[axis]);
        }
    }
    const int32_t longer = high[1] - low[1] > high[0] - low[0] ? 1 : 0;
    return high[2] - low[2] > high[longer] - low[longer] ? 2 : longer;
}

/* Moves the items below `limit` to the front, without a branch to mispredict; returns how many. */
static int32_t gather_below(placed_primitive *items, int32_t count, int32_t axis, grid_coord limit)
{
    int32_t below = 0;
    for (int32_t i = 0; i < count; i++) {
        const bool is_below = items[i].center[axis] < limit;
        const placed_primitive item = items[i];
        items[i] = items[below];
        items[below] = item;
        below += is_below;
    }
    return below;
}

/* Puts the `rank` least items first. */
static void select_least(placed_primitive *items, int32_t count, int32_t rank, int32_t axis)
{
    while (rank > 0 && rank < count) {
        const grid_coord pivot = items[rank].center[axis];
        int32_t split = gather_below(items, count, axis, pivot);
        if (split == 0) {
            split = gather_below(items, count, axis, pivot + 1);
            if (split >= rank) {
                return;
            }
        }
        if (split >= rank) {
            count = split;
        } else {
            items += split;
            count -= split;
            rank -= split;
        }
    }
}

static bool split_at_medians(const partition *job, placed_primitive *items, int32_t count)
{
    cluster_outline outline;
    if (count <= CLUSTER_PRIMITIVES && outline_of(job, items, count, &outline)) {
        return job->sink(job->context, &outline);
    }
    const int32_t clusters = max32(2, (count + TARGET_PRIMITIVES - 1) / TARGET_PRIMITIVES);
    const int32_t half = count * (clusters / 2) / clusters;
    select_least(items, count, half, longest_axis(items, count));
    return split_at_medians(job, items, half) && split_at_medians(job, items + half, count - half);
}

/* Where the highest bit in which the sorted codes differ turns to one. */
static size_t morton_split(const sort_key *keys, size_t count)
{
    const uint32_t differing = keys[0].code ^ keys[count - 1].code;
    if (differing == 0) {
        return count / 2;
    }
    const uint32_t bit = 1U << (bit_length(differing) - 1);
    size_t low = 0;
    size_t high = count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(keys[middle].code & bit ? &high : &low) = middle;
    }
    return high;
}

static bool split_into_regions(const partition *job, const sort_key *keys, size_t count)
{
    if (count > REGION_PRIMITIVES) {
        const size_t half = morton_split(keys, count);
        return split_into_regions(job, keys, half) &&
               split_into_regions(job, keys + half, count - half);
    }
    for (size_t i = 0; i < count; i++) {
        job->region[i] = place(job, keys[i].primitive);
    }
    return split_at_medians(job, job->region, (int32_t)count);
}

static uint32_t spread_bits(grid_coord value)
{
    const int32_t cell = (value + (1 << GRID_BITS)) >> (GRID_BITS + 1 - MORTON_BITS);
    uint32_t bits = (uint32_t)clamp32(cell, 0, (1 << MORTON_BITS) - 1);
    bits = (bits | bits << 16) & 0x030000FF;
    bits = (bits | bits << 8) & 0x0300F00F;
    bits = (bits | bits << 4) & 0x030C30C3;
    return (bits | bits << 2) & 0x09249249;
}

static void sort_by_digit(const sort_key *from, sort_key *to, size_t count, int32_t shift)
{
    enum { DIGITS = 1 << MORTON_BITS };
    uint32_t start[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        start[(from[i].code >> shift) % DIGITS + 1]++;
    }
    for (size_t digit = 1; digit < DIGITS; digit++) {
        start[digit] += start[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[start[(from[i].code >> shift) % DIGITS]++] = from[i];
    }
}

static sort_key *sorted_keys(const partition *job, size_t count)
{
    sort_key *keys = memory_allocate(count, sizeof *keys);
    sort_key *spare = memory_allocate(count, sizeof *spare);
    if (keys == NULL || spare == NULL) {
        memory_release(keys);
        memory_release(spare);
        return NULL;
    }
    for (uint32_t i = 0; i < count; i++) {
        const placed_primitive item = place(job, i);
        spare[i] = (sort_key){spread_bits(item.center[0]) << 2 | spread_bits(item.center[1]) << 1 |
                                  spread_bits(item.center[2]),
                              i};
    }
    sort_by_digit(spare, keys, count, 0);
    sort_by_digit(keys, spare, count, MORTON_BITS);
    sort_by_digit(spare, keys, count, 2 * MORTON_BITS);
    memory_release(spare);
    return keys;
}

bool partition_part(const hi_part_desc *part, const grid_coord (*positions)[3], outline_sink *sink,
                    void *context)
{
    const size_t count = part->index_count / corners_of(part->primitive);
    if (count == 0) {
        return true;
    }
    partition job = {part, positions, sink, context, NULL};
    job.region = memory_allocate(REGION_PRIMITIVES, sizeof *job.region);
    sort_key *keys = sorted_keys(&job, count);
    const bool done = job.region != NULL && keys != NULL && split_into_regions(&job, keys, count);
    memory_release(keys);
    memory_release(job.region);
    return done;
}
