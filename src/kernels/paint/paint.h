/* The kernels that colour fragments.
 *
 * What a triangle interpolates is worked out once a fragment, with one fragment a lane, and its
 * pixels follow by linear steps. Where perspective bends too much for that, the same code is run
 * with one pixel a lane instead.
 *
 * Reading texels is the dearest part. So the fragments that share a block and a material only note
 * where their texels are, and the block reads them all at once. */
#ifndef HITHER_KERNELS_PAINT_PAINT_H
#define HITHER_KERNELS_PAINT_PAINT_H

#include "kernels/raster/raster.h"
#include "scene/material.h"
#include "scene/texture.h"

#include <hither/render.h>

/* The normal's x, y and z, and then the gains that multiply a colour. */
enum { CHANNEL_NORMAL = 0, CHANNEL_GAIN = 3, CHANNEL_ALPHA = 6, MAX_CHANNELS = 7 };

/* One grey, or blue, red, green and alpha; the value is the number of channels. */
typedef enum gain_use { GAINS_NONE = 0, GAINS_GREY = 1, GAINS_COLOR = 4 } gain_use;

/* unit14 values for each vertex, or for each triangle. */
typedef struct channel_table {
    VECTOR_ALIGNED unit14 channel[MAX_CHANNELS][TRIANGLE_SLOTS];
} channel_table;

/* Both give world normals. */
typedef void vertex_normals_kernel(const mesh_cluster *cluster, const normal_matrix *matrix,
                                   channel_table *normals);
typedef void face_normals_kernel(const mesh_cluster *cluster, const triangle_word *triangles,
                                 int32_t count, const normal_matrix *matrix,
                                 channel_table *normals);
/* Sets the first gain to 0.25 + 0.75 max(0, normal . sun). */
typedef void sunlight_kernel(channel_table *table, int32_t count, const unit14 sun[3]);
/* The first gain multiplies colours that are lit; linear ones are decoded from sRGB. */
typedef enum color_use { COLORS_AS_STORED, COLORS_LIT, COLORS_LINEAR } color_use;
/* Sets the gains to the vertices' colours. */
typedef void vertex_colors_kernel(const mesh_cluster *cluster, gain_use use, color_use treatment,
                                  channel_table *table);

/* Clockwise triangles of one batch, in one tile. MAX_LANES more must be readable. */
typedef struct triangle_list {
    const screen_vertices *screen;
    const triangle_word *words;
    int32_t count;
    const pixel_rect *tile;
} triangle_list;

typedef enum normal_use { NORMALS_NONE, NORMALS_AT_VERTICES, NORMALS_AT_FACES } normal_use;

typedef struct varyings {
    normal_use normals;
    gain_use gains;
    const channel_table *at_vertices, *at_faces;
    int32_t vertex_count;
    bool gains_at_vertices; /* Or else they are 1 there. */
    bool light_at_faces;    /* Each face's first gain multiplies all but alpha. */
    bool turns_behind;      /* Reverses normals that are seen from behind. */
} varyings;

/* Most triangles are so small, or their channels so even, that perspective makes no difference to
 * those. Each channel is then a ramp: linear on the screen, Q16, and wrapping outside the triangle.
 * The other triangles are curved, and mix their corners' values by perspective-correct shares. */
typedef struct channel_ramps {
    VECTOR_ALIGNED int32_t at_tile[MAX_CHANNELS][TRIANGLE_SLOTS];
    int32_t right[MAX_CHANNELS][TRIANGLE_SLOTS], down[MAX_CHANNELS][TRIANGLE_SLOTS];
    unit14 at_a[MAX_CHANNELS][TRIANGLE_SLOTS];
    unit14 to_b[MAX_CHANNELS][TRIANGLE_SLOTS], to_c[MAX_CHANNELS][TRIANGLE_SLOTS];
    int32_t curved[TRIANGLE_SLOTS]; /* Negative if so. */
    bool any_curved, normals_vary;  /* The second, within any one triangle. */
} channel_ramps;

typedef void ramps_kernel(const triangle_list *triangles, const varyings *inputs,
                          channel_ramps *ramps);

/* The shares of corners b and c, Q28, and the texture coordinates. */
enum { PLANE_B, PLANE_C, PLANE_U, PLANE_V, PLANE_WEIGHT, PAINT_PLANES };

/* From one pixel to the next, a texture coordinate changes by a slope over the square of the
 * weight. The slope to the right is linear in y alone, and the one downward in x alone. All are
 * pairs. */
typedef struct uv_slopes {
    pair16 origin[TRIANGLE_SLOTS];                      /* x and y, half pixels in the tile. */
    pair16 right[TRIANGLE_SLOTS], down[TRIANGLE_SLOTS]; /* u and v there. */
    pair16 twist[TRIANGLE_SLOTS]; /* What `right` gains in 128 rows, and `down` loses in as many
                                     columns. */
    int32_t exponent[TRIANGLE_SLOTS];
} uv_slopes;

/* At the offset (dx, dy) << zoom from the triangle's first corner, the weight is
 * base + (x dx + y dy) / 2^32, and any other value is base + (x dx + y dy) / 4 / weight. */
typedef struct paint_planes {
    VECTOR_ALIGNED int32_t base[PAINT_PLANES][TRIANGLE_SLOTS];
    int32_t x[PAINT_PLANES][TRIANGLE_SLOTS], y[PAINT_PLANES][TRIANGLE_SLOTS];
    int32_t weight_step[TRIANGLE_SLOTS]; /* The most that the weight changes in a pixel. */
    /* Subpixels within the tile, << zoom. They may wrap; an offset from them does not. */
    int32_t corner_x[TRIANGLE_SLOTS], corner_y[TRIANGLE_SLOTS];
    int32_t zoom[TRIANGLE_SLOTS];
    int32_t uv_down[TRIANGLE_SLOTS]; /* The x and y of u and v are shifted up by this. */
    /* With a texture, the weight, u and v of a sliver are all shifted up by this. The shares are
     * not. */
    int32_t boost[TRIANGLE_SLOTS];
    uv_slopes slopes;
    int32_t uv_bits;
} paint_planes;

typedef struct plane_inputs {
    const hi_texture *texture; /* May be NULL. */
    const uv_coord *u, *v;
    int32_t uv_bits;
    bool wants_shares;
    bool unsnapped; /* Interpolates between the vertices' exact places. */
} plane_inputs;

typedef void planes_kernel(const triangle_list *triangles, const plane_inputs *inputs,
                           paint_planes *planes);

typedef struct fragment_list {
    /* Their slots rise, and skip none. MAX_LANES more must be readable. */
    const fragment *fragments;
    int32_t count;
    bool in_order; /* Fragment i goes to block i of the output rather than to its own. */
} fragment_list;

typedef struct channel_job {
    fragment_list list;
    const channel_ramps *ramps;
    const paint_planes *planes; /* NULL if no triangle is curved. */
    gain_use gains;
    /* Without a texture to wait for, the gains multiply `color` into the first output. Otherwise
     * they are left in both, as pairs of gain15. */
    bool makes_colors;
    tint color;
    argb set_bits; /* Or-ed into each colour. */
    block *output[2];
    block *normal_xy, *normal_z; /* NULL for no normals. */
    specular16 specular_word;    /* Goes beside each normal's z. */
} channel_job;

typedef void paint_channels_kernel(const channel_job *job);

/* Where a block's pixels find their texels in one mip level. */
typedef struct texel_block {
    block index;    /* Of the top left tap. */
    block fraction; /* Pairs of u and v; the low TEXEL_FRACTION_BITS of each count. */
} texel_block;
#define TEXEL_FRACTION_BITS 12
#define MAX_TAP_LEVELS 2
#define SPLIT_BITS 7

/* The blocks whose fragments have noted their texels. It is empty while all before `texels` is
 * zero. Entries count from 1. */
typedef struct texel_queue {
    uint32_t count;
    uint32_t entry_of[TILE_BLOCKS];
    fragment waiting[OVERLAP_CAPACITY + MAX_LANES]; /* Each entry's fragments, or-ed together. */
    texel_block texels[MAX_TAP_LEVELS][OVERLAP_CAPACITY + 1];
    /* Pairs of gain15. Under anisotropic filtering the high half instead holds two signed bytes,
     * u and v with SPLIT_BITS: each tap is split into two that lie so far to either side. */
    block level_blend[OVERLAP_CAPACITY + 1];
} texel_queue;

/* One texture, and what becomes of its colours. */
typedef struct texture_layer {
    const hi_texture *texture;
    tint color;
    gain_use gains;
    argb set_bits;
    block *output;           /* Holds the first pair of gains until then. */
    const block *more_gains; /* The second. */
} texture_layer;

typedef struct texture_job {
    texture_layer layers[2]; /* A second texture has the first one's size and wrapping. */
    int32_t layer_count;
    hi_filter filter;
    bool use_window;
    bool alpha_only; /* For fragments in order. The other channels may then hold anything. */
    texel_queue *queue;
} texture_job;

/* Paints whole blocks and fragments that are in order, and queues the others. */
typedef void paint_texture_kernel(const texture_job *job, const fragment_list *list,
                                  const paint_planes *planes);
/* Paints the queue, and empties it. */
typedef void paint_queue_kernel(const texture_job *job);

#endif
