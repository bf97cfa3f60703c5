#include "app/camera/look.h"

#include "app/cli/rules.h"
#include "world/floor/ground.h"

bool look_is_bare(const options *parsed, const world_info *info)
{
    const hi_shade shade = parsed->shade;
    if (!parsed->given[FLAG_SHADE] || shade == HI_SHADE_PHONG || shade == HI_SHADE_PBR)
        return false;
    const bool shows_materials =
        shade == HI_SHADE_GOURAUD || shade == HI_SHADE_FLAT || shade == HI_SHADE_UNLIT;
    return info->is_model_file || !shows_materials;
}

bool look_has_effects(const options *parsed)
{
    return !parsed->given[FLAG_EFFECTS] || parsed->effects;
}

static bool keeps_own_effects(const options *parsed, const world_info *info)
{
    return parsed->given[FLAG_EFFECTS] ? parsed->effects : !look_is_bare(parsed, info);
}

/* A ground belongs to the world's own backdrop. */
static bool suits_ground(const options *parsed, const world_info *info)
{
    const bool *given = parsed->given;
    return !given[FLAG_TRANSPARENT] && !given[FLAG_BACKGROUND] &&
           !(given[FLAG_BACKDROP] && parsed->backdrop) && !look_is_bare(parsed, info) &&
           !uses_inspector(parsed);
}

bool look_shows(const options *parsed, const world_info *info, extra id)
{
    if (parsed->given[FLAG_FOR(id)])
        return parsed->extras[id];
    return info->extras[id] && keeps_own_effects(parsed, info) &&
           (id != EXTRA_GROUND || suits_ground(parsed, info));
}

static void choose_effects(const options *parsed, const world_info *info, hi_frame_desc *frame)
{
    if (!keeps_own_effects(parsed, info))
        frame->shadows = frame->antialias = false;
    if (parsed->given[FLAG_SHADOWS])
        frame->shadows = parsed->shadows;
    if (parsed->given[FLAG_SHARP_SHADOWS])
        frame->sharp_shadows = parsed->sharp_shadows;
    if (parsed->given[FLAG_AA])
        smoothing_apply(parsed->smoothing, frame);
    frame->reflections = look_shows(parsed, info, EXTRA_REFLECTIONS);
    frame->bloom = look_shows(parsed, info, EXTRA_BLOOM) ? frame->bloom : 0;
    frame->dither = look_shows(parsed, info, EXTRA_DITHER);
}

static void choose_background(const options *parsed, hi_frame_desc *frame)
{
    const bool *given = parsed->given;
    if (given[FLAG_BACKDROP]) {
        frame->backdrop = parsed->backdrop;
        frame->backdrop_blur = parsed->backdrop_blur;
    }
    if (given[FLAG_BACKGROUND])
        frame->background = parsed->background;
    if (given[FLAG_BACKGROUND] || given[FLAG_TRANSPARENT]) {
        frame->sky = NULL;
        frame->backdrop = false;
    }
    frame->transparent_background = given[FLAG_TRANSPARENT];
}

hi_frame_desc look_from_flags(const options *parsed, const world_info *info)
{
    const bool *given = parsed->given;
    hi_frame_desc frame = info->look;
    const bool bare = look_is_bare(parsed, info);
    if (info->is_model_file && look_shows(parsed, info, EXTRA_GROUND))
        frame.sky = &GROUND_BACKDROP;
    if (bare) {
        frame.sky = NULL;
        frame.fog = (hi_fog){0};
    }
    choose_effects(parsed, info, &frame);
    choose_background(parsed, &frame);
    if (given[FLAG_SHADE])
        frame.shade = parsed->shade;
    if (frame.shade == HI_SHADE_WIRE && parsed->hidden_lines)
        frame.shade = HI_SHADE_WIRE_ALL;
    if (given[FLAG_FILTER])
        frame.filter = parsed->filter;
    frame.force_filter = given[FLAG_FILTER];
    if (given[FLAG_CULL])
        frame.cull = parsed->cull;
    if (given[FLAG_LIGHT])
        frame.sun_direction = parsed->light;
    if (given[FLAG_TONE])
        frame.tone = parsed->tone;
    if (given[FLAG_LINES])
        frame.hide_lines = !parsed->lines;
    frame.disabled_shortcuts = parsed->disabled_shortcuts;
    return frame;
}
