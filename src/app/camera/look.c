#include "app/camera/look.h"

bool look_is_bare(const options *parsed, const world_info *info)
{
    const bool diagnostic = parsed->shade >= HI_SHADE_WIRE;
    return parsed->given[FLAG_SHADE] && parsed->shade != HI_SHADE_PHONG &&
           (info->is_model_file || diagnostic);
}

hi_frame_desc look_from_flags(const options *parsed, const world_info *info)
{
    const bool *given = parsed->given;
    hi_frame_desc frame = info->look;
    if (look_is_bare(parsed, info)) {
        frame.sky = NULL;
        frame.fog = (hi_fog){0};
        frame.shadows = frame.antialias = false;
    }
    if (given[FLAG_SHADE])
        frame.shade = parsed->shade;
    if (frame.shade == HI_SHADE_WIRE && parsed->hidden_lines)
        frame.shade = HI_SHADE_WIRE_ALL;
    if (given[FLAG_FILTER])
        frame.filter = parsed->filter;
    if (given[FLAG_CULL])
        frame.cull = parsed->cull;
    if (given[FLAG_LIGHT])
        frame.sun_direction = parsed->light;
    if (given[FLAG_BACKGROUND])
        frame.background = parsed->background;
    if (given[FLAG_BACKGROUND] || given[FLAG_TRANSPARENT])
        frame.sky = NULL;
    if (given[FLAG_SHADOWS])
        frame.shadows = parsed->shadows;
    if (given[FLAG_AA])
        frame.antialias = parsed->antialias;
    if (given[FLAG_LINES])
        frame.hide_lines = !parsed->lines;
    frame.transparent_background = given[FLAG_TRANSPARENT];
    frame.disabled_shortcuts = parsed->disabled_shortcuts;
    return frame;
}
