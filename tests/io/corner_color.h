#ifndef HITHER_TESTS_IO_CORNER_COLOR_H
#define HITHER_TESTS_IO_CORNER_COLOR_H

#include "io/file/binary.h"
#include "io/model/model.h"

/* 0xRRGGBBAA at one of the first mesh's indices, counted through its parts. 0 past the last. */
static inline uint32_t corner_color(const model *source, size_t corner)
{
    const model_mesh *mesh = source->meshes;
    for (const model_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        if (corner < part->index_count) {
            return mesh->colors == NULL ? UINT32_MAX
                                        : (uint32_t)binary_unsigned(
                                              mesh->colors + 4 * part->indices[corner], 4, true);
        }
        corner -= part->index_count;
    }
    return 0;
}

#endif
