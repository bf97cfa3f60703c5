/* The kernels that paint fragments. Those lie anywhere, also far outside their triangles, where
 * every sum overflows. */
#include "kernels/trial.h"
#include "scene/texture.h"

#include <stdlib.h>
#include <string.h>

#define PAINTED 96 /* More than one round of the painters. */
#define TEXTURE_SIDE 96

static hi_texture *random_texture(trial *run)
{
    argb *texels = trial_allocate(run, TEXTURE_SIDE * TEXTURE_SIDE * sizeof *texels);
    /* A cut-out has wide parts that are clear or opaque. */
    for (int32_t i = 0; run->seed % 2 == 0 && i < TEXTURE_SIDE * TEXTURE_SIDE; i++) {
        texels[i] = i < TEXTURE_SIDE * TEXTURE_SIDE / 2 ? texels[i] | ARGB_OPAQUE : texels[i] >> 8;
    }
    hi_texture_desc desc = {.rgba = (const uint8_t *)texels};
    desc.width = trial_int(run, 1, TEXTURE_SIDE);
    desc.height = trial_int(run, 1, TEXTURE_SIDE);
    desc.wrap_u = (hi_wrap)trial_int(run, 0, 2);
    desc.wrap_v = (hi_wrap)trial_int(run, 0, 2);
    hi_texture *texture = texture_create(&desc);
    if (texture == NULL || !texture_fill_colors(texture, &desc)) {
        abort();
    }
    (void)texture_add_clearances(texture);
    return texture;
}

static varyings random_varyings(trial *run)
{
    channel_table *values = trial_allocate(run, sizeof *values);
    const int32_t spread = UNIT_ONE >> trial_int(run, 0, UNIT_BITS + 1);
    for (int32_t i = 0; i < MAX_CHANNELS * TRIANGLE_SLOTS; i++) {
        values->channel[i / TRIANGLE_SLOTS][i % TRIANGLE_SLOTS] =
            UNIT_ONE - trial_int(run, 0, spread);
    }
    const gain_use gains[] = {GAINS_NONE, GAINS_GREY, GAINS_COLOR};
    varyings inputs = {.normals = (normal_use)trial_int(run, NORMALS_NONE, NORMALS_AT_FACES),
                       .at_vertices = values,
                       .at_faces = values,
                       .vertex_count = CLUSTER_VERTICES,
                       .light_at_faces = run->seed % 7 == 0,
                       .turns_behind = run->seed % 2 == 0};
    inputs.gains = gains[trial_int(run, 0, 2)];
    inputs.gains_at_vertices = inputs.gains == GAINS_COLOR || run->seed % 5 != 0;
    return inputs;
}

/* No two have a block in common if either is whole, as after resolving. */
static fragment_list random_fragments(trial *run, int32_t triangles)
{
    const int32_t count = trial_length(run, PAINTED);
    fragment *fragments = trial_allocate(run, (size_t)(count + MAX_LANES) * sizeof *fragments);
    uint32_t taken[PAINTED] = {0};
    for (int32_t i = 0, slot = 0; i < count; i++) {
        const uint32_t wanted = i % 3 == 0 ? WHOLE_BLOCK : (uint32_t)trial_int(run, 1, WHOLE_BLOCK);
        const int32_t number = i > 0 && (wanted & ~taken[i - 1]) != 0 && i % 3 == 2 ? i - 1 : i;
        fragments[i] =
            fragment_with_pixels(number * 5 | slot << FRAGMENT_SLOT_SHIFT, wanted & ~taken[number]);
        taken[number] |= wanted;
        slot = min32(slot + trial_int(run, 0, 1), triangles - 1);
    }
    return (fragment_list){fragments, count, run->seed % 3 == 1};
}

/* Only a fragment's own pixels are defined. */
static void record_pixels(trial *run, const fragment_list *list, const block *plane, argb bits)
{
    for (int32_t i = 0; i < list->count; i++) {
        block own = plane[list->in_order ? i : fragment_block(list->fragments[i])];
        for (int32_t pixel = 0; pixel < BLOCK_PIXELS; pixel++) {
            own.pixel[pixel] &=
                fragment_pixels(list->fragments[i]) >> pixel & 1 ? (int32_t)bits : 0;
        }
        trial_record(run, &own, sizeof own);
    }
}

static const paint_planes *try_planes(trial *run, const triangle_list *triangles,
                                      const hi_texture *texture, int32_t uv_bits)
{
    uv_coord *uvs = trial_allocate(run, sizeof *uvs * 2 * CLUSTER_VERTICES);
    const int32_t reach = (1 << UV_BITS >> trial_int(run, 0, 8)) - 1;
    for (int32_t i = 0; i < 2 * CLUSTER_VERTICES; i++) {
        uvs[i] = trial_int(run, -reach, reach);
    }
    const plane_inputs inputs = {texture, uvs,  uvs + CLUSTER_VERTICES,
                                 uv_bits, true, run->seed % 3 == 0};
    paint_planes *planes = trial_allocate(run, sizeof *planes);
    CALL(run, planes, triangles, &inputs, planes);
    trial_record(run, planes->x[PLANE_WEIGHT], (size_t)triangles->count * sizeof(int32_t));
    trial_record(run, planes->y[texture != NULL ? PLANE_V : PLANE_C],
                 (size_t)triangles->count * sizeof(int32_t));
    return planes;
}

static void try_channels(trial *run, const triangle_list *triangles, channel_job *job)
{
    const varyings inputs = random_varyings(run);
    channel_ramps *ramps = trial_allocate(run, sizeof *ramps);
    CALL(run, ramps, triangles, &inputs, ramps);
    trial_record(run, (const bool[]){ramps->any_curved, ramps->normals_vary}, 2 * sizeof(bool));
    job->ramps = ramps;
    job->gains = inputs.gains;
    block *planes = trial_allocate(run, 4 * TILE_BLOCKS * sizeof *planes);
    job->output[0] = planes;
    job->output[1] = planes + TILE_BLOCKS;
    job->normal_xy = inputs.normals != NORMALS_NONE ? planes + 2 * TILE_BLOCKS : NULL;
    job->normal_z = planes + 3 * TILE_BLOCKS;
    CALL(run, paint_channels, job);
    trial_record(run, planes, 4 * TILE_BLOCKS * sizeof *planes);
}

static void try_texture(trial *run, const channel_job *channels, const hi_texture *texture)
{
    texture_job job = {.layer_count = 1,
                       .filter = (hi_filter)trial_int(run, 0, HI_FILTER_ANISOTROPIC),
                       .use_window = run->seed % 11 != 0};
    job.alpha_only = channels->list.in_order && run->seed % 13 < 6;
    job.queue = trial_allocate(run, sizeof *job.queue);
    memset(job.queue, 0, offsetof(texel_queue, texels));
    job.layers[0] = (texture_layer){texture, channels->color,     channels->gains,
                                    0,       channels->output[0], channels->output[1]};
    job.layers[1] =
        (texture_layer){texture, channels->color, GAINS_NONE, 1, channels->normal_z, NULL};
    job.layer_count += !job.alpha_only && run->seed % 5 < 2;
    CALL(run, paint_texture, &job, &channels->list, channels->planes);
    CALL(run, paint_queue, &job);
    trial_record(run, job.queue, offsetof(texel_queue, texels));
    for (int32_t i = 0; i < job.layer_count; i++) {
        record_pixels(run, &channels->list, job.layers[i].output,
                      job.alpha_only ? ARGB_OPAQUE : UINT32_MAX);
    }
}

void try_painting(trial *run, const triangle_list *triangles)
{
    hi_texture *texture = random_texture(run);
    const bool textured = run->seed % 4 != 0;
    const int32_t uv_bits = trial_int(run, 20, UV_BITS);
    channel_job job = {.list = random_fragments(run, triangles->count),
                       .makes_colors = !textured,
                       .color = {0x7FFF1234, 0x40007FFF},
                       .specular_word = 0x1234};
    job.planes = try_planes(run, triangles, textured ? texture : NULL, uv_bits);
    try_channels(run, triangles, &job);
    if (textured) {
        try_texture(run, &job, texture);
    }
    if (run->seed % 5 < 2) {
        try_surfaces(run, triangles, &job.list, job.planes, textured ? texture : NULL);
    }
    texture_destroy(texture);
}
