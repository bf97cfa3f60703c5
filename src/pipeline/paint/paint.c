#include "pipeline/paint/paint.h"

static light_source early_light(const pass_plan *plan, const batch *source)
{
    return takes_light(source) ? plan->light : LIGHT_NONE;
}

gain_use task_gains(const pass_plan *plan, const batch *source)
{
    return plan->paints_colors ? gains_for(source, early_light(plan, source)) : GAINS_NONE;
}

void set_up_planes(worker *self, const paint_task *task, const texture_use *use, bool wants_shares)
{
    plane_inputs inputs = {.texture = use->texture, .wants_shares = wants_shares};
    made_uvs mapped, clipped;
    if (use->texture != NULL) {
        map_uvs(task->source->cluster, &use->mapping, &inputs, &mapped);
        resample_uvs(task->source, &inputs, &clipped);
        inputs.unsnapped = plan_filter(self->plan, use->texture) == HI_FILTER_NEAREST;
    }
    self->plan->kernels->planes(&task->triangles, &inputs, &self->tile->planes);
}

void paint_channels(worker *self, const paint_task *task, light_source light, channel_job job,
                    const texture_use *use, bool wants_shares)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    const bool interpolates = job.normal_xy != NULL || task->gains != GAINS_NONE;
    bool curved = false;
    if (interpolates) {
        const varyings inputs = find_varyings(self, task, light, job.normal_xy != NULL);
        kernels->ramps(&task->triangles, &inputs, &tile->ramps);
        curved = tile->ramps.any_curved;
    }
    if (use->texture != NULL || curved) {
        set_up_planes(self, task, use, curved || wants_shares);
    }
    job.list = task->list;
    job.ramps = &tile->ramps;
    job.planes = curved ? &tile->planes : NULL;
    job.gains = task->gains;
    job.output[1] = tile->more_gains;
    if (interpolates || job.makes_colors) {
        kernels->paint_channels(&job);
    }
}

static texture_job empty_texture_job(const worker *self, const hi_texture *texture)
{
    return (texture_job){.filter = plan_filter(self->plan, texture),
                         .use_window = (self->plan->shortcuts & HI_SHORTCUT_TEXEL_WINDOW) != 0,
                         .queue = &self->tile->queue};
}

static void paint_texture(worker *self, const texture_job *job, const paint_task *task)
{
    self->plan->kernels->paint_texture(job, &task->list, &self->tile->planes);
}

bool lie_alike(const texture_use *first, const texture_use *second)
{
    const hi_texture *a = first->texture;
    const hi_texture *b = second->texture;
    return a->width == b->width && a->height == b->height && a->wrap_u == b->wrap_u &&
           a->wrap_v == b->wrap_v && a->nearest == b->nearest &&
           uv_mappings_agree(&first->mapping, &second->mapping);
}

/* For a glow that cannot share the colour's texels. */
static void paint_glow(worker *self, const paint_task *tasks, size_t count, texture_layer glow)
{
    texture_job job = empty_texture_job(self, glow.texture);
    job.layers[job.layer_count++] = glow;
    for (size_t i = 0; i < count; i++) {
        if (glow.texture != NULL) {
            set_up_planes(self, &tasks[i], &tasks->source->style.material->emissive_texture, false);
            paint_texture(self, &job, &tasks[i]);
        } else {
            self->plan->kernels->paint_channels(&(channel_job){
                tasks[i].list, .makes_colors = true, .color = glow.color, .output = {glow.output}});
        }
    }
    self->plan->kernels->paint_queue(&job);
}

void paint_surfaces(worker *self, const paint_task *tasks, size_t count, bool wants_normals,
                    const surface_planes *planes)
{
    const pass_plan *plan = self->plan;
    const hi_material *material = tasks->source->style.material;
    const argb set_bits = tasks->list.in_order ? 0 : ARGB_OPAQUE;
    const texture_layer glow = {material->emissive_texture.texture, material->emissive,
                                .output = planes->glow};
    const bool glows = paints_glow(plan, tasks->source);
    const bool is_textured = plan->paints_colors && material->texture.texture != NULL;
    const bool glows_along =
        glows && glow.texture != NULL &&
        (!is_textured || lie_alike(&material->emissive_texture, &material->texture));
    const texture_use first = is_textured   ? material->texture
                              : glows_along ? material->emissive_texture
                                            : (texture_use){0};
    texture_job textures = empty_texture_job(self, first.texture);
    if (is_textured) {
        textures.layers[textures.layer_count++] =
            (texture_layer){first.texture, material->color, tasks->gains,
                            set_bits,      planes->color,   self->tile->more_gains};
    }
    channel_job channels = {.makes_colors = plan->paints_colors && !is_textured,
                            .color = material->color,
                            .set_bits = set_bits,
                            .output = {planes->color},
                            .normal_xy = wants_normals ? planes->normal_xy : NULL,
                            .normal_z = planes->normal_z};
    if (glows_along) {
        textures.layers[textures.layer_count++] = glow;
    }
    for (const paint_task *task = tasks; task < tasks + count; task++) {
        channels.specular_word = specular_of_batch(task->source);
        paint_channels(self, task, early_light(plan, task->source), channels, &first, false);
        if (textures.layer_count > 0) {
            paint_texture(self, &textures, task);
        }
    }
    plan->kernels->paint_queue(&textures);
    if (glows && !glows_along) {
        paint_glow(self, tasks, count, glow);
    }
}

void paint_alpha(worker *self, paint_task *task, block *output)
{
    const hi_material *material = task->source->style.material;
    task->gains = gains_for(task->source, LIGHT_NONE) == GAINS_COLOR ? GAINS_COLOR : GAINS_NONE;
    const hi_texture *texture = material->texture.texture;
    paint_channels(self, task, LIGHT_NONE,
                   (channel_job){.makes_colors = texture == NULL,
                                 .color = material->color,
                                 .output = {output}},
                   &material->texture, false);
    if (texture != NULL) {
        texture_job job = empty_texture_job(self, texture);
        job.alpha_only = true;
        job.layers[job.layer_count++] = (texture_layer){
            texture, material->color, task->gains, 0, output, self->tile->more_gains};
        paint_texture(self, &job, task);
    }
}
