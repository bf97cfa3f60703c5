#include "pipeline/paint/physical.h"

#include "pipeline/paint/paint.h"

#include <string.h>

/* A gain15 has this many bits more than an amount of light. */
#define GAIN_TO_LIGHT 3

/* A material's own two textures may come on top of its maps. */
typedef struct sheet_list {
    sheet_use sheets[MAP_KINDS];
    int32_t count;
} sheet_list;

static sheet_list sheets_of(const hi_material *material)
{
    const hi_maps *maps = material->surface.maps;
    sheet_list list;
    list.count = maps->sheet_count;
    memcpy(list.sheets, maps->sheets, (size_t)list.count * sizeof *list.sheets);
    if (maps->color.texture == NULL && material->texture.texture != NULL) {
        list.sheets[list.count++] = (sheet_use){material->texture, BANK_BASE, COLOR_CHANNELS};
    }
    if (maps->emissive.texture == NULL && material->emissive_texture.texture != NULL) {
        list.sheets[list.count++] =
            (sheet_use){material->emissive_texture, BANK_TOP, COLOR_CHANNELS};
    }
    return list;
}

static void keep_channels(sheet_list *list, const channel_set wanted[SURFACE_BANKS])
{
    int32_t kept = 0;
    for (int32_t i = 0; i < list->count; i++) {
        list->sheets[i].channels &= wanted[list->sheets[i].bank];
        list->sheets[kept] = list->sheets[i];
        kept += list->sheets[i].channels != 0;
    }
    list->count = kept;
}

/* The emission becomes gains * gain * 2^exponent. */
static void set_emission(surface_job *job, const gain15 *gains, gain15 gain, int32_t exponent)
{
    const int32_t down = 15 + clamp32(GAIN_TO_LIGHT - exponent, 0, 15);
    for (int32_t channel = SURFACE_RED; channel <= SURFACE_BLUE; channel++) {
        job->factors[BANK_TOP][channel] = (gains[channel] * gain + (1 << (down - 1))) >> down;
    }
    job->factors[BANK_TOP][SURFACE_EXTRA] = clamp32(exponent - GAIN_TO_LIGHT, 0, 15);
}

static void limit_emission(gain15 *top)
{
    const int32_t peak = max32(max32(top[SURFACE_RED], top[SURFACE_GREEN]), top[SURFACE_BLUE]);
    for (int32_t channel = SURFACE_RED; peak > LIGHT_ONE && channel <= SURFACE_BLUE; channel++) {
        top[channel] = top[channel] * LIGHT_ONE / peak;
    }
    top[SURFACE_EXTRA] = 0;
}

static void describe_lit(const surface_material *surface, magnitude exposure, surface_job *job,
                         sheet_list *list)
{
    const bool is_coated = surface->factors[BANK_TOP][SURFACE_AMOUNT] > 0;
    memcpy(job->factors, surface->factors, sizeof job->factors);
    set_emission(job, surface->factors[BANK_TOP], exposure.gain >> 16,
                 surface->emits ? surface->emission_exponent + (exposure.exponent >> 16) : 0);
    job->terms = (surface_terms)(TERM_LIT | 1 << BANK_BASE | (is_coated ? TERM_COAT : 0) |
                                 (is_coated || surface->emits) << BANK_TOP |
                                 surface->has_own_reflection << BANK_SPECULAR);
    job->gains_bank = BANK_BASE;
    keep_channels(list, (const channel_set[]){UINT32_MAX,
                                              (surface->emits ? COLOR_CHANNELS : 0) |
                                                  (is_coated ? ~COLOR_CHANNELS : 0),
                                              UINT32_MAX});
}

/* It reflects nothing, and emits its colour whatever the exposure. */
static void describe_unlit(const surface_material *surface, int32_t dimming, surface_job *job,
                           sheet_list *list)
{
    set_emission(job, surface->factors[BANK_BASE], GAIN_ONE, -dimming);
    job->terms = (1 << SURFACE_BANKS) - 1;
    job->gains_bank = BANK_TOP;
    keep_channels(list, (const channel_set[]){COLOR_CHANNELS, 0, 0});
    for (int32_t i = 0; i < list->count; i++) {
        list->sheets[i].bank = BANK_TOP;
    }
}

static bool has_own_bitangents(const paint_task *task, const sheet_use *sheet)
{
    return (sheet->channels & NORMAL_CHANNELS) != 0 &&
           (task->source->cluster->attributes & HAS_BITANGENTS) != 0;
}

static void paint_bitangents(worker *self, const paint_task *task, const sheet_use *sheet)
{
    const kernel_table *kernels = self->plan->kernels;
    const batch *source = task->source;
    bitangent given[TRIANGLE_SLOTS];
    bitangent_job job = {task->list, &task->triangles, given, NULL, self->tile->bitangents};
    if (has_own_bitangents(task, sheet)) {
        kernels->vertex_bitangents(source->cluster, source->owner->node, given);
        resample_bitangents(source, given);
        job.planes = &self->tile->planes;
    } else {
        triangle_word whole[TRIANGLE_SLOTS];
        plane_inputs uvs;
        made_uvs room;
        find_whole_triangles(task, whole);
        map_uvs(source->cluster, &sheet->source.mapping, &uvs, &room);
        kernels->face_bitangents(source->cluster, source->owner->node, whole, task->triangles.count,
                                 &uvs, given);
    }
    kernels->paint_bitangents(&job);
}

/* The planes must be set up for the sheet. */
static void queue_task(worker *self, const paint_task *task, const sheet_use *sheet)
{
    const hi_texture *texture = sheet->source.texture;
    self->plan->kernels->locate_texels(texture, plan_filter(self->plan, texture), &task->list,
                                       &self->tile->planes, &self->tile->queue);
    if ((sheet->channels & NORMAL_CHANNELS) != 0) {
        paint_bitangents(self, task, sheet);
    }
}

static void empty_queue(texel_queue *queue)
{
    for (uint32_t entry = queue->count; entry > 0; entry--) {
        queue->entry_of[fragment_block(queue->waiting[entry])] = 0;
        queue->waiting[entry] = 0;
    }
    queue->count = 0;
}

/* Bitangents are painted only along with a sheet's own texels. */
static bool shares_texels(const sheet_use *sheet, const sheet_use *before)
{
    return (sheet->channels & NORMAL_CHANNELS) == 0 && lie_alike(&sheet->source, &before->source);
}

/* The first sheet's texels are queued already. */
static void apply_sheets(worker *self, const paint_task *tasks, size_t count,
                         const sheet_list *list, surface_job *job)
{
    for (int32_t i = 0; i < list->count; i++) {
        job->left_to_sheets |= (surface_terms)(1 << list->sheets[i].bank);
    }
    self->plan->kernels->begin_surfaces(job);
    for (const sheet_use *sheet = list->sheets; sheet < list->sheets + list->count; sheet++) {
        if (sheet > list->sheets && !shares_texels(sheet, sheet - 1)) {
            empty_queue(&self->tile->queue);
            for (const paint_task *task = tasks; task < tasks + count; task++) {
                set_up_planes(self, task, &sheet->source, has_own_bitangents(task, sheet));
                queue_task(self, task, sheet);
            }
        }
        self->plan->kernels->apply_sheet(job, sheet,
                                         plan_filter(self->plan, sheet->source.texture));
        job->left_to_sheets &= (surface_terms) ~(1 << sheet->bank);
    }
    empty_queue(&self->tile->queue);
}

void paint_physically(worker *self, const paint_task *tasks, size_t count,
                      const surface_planes *planes)
{
    tile_state *tile = self->tile;
    const hi_material *material = tasks->source->style.material;
    sheet_list list = sheets_of(material);
    surface_job job = {&tile->queue,
                       tasks->list.in_order,
                       &tile->surfaces,
                       .gains = tasks->gains,
                       .gain_planes = {tile->first_gains, tile->more_gains},
                       .normal_xy = planes->normal_xy,
                       .normal_z = planes->normal_z,
                       .bitangents = tile->bitangents};
    if (takes_light(tasks->source)) {
        describe_lit(&material->surface, self->plan->pbr->exposure, &job, &list);
        /* With no tone curve, more than the brightest that it can hold would change the hue. */
        if (self->plan->dimming > 0) {
            limit_emission(job.factors[BANK_TOP]);
        }
    } else {
        describe_unlit(&material->surface, self->plan->dimming, &job, &list);
    }
    if (self->plan->waterline != NULL) {
        keep_channels(&list, (const channel_set[]){~NORMAL_CHANNELS, ~NORMAL_CHANNELS, UINT32_MAX});
    }
    const sheet_use first = list.count > 0 ? list.sheets[0] : (sheet_use){0};
    const channel_job channels = {.output = {tile->first_gains},
                                  .normal_xy = planes->normal_xy,
                                  .normal_z = planes->normal_z};
    for (const paint_task *task = tasks; task < tasks + count; task++) {
        paint_channels(self, task, LIGHT_NONE, channels, &first.source,
                       has_own_bitangents(task, &first));
        queue_task(self, task, &first);
    }
    apply_sheets(self, tasks, count, &list, &job);
}
