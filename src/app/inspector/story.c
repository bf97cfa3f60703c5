#include "app/inspector/story.h"

#include <stdio.h>

enum { LONGEST_STORY = 132 }; /* With what breaking its lines wastes. */

static const double negligible = 1e-9;

static hi_vec3 offset_of(const hi_mat4 *matrix)
{
    return (hi_vec3){matrix->m[0][3], matrix->m[1][3], matrix->m[2][3]};
}

static const char *tell_world(const hi_view *view, char *text)
{
    const hi_vec3 place = hi_vec3_sub((hi_vec3){0}, offset_of(&view->factors[HI_FACTOR_TRANSLATE]));
    (void)snprintf(text, STORY_SIZE,
                   "The camera stands at (%.3g, %.3g, %.3g). The steps will fit its volume to the "
                   "canonical one.",
                   place.x, place.y, place.z);
    return text;
}

static const char *tell_translation(const hi_view *view, char *text)
{
    /* Adding zero turns -0 into 0. */
    const hi_vec3 move = hi_vec3_add(offset_of(&view->factors[HI_FACTOR_TRANSLATE]), (hi_vec3){0});
    if (hi_vec3_length(move) == 0) {
        return "Nothing to move: this camera stands at the origin already.";
    }
    (void)snprintf(text, STORY_SIZE,
                   "Everything moves by (%.3g, %.3g, %.3g), which puts the camera at the origin.",
                   move.x, move.y, move.z);
    return text;
}

static const char *tell_rotation(const hi_view *view, char *text)
{
    const hi_mat4 *r = &view->factors[HI_FACTOR_ROTATE];
    const hi_vec3 skew = {r->m[2][1] - r->m[1][2], r->m[0][2] - r->m[2][0],
                          r->m[1][0] - r->m[0][1]};
    const double angle = hi_atan2(hi_vec3_length(skew), r->m[0][0] + r->m[1][1] + r->m[2][2] - 1);
    if (angle < negligible) {
        return "Nothing to turn: this camera's u, v, n lie on x, y, z already.";
    }
    (void)snprintf(text, STORY_SIZE,
                   "Everything turns %.3g degrees about the origin, which lays the camera's u, v, "
                   "n on x, y, z.",
                   angle);
    return text;
}

static const char *tell_shear(const hi_view *view, char *text)
{
    const hi_mat4 *shear = &view->factors[HI_FACTOR_SHEAR];
    const double lean = hi_atan2(hi_vec3_length((hi_vec3){shear->m[0][2], shear->m[1][2], 0}), 1);
    const bool slides = hi_vec3_length(offset_of(&view->factors[HI_FACTOR_CENTER])) > 0;
    const char *slider = view->parallel ? "Hither's centre" : "The eye";
    if (lean < negligible && !slides) {
        return "Nothing to shear: this camera's window is centred, so its centre line lies on the "
               "z axis already.";
    }
    if (lean < negligible) {
        (void)snprintf(text, STORY_SIZE,
                       "Nothing to shear: the volume does not lean. %s only slides to the origin.",
                       slider);
    } else if (slides) {
        (void)snprintf(text, STORY_SIZE,
                       "%s slides to the origin, and a shear of %.3g degrees lays the centre line "
                       "on the z axis.",
                       slider, lean);
    } else {
        (void)snprintf(text, STORY_SIZE,
                       "A shear of %.3g degrees lays the volume's centre line on the z axis. No "
                       "depth changes.",
                       lean);
    }
    return text;
}

static const char *tell_scale(const hi_view *view, char *text)
{
    const hi_mat4 scale = stage_step(view, INSPECTOR_SCALE);
    (void)snprintf(text, STORY_SIZE,
                   "Scaling x, y, z by %.3g, %.3g, %.3g puts the sides at %s and yon at z = -1.",
                   scale.m[0][0], scale.m[1][1], scale.m[2][2],
                   view->parallel ? "-1 and 1" : "45 degrees");
    return text;
}

/* Returns a constant, or `text` with the story in it. */
static const char *tell(const hi_view *view, inspector_stage stage, char *text)
{
    switch (stage) {
    case INSPECTOR_WORLD:
        return tell_world(view, text);
    case INSPECTOR_TRANSLATE:
        return tell_translation(view, text);
    case INSPECTOR_ROTATE:
        return tell_rotation(view, text);
    case INSPECTOR_SHEAR:
        return tell_shear(view, text);
    case INSPECTOR_SCALE:
        return tell_scale(view, text);
    case INSPECTOR_UNHINGE:
        return view->parallel ? "Nothing to unhinge in a parallel view: the outside is clipped "
                                "away, and z is reversed to run from 0 to 1."
                              : "The outside is clipped away. Dividing by w then opens the frustum "
                                "into a box, so near things grow.";
    default:
        return "Depth is dropped: the box flattens onto the film, and x and y are the picture.";
    }
}

int32_t story_rows(int32_t columns)
{
    return (LONGEST_STORY + columns - 1) / columns;
}

int32_t story_tell(const hi_view *view, inspector_stage stage, int32_t columns,
                   char text[STORY_SIZE])
{
    char scratch[STORY_SIZE];
    (void)snprintf(text, STORY_SIZE, "%s", tell(view, stage, scratch));
    int32_t start = 0, space = 0, rows = 1;
    for (int32_t i = 0; text[i] != '\0'; i++) {
        space = text[i] == ' ' ? i : space;
        if (i - start >= columns && space > start) {
            text[space] = '\n';
            start = space + 1;
            rows++;
        }
    }
    return rows;
}
