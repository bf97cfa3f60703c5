/* First what can be told of whole blocks, and then the pixels that this leaves in doubt. */
#ifndef HITHER_KERNELS_LIGHT_SURVEY_H
#define HITHER_KERNELS_LIGHT_SURVEY_H

#include "kernels/light/fog.h"
#include "kernels/light/lamp_reach.h"
#include "kernels/light/shadow_bounds.h"
#include "kernels/light/shadow_cascade.h"
#include "kernels/light/shadow_corners.h"

typedef struct round_survey {
    round_shadow shadow, fine_shadow;
    round_cascade cascade;
    round_fog fog;
    lamp_list lamps;
} round_survey;

VECTOR_OP void prepare_survey(const light_rig *rig, const pixel_list *pixels, light_round *round,
                              round_survey *survey)
{
    prepare_rays(&rig->to_viewer, pixels, &round->to_viewer);
    prepare_places(&rig->to_eye, pixels, &round->places);
    if (rig->shadow.map != NULL) {
        prepare_shadow(&rig->shadow, pixels, &survey->shadow);
    }
    if (rig->fine_shadow.map != NULL) {
        prepare_shadow(&rig->fine_shadow, pixels, &survey->fine_shadow);
    }
}

VECTOR_OP void start_shadow_forms(round_shadow *shadow, const light_round *round)
{
    UNROLLED_FOR (axis, 3) {
        start_form(&shadow->to_map[axis], &round->pixels);
    }
}

/* Leaves in `penumbra` the blocks that must be looked up pixel by pixel. */
VECTOR_OP void settle_shadows(const round_shadow *shadow, const surface_planes *planes,
                              light_round *round)
{
    round->penumbra = round->sunny;
    if (shadow->lookup.bounds != NULL && round->penumbra != 0) {
        settle_by_bounds(shadow, round);
    }
    if (round->penumbra != 0) {
        settle_by_corners(shadow, planes, round);
    }
}

VECTOR_OP void settle_by_map(const round_shadow *shadow, const surface_planes *planes,
                             light_round *round, map_verdict *verdict)
{
    round->sunny = verdict->asked;
    settle_shadows(shadow, planes, round);
    verdict->sunny = round->sunny;
    verdict->penumbra = round->penumbra;
}

KERNEL_STAGE void settle_cascade(round_survey *survey, const surface_planes *planes,
                                 light_round *round)
{
    round_cascade *cascade = &survey->cascade;
    start_shadow_forms(&survey->fine_shadow, round);
    choose_maps(&survey->fine_shadow, round, cascade);
    settle_by_map(&survey->shadow, planes, round, &cascade->coarse);
    settle_by_map(&survey->fine_shadow, planes, round, &cascade->fine);
    round->sunny |= cascade->coarse.sunny;
    round->penumbra |= cascade->coarse.penumbra;
}

/* Takes `lit`, `partly_unlit` and `sunny`. Settles shadows and fog, and finds the positions of the
 * pixels that lamps reach. */
VECTOR_OP void survey_round(const light_rig *rig, uint64_t points, const surface_planes *planes,
                            light_round *round, round_survey *survey)
{
    round_places *places = &round->places;
    const bool needs_boxes = rig->foggy || points != 0;
    const bool has_shadows = rig->shadow.map != NULL && round->sunny != 0;
    const bool has_cascade = has_shadows && rig->fine_shadow.map != NULL;
    survey->fog.uneven = round->penumbra = 0;
    survey->fog.clear = UINT32_MAX;
    if (needs_boxes || has_shadows) {
        find_depth_ranges(places, planes->depth, &round->pixels);
        find_depth_ends(places, &round->pixels);
    }
    if (needs_boxes) {
        find_boxes(places, &round->pixels);
    }
    if (rig->foggy) {
        survey_fog(&rig->fog, round, &survey->fog);
    }
    if (has_shadows) {
        start_shadow_forms(&survey->shadow, round);
    }
    if (has_cascade) {
        settle_cascade(survey, planes, round);
    } else if (has_shadows) {
        settle_shadows(&survey->shadow, planes, round);
    }
    list_lamps(rig, points, round, &survey->lamps);
    const block_set placed = survey->lamps.reached_by_any | survey->fog.uneven;
    unproject_depths(places, planes->depth, &round->pixels, placed | round->penumbra);
    find_positions(places, placed);
    if (has_cascade) {
        mix_maps(&survey->fine_shadow, &survey->shadow, planes, &survey->cascade, round);
    } else if (round->penumbra != 0) {
        find_penumbra(&survey->shadow, planes, round);
    }
    find_fog_shares(&rig->fog, round, &survey->fog);
}

#endif
