/* What painting gives the pixel: its texels and its material's values. */
#include "pipeline/paint/paint.h"
#include "pipeline/paint/physical.h"
#include "renderer/trace/replay.h"
#include "scene/levels.h"

#include <math.h>
#include <string.h>

/* One fragment, for the plain C kernels. Theirs are the same bits, and only they keep the halves
 * of a block in the order of its pixels. */
typedef struct specimen {
    batch source;
    triangle_word words[TRIANGLE_SLOTS];
    fragment fragments[1 + MAX_LANES];
    paint_task task;
} specimen;

static void take_specimen(replay *again, const layer *chosen, specimen *own)
{
    const kernel_table *from = again->plan.pass.kernels, *to = kernels_for(HI_ISA_SCALAR);
    *own = (specimen){*chosen->source, {chosen->word}, {chosen->covered}, {0}};
    for (int32_t i = 0; i < own->source.vertex_count * RECORD_FIELDS; i++) {
        const screen_field field = (screen_field)(i % RECORD_FIELDS);
        own->source.screen.places.word[screen_word(to, field, i / RECORD_FIELDS)] =
            chosen->source->screen.places.word[screen_word(from, field, i / RECORD_FIELDS)];
    }
    again->trial.pass.kernels = to;
    again->trial.pass.light = LIGHT_NONE;
    again->trial.pass.paints_glow = false;
    own->task = (paint_task){&own->source,
                             {&own->source.screen, own->words, 1, &again->self.tile->area},
                             {own->fragments, 1, true},
                             task_gains(&again->trial.pass, &own->source)};
}

/* The one that gives the colour, or else the first that is read. */
static texture_use chief_texture(const pass_plan *pass, const hi_material *material, bool is_lit)
{
    const hi_maps *maps = material->surface.maps;
    const int32_t sheets = pass->pbr != NULL ? maps->sheet_count : 0;
    for (int32_t i = 0; i < sheets; i++) {
        if (maps->sheets[i].bank == BANK_BASE && (maps->sheets[i].channels & COLOR_CHANNELS) != 0) {
            return maps->sheets[i].source;
        }
    }
    if (material->texture.texture != NULL || !is_lit) {
        return material->texture;
    }
    if (sheets > 0) {
        return maps->sheets[0].source;
    }
    return pass->pbr != NULL || pass->paints_glow ? material->emissive_texture : (texture_use){0};
}

static void map_pixel(const layer *chosen, const texture_use *use, const traced_journey *journey,
                      traced_texture *result)
{
    plane_inputs inputs;
    made_uvs room;
    map_uvs(chosen->source->cluster, &use->mapping, &inputs, &room);
    const int32_t a = triangle_corner(layer_primitive(chosen), 0);
    const int32_t b = triangle_corner(layer_primitive(chosen), 1);
    const int32_t c = triangle_corner(layer_primitive(chosen), 2);
    const double step = ldexp(1, -inputs.uv_bits);
    const hi_vec3 u = hi_vec3_scale((hi_vec3){inputs.u[a], inputs.u[b], inputs.u[c]}, step);
    const hi_vec3 v = hi_vec3_scale((hi_vec3){inputs.v[a], inputs.v[b], inputs.v[c]}, step);
    const hi_vec3 moves[2] = {journey->shares_to_right, journey->shares_below};
    double lengths[2];
    for (int32_t i = 0; i < 2; i++) {
        lengths[i] = hi_vec3_length((hi_vec3){hi_vec3_dot(u, moves[i]) * result->width,
                                              hi_vec3_dot(v, moves[i]) * result->height, 0});
    }
    result->u = hi_vec3_dot(u, journey->shares);
    result->v = hi_vec3_dot(v, journey->shares);
    result->across = lengths[0];
    result->down = lengths[1];
}

typedef struct texel_place {
    int32_t level, column, row;
} texel_place;

/* All levels lie in one array, so the index that a kernel reads tells which one it chose. */
static texel_place place_of_texel(const hi_texture *texture, int32_t index)
{
    for (int32_t i = texture->last_level; i >= 0; i--) {
        const texture_level level = level_of(texture, i);
        const int32_t column = index % level.stride - level.start % level.stride;
        const int32_t row = index / level.stride - level.start / level.stride;
        if (min32(column, row) >= -TEXTURE_BORDER &&
            max32(column - level.width, row - level.height) < TEXTURE_BORDER) {
            return (texel_place){i, column, row};
        }
    }
    return (texel_place){0};
}

static void read_taps(const texel_queue *queue, int32_t pixel, const hi_texture *texture,
                      traced_texture *result)
{
    const bool has_two =
        result->filter == HI_FILTER_TRILINEAR || result->filter == HI_FILTER_ANISOTROPIC;
    const pair16 blend = has_two ? queue->level_blend[1].pixel[pixel] : 0;
    const gain15 share = blend & GAIN_ONE;
    const texel_place first = place_of_texel(texture, queue->texels[0][1].index.pixel[pixel]);
    result->column = first.column;
    result->row = first.row;
    result->levels[0] = result->levels[1] = first.level;
    result->taps = 1;
    if (share > 0) {
        const bool is_split = result->filter == HI_FILTER_ANISOTROPIC && blend >> 16 != 0;
        result->levels[1] = place_of_texel(texture, queue->texels[1][1].index.pixel[pixel]).level;
        result->coarser_share = result->levels[1] != first.level ? (double)share / GAIN_ONE : 0;
        result->taps = is_split ? 4 : 2;
    }
}

static void find_texels(replay *again, const specimen *own, const texture_use *use,
                        traced_texture *result)
{
    tile_state *tile = again->self.tile;
    /* The kernel only prefetches from the sheet, which other shadings do not make. */
    hi_texture layout = *use->texture;
    layout.sheet = layout.sheet != NULL ? layout.sheet : (sheet_texel *)layout.texels;
    set_up_planes(&again->self, &own->task, use, false);
    again->trial.pass.kernels->locate_texels(&layout, result->filter, &own->task.list,
                                             &tile->planes, &tile->queue);
    read_taps(&tile->queue, again->pixel, use->texture, result);
    memset(&tile->queue, 0, offsetof(texel_queue, texels));
}

static void read_banks(const surface_store *store, int32_t pixel, traced_material *result)
{
    double base[SURFACE_CHANNELS];
    for (int32_t i = 0; i < SURFACE_CHANNELS; i++) {
        base[i] = (double)store->banks[BANK_BASE][0].channel[i].pixel[pixel] / GAIN_ONE;
    }
    const double *normal = base + SURFACE_NORMAL;
    result->color = (hi_color){base[SURFACE_RED], base[SURFACE_GREEN], base[SURFACE_BLUE]};
    result->normal = hi_vec3_unit((hi_vec3){normal[0], normal[1], normal[2]});
    result->roughness = base[SURFACE_ROUGHNESS];
    result->metal = base[SURFACE_AMOUNT];
    result->occlusion = base[SURFACE_EXTRA];
    if ((store->terms[0] & TERM_COAT) != 0) {
        result->coat =
            (double)store->banks[BANK_TOP][0].channel[SURFACE_AMOUNT].pixel[pixel] / GAIN_ONE;
    }
}

/* An unlit surface is painted as one that only emits. */
static hi_color read_unlit(const surface_store *store, int32_t pixel)
{
    const half_block *top = store->banks[BANK_TOP][0].channel;
    return (hi_color){(double)top[SURFACE_RED].pixel[pixel] / LIGHT_ONE,
                      (double)top[SURFACE_GREEN].pixel[pixel] / LIGHT_ONE,
                      (double)top[SURFACE_BLUE].pixel[pixel] / LIGHT_ONE};
}

static void read_planes(const surface_planes *planes, int32_t pixel, hi_shade shade,
                        traced_material *result)
{
    result->color = color_of_pixel((argb)planes->color->pixel[pixel]);
    if (!result->has_normal) {
        return;
    }
    const pair16 xy = planes->normal_xy->pixel[pixel], z = planes->normal_z->pixel[pixel];
    result->normal = hi_vec3_unit((hi_vec3){(int16_t)xy, (int16_t)(xy >> 16), (int16_t)z});
    if (shade == HI_SHADE_PHONG) {
        const double tightness = (double)(z >> 16 & SPECULAR_TIGHTNESS_MASK) / GAIN_ONE;
        result->specular = (double)(z >> 16 & SPECULAR_STRENGTH_MASK) / SPECULAR_STRENGTH_MASK;
        result->shininess = tightness * tightness * MOST_SHININESS;
    }
}

static void paint_specimen(replay *again, const specimen *own, traced_material *result)
{
    tile_state *tile = again->self.tile;
    const surface_planes planes = {.color = tile->loose.color,
                                   .normal_xy = tile->loose.normal_xy,
                                   .normal_z = tile->loose.normal_z};
    if (!result->is_physical) {
        paint_surfaces(&again->self, &own->task, 1, result->has_normal, &planes);
        read_planes(&planes, again->pixel, again->plan.pass.shade, result);
        return;
    }
    tile->surfaces.terms[0] = 0;
    paint_physically(&again->self, &own->task, 1, &planes);
    if (result->is_lit) {
        read_banks(&tile->surfaces, again->pixel, result);
    } else {
        result->color = read_unlit(&tile->surfaces, again->pixel);
    }
}

void trace_surface(replay *again, const layer *chosen, pixel_trace *trace)
{
    const pass_plan *pass = &again->plan.pass;
    const bool is_lit =
        takes_light(chosen->source) && (pass->paints_normals || pass->light != LIGHT_NONE);
    trace->material = (traced_material){.is_painted = true,
                                        .is_lit = is_lit,
                                        .is_physical = pass->pbr != NULL,
                                        .has_normal = is_lit};
    specimen own;
    take_specimen(again, chosen, &own);
    paint_specimen(again, &own, &trace->material);
    const texture_use use = chief_texture(pass, own.source.style.material, is_lit);
    if (use.texture != NULL && trace->subject == SUBJECT_TRIANGLE) {
        trace->texture = (traced_texture){.width = use.texture->width,
                                          .height = use.texture->height,
                                          .filter = plan_filter(pass, use.texture)};
        map_pixel(chosen, &use, &trace->journey, &trace->texture);
        find_texels(again, &own, &use, &trace->texture);
    }
    replay_reset(again);
}
