/* Turns every primitive mode into a plain list, over just the vertices that it uses. */
#include "io/model/gltf/primitive.h"

#include <stdlib.h>

enum { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN };

static uint64_t list_length(size_t mode, uint64_t count)
{
    switch (mode) {
    case POINTS:
        return count;
    case LINES:
        return count / 2 * 2;
    case LINE_LOOP:
        return count > 1 ? 2 * count : 0;
    case LINE_STRIP:
        return count > 1 ? 2 * (count - 1) : 0;
    case TRIANGLES:
        return count / 3 * 3;
    default:
        return count > 2 ? 3 * (count - 2) : 0;
    }
}

/* Which of the file's `count` indices stands at this place of the list. */
static size_t source_of(size_t mode, size_t place, size_t count)
{
    const size_t triangle = place / 3;
    const size_t corner = place % 3;
    switch (mode) {
    case LINE_LOOP:
    case LINE_STRIP:
        return (place + 1) / 2 % count;
    case TRIANGLE_STRIP:
        return triangle + (triangle % 2 == 1 && corner > 0 ? 3 - corner : corner);
    case TRIANGLE_FAN:
        return corner == 2 ? 0 : triangle + corner + 1;
    default:
        return place;
    }
}

static bool make_scratch(const gltf_primitive *primitive)
{
    gltf_file *file = primitive->file;
    if (primitive->stated_count > file->renumbering_count) {
        free(file->renumbering);
        file->renumbering =
            gltf_allocate(file, primitive->json, primitive->stated_count, sizeof(uint32_t));
        file->renumbering_count = file->renumbering != NULL ? primitive->stated_count : 0;
    }
    return !file->failed;
}

static void fill_list(gltf_primitive *primitive, const gltf_accessor *indices, size_t mode,
                      const model_part *part)
{
    uint32_t *numbers = primitive->file->renumbering;
    for (size_t place = 0; place < part->index_count; place++) {
        const size_t source = source_of(mode, place, indices->count);
        double vertex = (double)source;
        gltf_element(indices, source, &vertex);
        if (!(vertex >= 0 && vertex < (double)primitive->stated_count)) {
            gltf_fail(primitive->file, primitive->json, "indices",
                      "vertex index %.0f is out of range: there are %zu", vertex,
                      primitive->stated_count);
            break;
        }
        uint32_t *number = &numbers[(uint32_t)vertex];
        if (*number == 0) {
            primitive->used[primitive->used_count++] = (uint32_t)vertex;
            *number = (uint32_t)primitive->used_count;
        }
        part->indices[place] = (uint32_t)primitive->first + *number - 1;
    }
    for (size_t i = 0; i < primitive->used_count; i++) {
        numbers[primitive->used[i]] = 0;
    }
}

/* Draco keeps triangles as a list, whatever the mode was. */
static gltf_accessor find_indices(const gltf_primitive *primitive, size_t *mode)
{
    if (primitive->draco.indices.count > 0) {
        *mode = *mode > TRIANGLES ? TRIANGLES : *mode;
        return primitive->draco.indices;
    }
    gltf_accessor indices = gltf_accessor_of(primitive->file, primitive->json, "indices", 1, 1);
    indices.count = indices.json != NULL ? indices.count : primitive->stated_count;
    indices.normalized = false;
    return indices;
}

bool gltf_read_indices(gltf_primitive *primitive, model_part *part)
{
    gltf_file *file = primitive->file;
    size_t mode = gltf_size(file, primitive->json, "mode", TRIANGLES);
    if (mode > TRIANGLE_FAN) {
        return gltf_fail(file, primitive->json, "mode", "%zu is unknown", mode);
    }
    const gltf_accessor indices = find_indices(primitive, &mode);
    const uint64_t length = list_length(mode, indices.count);
    if (length > MODEL_MAX_INDICES) {
        return gltf_fail(file, primitive->json, NULL, "it has over %u indices", MODEL_MAX_INDICES);
    }
    if ((mode == LINES || mode == TRIANGLES) && length != indices.count) {
        gltf_warn(file, primitive->json, NULL, "its last line or triangle is incomplete; skipped");
    }
    const size_t most_used =
        indices.count < primitive->stated_count ? indices.count : primitive->stated_count;
    part->primitive = mode >= TRIANGLES ? HI_TRIANGLES : HI_LINES;
    part->primitive = mode == POINTS ? HI_POINTS : part->primitive;
    part->index_count = (size_t)length;
    part->indices = gltf_allocate(file, primitive->json, part->index_count, sizeof(uint32_t));
    primitive->used = gltf_allocate(file, primitive->json, most_used, sizeof(uint32_t));
    if (make_scratch(primitive)) {
        fill_list(primitive, &indices, mode, part);
    }
    return !file->failed;
}
