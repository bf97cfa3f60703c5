#include "app/camera/look.h"

#include "app/camera/framing.h"
#include "app/cli/rules.h"
#include "world/floor/ground.h"

#include <math.h>

/* In heights of a parallel view: how much nearer its fog begins, and how deep it is at least. The
 * middle of a wide view then has up to 1/4 fog, which sets tall things off from the ground. */
#define FOG_LEAD 0.75
#define LEAST_FOG_DEPTH 3.0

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

/* A model file's gouraud is OpenGL's, and only its rooms are too dark under flat. A scene file that
 * chooses the shading itself was lit for it. */
static bool wants_fill_light(const world_info *info, hi_shade shade)
{
    if (info->is_model_file)
        return shade == HI_SHADE_FLAT && info->extras[EXTRA_BOUNCE];
    return shade != info->look.shade;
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
    frame.fill_light = wants_fill_light(info, frame.shade);
    frame.fit_depth = true;
    /* The ground is a veil of shadow, and so would go with the haze. */
    frame.omit_haze = !(given[FLAG_FOR(EXTRA_GROUND)] && parsed->extras[EXTRA_GROUND]);
    return frame;
}

static void move_fog(hi_fog *fog, double farther, double least_depth)
{
    const double deeper = fmax(0, least_depth - (fog->end - fog->start));
    fog->start += farther;
    fog->end += farther + deeper;
}

/* The renderer counts from the near plane, but the picture is the same wherever that and the eye
 * stand. So the fog counts from near the target, or as it does for the scene's own parallel camera.
 */
static void place_parallel_fog(const camera *cam, const world_camera *own, hi_fog *fog)
{
    const double own_focus =
        own->ortho_height > 0 ? hi_vec3_length(hi_vec3_sub(own->at, own->eye)) : 0;
    const double widening = fmax(0, camera_opening(cam) - own->ortho_height);
    const double origin = fmax(0, camera_focus(cam) - own_focus - FOG_LEAD * widening);
    move_fog(fog, fmax(0, origin - cam->near), LEAST_FOG_DEPTH * widening);
}

/* Nothing changes within the subject's sphere, or as near as the scene's own camera. From there
 * the fog recedes twice as fast as the eye, until it counts from the subject's middle. */
static void place_perspective_fog(const camera *cam, const world_camera *own, hi_box subject,
                                  hi_fog *fog)
{
    const hi_vec3 middle = box_centre(subject);
    const double own_distance = own->given ? hi_vec3_length(hi_vec3_sub(own->eye, middle)) : 0;
    const double distance = hi_vec3_length(hi_vec3_sub(cam->eye, middle));
    const double beyond = fmax(0, distance - fmax(box_radius(subject), own_distance));
    const double farther = fmin(2 * beyond, distance);
    move_fog(fog, farther, farther);
}

void look_push_back_fog(const camera *cam, const world_info *info, hi_box subject, hi_fog *fog)
{
    if (fog->end <= fog->start)
        return;
    if (cam->parallel)
        place_parallel_fog(cam, &info->camera, fog);
    else if (!info->frames_plainly)
        place_perspective_fog(cam, &info->camera, subject, fog);
}
