/* Painting: from fragments to the colours, normals and glow that lighting reads. */
#ifndef HITHER_PIPELINE_PAINT_PAINT_H
#define HITHER_PIPELINE_PAINT_PAINT_H

#include "pipeline/paint/varyings.h"

static inline bool takes_light(const batch *source)
{
    return source->style.stroke_width == 0 && !source->style.material->unlit;
}

static inline specular16 specular_of_batch(const batch *source)
{
    return takes_light(source) ? source->style.material->specular_word : SPECULAR_UNLIT;
}

static inline bool paints_glow(const pass_plan *plan, const batch *source)
{
    return plan->paints_glow && source->style.material->glows;
}

gain_use task_gains(const pass_plan *plan, const batch *source);

void set_up_planes(worker *self, const paint_task *task, const texture_use *use, bool wants_shares);
/* `job` says what to paint and where; the rest is filled in here. If `use` has a texture, this
 * leaves the planes set up for it. */
void paint_channels(worker *self, const paint_task *task, light_source light, channel_job job,
                    const texture_use *use, bool wants_shares);

/* The tasks have one material and the same gains. */
void paint_surfaces(worker *self, const paint_task *tasks, size_t count, bool wants_normals,
                    const surface_planes *planes);
/* The task is in order. The other channels may hold anything. */
void paint_alpha(worker *self, paint_task *task, block *output);

/* Whether a pixel finds its texels at the same indices in both. */
bool lie_alike(const texture_use *first, const texture_use *second);

#endif
