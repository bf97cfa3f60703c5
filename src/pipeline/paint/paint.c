#include "pipeline/paint/paint.h"

static light_source early_light(const pass_plan *plan, const batch *source)
{
    return takes_light(source) ? plan->light : LIGHT_NONE;
}

gain_use task_gains(const pass_plan *plan, const batch *source)
{
    return plan->paints_colors ? gains_for(source, early_light(plan, source)) : GAINS_NONE;
}

static void set_up_planes(worker *self, const paint_task *task, const hi_texture *texture,
                          bool curved)
{
    plane_inputs inputs = {
        .texture = texture, .uv_bits = task->source->cluster->uv_bits, .wants_shares = curved};
    made_uvs room;
    if (texture != NULL) {
        add_uvs(&inputs, task->source, &room);
        inputs.unsnapped = self->plan->filter == HI_FILTER_NEAREST;
    }
    self->plan->kernels->planes(&task->triangles, &inputs, &self->tile->planes);
}

/* `job` says what to paint and where; the rest is filled in here. Leaves the planes set up for a
 * texture if one is to follow. */
static void paint_channels(worker *self, const paint_task *task, light_source light,
                           channel_job job, const hi_texture *texture)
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
    if (texture != NULL || curved) {
        set_up_planes(self, task, texture, curved);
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

static texture_job empty_texture_job(const worker *self)
{
    return (texture_job){.filter = self->plan->filter,
                         .use_window = (self->plan->shortcuts & HI_SHORTCUT_TEXEL_WINDOW) != 0,
                         .queue = &self->tile->queue};
}

static void paint_texture(worker *self, const texture_job *job, const paint_task *task)
{
    self->plan->kernels->paint_texture(job, &task->list, &self->tile->planes,
                                       task->source->cluster->uv_bits);
}

static bool lie_alike(const hi_texture *a, const hi_texture *b)
{
    return a->width == b->width && a->height == b->height && a->wrap_u == b->wrap_u &&
           a->wrap_v == b->wrap_v;
}

/* For a glow that cannot share the colour's texels. */
static void paint_glow(worker *self, const paint_task *tasks, size_t count, texture_layer glow)
{
    texture_job job = empty_texture_job(self);
    job.layers[job.layer_count++] = glow;
    for (size_t i = 0; i < count; i++) {
        if (glow.texture != NULL) {
            set_up_planes(self, &tasks[i], glow.texture, false);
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
    const texture_layer glow = {material->emissive_texture, material->emissive,
                                .output = planes->glow};
    const bool glows = paints_glow(plan, tasks->source);
    texture_job textures = empty_texture_job(self);
    if (plan->paints_colors && material->texture != NULL) {
        textures.layers[textures.layer_count++] =
            (texture_layer){material->texture, material->color, tasks->gains,
                            set_bits,          planes->color,   self->tile->more_gains};
    }
    channel_job channels = {.makes_colors = plan->paints_colors && material->texture == NULL,
                            .color = material->color,
                            .set_bits = set_bits,
                            .output = {planes->color},
                            .normal_xy = wants_normals ? planes->normal_xy : NULL,
                            .normal_z = planes->normal_z};
    const bool glows_along =
        glows && glow.texture != NULL &&
        (textures.layer_count == 0 || lie_alike(glow.texture, material->texture));
    if (glows_along) {
        textures.layers[textures.layer_count++] = glow;
    }
    for (const paint_task *task = tasks; task < tasks + count; task++) {
        channels.specular_word = specular_of_batch(task->source);
        paint_channels(self, task, early_light(plan, task->source), channels,
                       textures.layers[0].texture);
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
    paint_channels(self, task, LIGHT_NONE,
                   (channel_job){.makes_colors = material->texture == NULL,
                                 .color = material->color,
                                 .output = {output}},
                   material->texture);
    if (material->texture != NULL) {
        texture_job job = empty_texture_job(self);
        job.alpha_only = true;
        job.layers[job.layer_count++] = (texture_layer){
            material->texture, material->color, task->gains, 0, output, self->tile->more_gains};
        paint_texture(self, &job, task);
    }
}
