/* The kernels that paint physically based surfaces.
 *
 * All fragments of one material first note their blocks in a texel_queue. Each of those blocks is
 * then given the material's factors, and each sheet multiplies its channels into them. */
#ifndef HITHER_KERNELS_PAINT_SURFACE_H
#define HITHER_KERNELS_PAINT_SURFACE_H

#include "kernels/light/bounce/cells.h"
#include "kernels/paint/paint.h"
#include "scene/maps.h"

/* Both give world directions. `u` and `v` are for the cluster's own vertices. */
typedef void vertex_bitangents_kernel(const mesh_cluster *cluster, const hi_node *node,
                                      bitangent at_vertices[CLUSTER_VERTICES]);
typedef void face_bitangents_kernel(const mesh_cluster *cluster, const hi_node *node,
                                    const triangle_word *triangles, int32_t count,
                                    const plane_inputs *uvs, bitangent at_faces[TRIANGLE_SLOTS]);

typedef struct bitangent_job {
    fragment_list list;
    const triangle_list *triangles;
    const bitangent *given;     /* For each vertex, or without `planes`, for each triangle. */
    const paint_planes *planes; /* With shares. */
    block *output;
} bitangent_job;

/* A fragment has one bitangent all over: it turns too slowly for that to show. */
typedef void paint_bitangents_kernel(const bitangent_job *job);

/* Queues every fragment; if `texture` is NULL, with no texels. */
typedef void locate_texels_kernel(const hi_texture *texture, hi_filter filter,
                                  const fragment_list *list, const paint_planes *planes,
                                  texel_queue *queue);

/* One bit for each surface_bank, and then these. */
typedef uint8_t surface_terms;
#define TERM_COAT (1 << SURFACE_BANKS)
#define TERM_LIT (2 << SURFACE_BANKS)

/* Colours and factors are gain15, but the emission is an amount of light. Normals are about unit14.
 */
typedef struct bank_block {
    half_block channel[SURFACE_CHANNELS];
} bank_block;

/* What painting leaves for each pixel. A block has only the banks that its terms name. */
typedef struct surface_store {
    surface_terms terms[OVERLAP_CAPACITY];
    bank_block banks[SURFACE_BANKS][OVERLAP_CAPACITY];
    bounce_block bounced[OVERLAP_CAPACITY]; /* Added by look_up_bounce, if the rig has cells. */
} surface_store;

typedef struct surface_job {
    const texel_queue *queue;
    bool in_order; /* As its fragments were. */
    surface_store *surfaces;
    surface_terms terms;
    gain15 factors[SURFACE_BANKS][SURFACE_NORMAL];
    gain_use gains;
    surface_bank gains_bank;
    surface_terms left_to_sheets; /* The banks that their next sheet begins, not begin_surfaces. */
    /* As paint_channels and paint_bitangents left them. */
    const block *gain_planes[2], *normal_xy, *normal_z, *bitangents;
} surface_job;

typedef void begin_surfaces_kernel(const surface_job *job);
typedef void apply_sheet_kernel(const surface_job *job, const sheet_use *sheet, hi_filter filter);

#endif
