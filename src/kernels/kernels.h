/* The table of hot loops, filled once for each instruction set. Every set gives the same bits. */
#ifndef HITHER_KERNELS_KERNELS_H
#define HITHER_KERNELS_KERNELS_H

#include "kernels/geometry/geometry.h"
#include "kernels/light/pbr/pbr.h"
#include "kernels/paint/paint.h"
#include "kernels/post/post.h"
#include "kernels/raster/samples.h"

/* Each name has a function type, name_kernel, which says what it does. */
#define FOR_EACH_KERNEL(X)                                                                         \
    X(deform)                                                                                      \
    X(skewer)                                                                                      \
    X(transform)                                                                                   \
    X(outcodes)                                                                                    \
    X(divide)                                                                                      \
    X(select)                                                                                      \
    X(extent)                                                                                      \
    X(setup)                                                                                       \
    X(traverse)                                                                                    \
    X(raster)                                                                                      \
    X(raster_depth)                                                                                \
    X(cover)                                                                                       \
    X(commit)                                                                                      \
    X(keep_passing)                                                                                \
    X(resolve)                                                                                     \
    X(list_blocks)                                                                                 \
    X(renumber)                                                                                    \
    X(farthest)                                                                                    \
    X(select_wide)                                                                                 \
    X(extent_wide)                                                                                 \
    X(setup_wide)                                                                                  \
    X(paint_owners)                                                                                \
    X(find_edges)                                                                                  \
    X(raster_samples)                                                                              \
    X(commit_sample)                                                                               \
    X(lend_colors)                                                                                 \
    X(average_samples)                                                                             \
    X(vertex_normals)                                                                              \
    X(face_normals)                                                                                \
    X(sunlight)                                                                                    \
    X(vertex_colors)                                                                               \
    X(ramps)                                                                                       \
    X(planes)                                                                                      \
    X(paint_channels)                                                                              \
    X(paint_texture)                                                                               \
    X(paint_queue)                                                                                 \
    X(vertex_bitangents)                                                                           \
    X(face_bitangents)                                                                             \
    X(paint_bitangents)                                                                            \
    X(locate_texels)                                                                               \
    X(begin_surfaces)                                                                              \
    X(apply_sheet)                                                                                 \
    X(light)                                                                                       \
    X(look_up_bounce)                                                                              \
    X(light_pbr)                                                                                   \
    X(backdrop)                                                                                    \
    X(sky)                                                                                         \
    X(show_depth)                                                                                  \
    X(show_normals)                                                                                \
    X(export_shadow)                                                                               \
    X(smooth_band)                                                                                 \
    X(smooth_seam)                                                                                 \
    X(fill)                                                                                        \
    X(alpha_test)                                                                                  \
    X(blend)                                                                                       \
    X(tally)                                                                                       \
    X(enlarge)                                                                                     \
    X(soften)                                                                                      \
    X(shrink)                                                                                      \
    X(grow)                                                                                        \
    X(expose_glow)                                                                                 \
    X(add_glow)                                                                                    \
    X(decode_rows)                                                                                 \
    X(export)                                                                                      \
    X(fill_rows)

#define KERNEL_FIELD(name) name##_kernel *(name);

typedef struct kernel_table {
    FOR_EACH_KERNEL(KERNEL_FIELD)
    bool keeps_records; /* Which member of a record_table these kernels use. */
} kernel_table;

/* The place of a vertex's field among a record_table's words. */
static inline int32_t screen_word(const kernel_table *kernels, screen_field field, int32_t vertex)
{
    return kernels->keeps_records ? vertex * RECORD_FIELDS + (int32_t)field
                                  : (int32_t)field * CLUSTER_VERTICES + vertex;
}

/* NULL if this CPU, or this build, lacks the set. */
const kernel_table *kernels_for(hi_isa isa);
hi_isa best_isa(void);
#define LAST_ISA HI_ISA_WASM

#endif
