/* Physically based lighting: the surroundings, then each light, then the way to the screen. */
#include "kernels/declare.h"
#include "kernels/light/pbr/bounced.h"
#include "kernels/light/pbr/facets.h"
#include "kernels/light/pbr/lamps.h"
#include "kernels/light/pbr/plain.h"
#include "kernels/light/pbr/surface_glare.h"
#include "kernels/light/pbr/tone.h"
#include "kernels/light/survey.h"

typedef struct pbr_round {
    light_round base;
    round_survey survey;
    half3 harmonics[HARMONICS];
    plain_light plain;
    facets surfaces;
    round_mirror mirror;
    const pixel_list *list;
    const light_rig *rig;
    const pbr_rig *pbr;
    const surface_planes *planes;
    const surface_store *store;
    bool keeps_alpha;
} pbr_round;

/* A block that reflects the scene is no longer plain. */
VECTOR_OP void find_mirrors(pbr_round *round, facets *surfaces)
{
    find_mirror_shares(&round->mirror, &round->base.pixels, round->planes->depth, surfaces);
    FOR_EACH_IN(i, surfaces->plain & round->mirror.some)
    {
        FOR_PACKS(pack)
        {
            read_colors(&surfaces->at[i][pack], surfaces->banks[i], NULL, pack);
        }
    }
    surfaces->plain &= ~round->mirror.some;
}

KERNEL_STAGE void light_facets(pbr_round *round, facets *surfaces)
{
    const pbr_rig *pbr = round->pbr;
    const lamp_list *lamps = &round->survey.lamps;
    if (round->mirror.rig != NULL) {
        find_mirrors(round, surfaces);
    }
    if (pbr->bounce.cells != NULL) {
        light_by_bounce(&pbr->bounce, round->store->bounced, &round->base.pixels, &round->mirror,
                        surfaces);
    } else {
        light_plainly(&pbr->around, &round->plain, surfaces);
        if (surfaces->plain != surfaces->chosen) {
            light_indirectly(&pbr->around, round->harmonics, &round->mirror, surfaces);
        }
    }
    if (round->mirror.some != 0) {
        add_mirror(&round->mirror, &round->base.pixels, surfaces);
    }
    if (round->base.sunny != 0) {
        add_distant_light(&pbr->sun, &round->base, true, surfaces);
    }
    for (int32_t i = 0; i < pbr->distant_count; i++) {
        add_distant_light(&pbr->distant[i], &round->base, false, surfaces);
    }
    for (int32_t i = 0; i < lamps->count; i++) {
        add_lamp(lamps->lamps[i], &pbr->lamps[lamps->lamps[i] - round->rig->points], &round->base,
                 lamps->reached[i], surfaces);
    }
}

KERNEL_STAGE void light_coats(pbr_round *round, block_set coated)
{
    facets coats;
    read_coats(round->store, &round->base.pixels, &round->surfaces, coated, &coats);
    light_facets(round, &coats);
    lay_coats(round->store, &round->base.pixels, &coats, &round->surfaces);
}

VECTOR_OP half3 with_emission(half3 light, const bank_block *top, int32_t pack)
{
    const half3 emission = load_half3(top->channel + SURFACE_RED, pack);
    const vint doublings = load_halves(&top->channel[SURFACE_EXTRA], pack);
    return half3_add(light, any_bit(doublings) ? half3_doubled(emission, doublings) : emission);
}

VECTOR_OP half3 toned_with_emission(half3 light, const bank_block *top, int32_t pack)
{
    const vint doublings = load_halves(&top->channel[SURFACE_EXTRA], pack);
    const half3 toned = neutral_tone(with_emission(light, top, pack));
    return any_bit(doublings)
               ? neutral_blaze(toned, load_half3(top->channel + SURFACE_RED, pack), doublings)
               : toned;
}

KERNEL_STAGE void apply_tone(pbr_round *round, block_set chosen, block_set topped)
{
    const pixel_round *pixels = &round->base.pixels;
    const bool is_neutral = round->pbr->curve.is_neutral;
    FOR_EACH_IN(i, chosen & topped)
    {
        const bank_block *top = &round->store->banks[BANK_TOP][block_number(pixels, i)];
        FOR_PACKS(pack)
        {
            facet *at = &round->surfaces.at[i][pack];
            at->light = is_neutral ? toned_with_emission(at->light, top, pack)
                                   : with_emission(at->light, top, pack);
        }
    }
    FOR_EACH_IN(i, is_neutral ? chosen & ~topped : 0)
    {
        FOR_PACKS(pack)
        {
            facet *at = &round->surfaces.at[i][pack];
            at->light = neutral_tone(at->light);
        }
    }
}

/* What writing needs, where no store can change it. */
typedef struct color_output {
    block *plane;
    const round_fog *fog;
    half3 fog_color;
    bool dithers, keeps_alpha;
} color_output;

VECTOR_OP color_output output_of(const pbr_round *round)
{
    return (color_output){round->planes->color, &round->survey.fog,
                          half3_splat(round->rig->fog.color), round->pbr->curve.dithers,
                          round->keeps_alpha};
}

VECTOR_OP void write_pack(const color_output *output, const pixel_round *pixels, uint64_t i,
                          int32_t pack, half3 toned)
{
    block *colors = block_in(output->plane, pixels, i);
    half3 brightness = brightness_of(toned);
    if (!is_in(output->fog->clear, i)) {
        brightness = fogged(output->fog_color, brightness, output->fog->shares[i][pack]);
    }
    store_brightness(colors, (uint32_t)pixels->live[i], pack, brightness,
                     output->dithers ? dither(pack) : p_splat(8),
                     output->keeps_alpha ? p_odd_bytes(load_pack(colors, pack).high)
                                         : p_splat(UINT8_MAX));
}

KERNEL_STAGE void write_colors(const pbr_round *round, block_set chosen)
{
    const color_output output = output_of(round);
    FOR_EACH_IN(i, chosen)
    {
        FOR_PACKS(pack)
        {
            write_pack(&output, &round->base.pixels, i, pack, round->surfaces.at[i][pack].light);
        }
    }
}

/* Most blocks stay under the neutral curve's knee, so they neither glare nor meet its shoulder.
 * Adds the emission to those, and returns the others. */
KERNEL_STAGE block_set find_bright_blocks(pbr_round *round, block_set topped)
{
    const pixel_round *pixels = &round->base.pixels;
    block_set bright = 0;
    FOR_EACH_IN(i, pixels->all & ~topped)
    {
        FOR_PACKS(pack)
        {
            bright |= (block_set)passes_knee(round->surfaces.at[i][pack].light) << i;
        }
    }
    FOR_EACH_IN(i, topped)
    {
        const bank_block *top = &round->store->banks[BANK_TOP][block_number(pixels, i)];
        half3 sums[BLOCK_PACKS];
        FOR_PACKS(pack)
        {
            sums[pack] = with_emission(round->surfaces.at[i][pack].light, top, pack);
            bright |= (block_set)passes_knee(sums[pack]) << i;
        }
        for (int32_t pack = 0; pack < BLOCK_PACKS && !is_in(bright, i); pack++) {
            round->surfaces.at[i][pack].light = sums[pack];
        }
    }
    return bright;
}

KERNEL_STAGE void write_dim_blocks(const pbr_round *round, block_set dim)
{
    const color_output output = output_of(round);
    FOR_EACH_IN(i, dim)
    {
        FOR_PACKS(pack)
        {
            write_pack(&output, &round->base.pixels, i, pack,
                       neutral_toe(round->surfaces.at[i][pack].light));
        }
    }
}

KERNEL_STAGE void note_round_glare(const pbr_round *round, block_set chosen, block_set topped)
{
    note_glare(round->pbr->glare,
               &(glare_source){round->list, &round->base.pixels, &round->surfaces,
                               round->store->banks[BANK_TOP], chosen, chosen & topped,
                               &round->survey.fog,
                               round->keeps_alpha ? round->planes->color : NULL});
}

VECTOR_OP void finish_round(pbr_round *round, block_set topped)
{
    const block_set all = round->base.pixels.all;
    const block_set left = round->pbr->curve.is_neutral ? find_bright_blocks(round, topped) : all;
    write_dim_blocks(round, all & ~left);
    if (left == 0) {
        return;
    }
    if (round->pbr->glare != NULL && !round->list->are_samples) {
        note_round_glare(round, left, topped);
    }
    apply_tone(round, left, topped);
    write_colors(round, left);
}

VECTOR_OP void light_one_round(pbr_round *round, uint64_t points)
{
    light_round *base = &round->base;
    aim_rays(&base->to_viewer, &base->pixels);
    const optional_parts parts = read_facets(round->store, round->pbr, base, &round->surfaces);
    base->sunny = round->pbr->has_sun ? base->sunny : 0;
    base->partly_unlit = 0;
    survey_round(round->rig, points, round->planes, base, &round->survey);
    light_facets(round, &round->surfaces);
    if (parts.coated != 0) {
        light_coats(round, parts.coated);
    }
    finish_round(round, parts.topped);
}

void KERNEL(light_pbr)(const light_rig *rig, const pbr_rig *pbr, uint64_t points,
                       const pixel_list *pixels, const surface_planes *planes,
                       const surface_store *surfaces)
{
    pbr_round round;
    round.list = pixels;
    round.rig = rig;
    round.pbr = pbr;
    round.planes = planes;
    round.store = surfaces;
    round.keeps_alpha = pixels->in_order;
    for (int32_t i = 0; i < HARMONICS; i++) {
        round.harmonics[i] = half3_splat(pbr->around.harmonics[i]);
    }
    prepare_plain_light(&pbr->around, &round.plain);
    prepare_mirror(pbr->mirror, pixels, &round.mirror);
    prepare_survey(rig, pixels, &round.base, &round.survey);
    for (int32_t next = 0; next < pixels->count; next += ROUND_BLOCKS) {
        begin_round(pixels, next, &round.base.pixels);
        light_one_round(&round, points);
    }
}
