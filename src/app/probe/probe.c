#include "app/probe/probe.h"

#include "app/probe/marks.h"
#include "app/probe/panel.h"
#include "app/probe/steps.h"

#include <math.h>

#define GLIDE_DELAY_SECONDS 0.35
/* Pixels a second, and what that gains each second. */
#define FIRST_GLIDE_SPEED 12.0
#define GLIDE_GAIN 160.0
#define TOP_GLIDE_SPEED 600.0
/* A slow frame must neither make a tap look held, nor send the pixel leaping. */
#define LONGEST_GLIDE_STEP 0.2

int32_t probe_glide_steps(probe_glide *glide, double control, double seconds)
{
    const int32_t direction = (control > 0) - (control < 0);
    if (direction != glide->direction || direction == 0) {
        *glide = (probe_glide){.direction = direction};
        return direction;
    }
    const double step = fmin(seconds, LONGEST_GLIDE_STEP);
    glide->seconds += step;
    const double held = glide->seconds - GLIDE_DELAY_SECONDS;
    const double speed = fmin(FIRST_GLIDE_SPEED + GLIDE_GAIN * held, TOP_GLIDE_SPEED);
    glide->fraction += held > 0 ? fabs(control) * speed * fmin(step, held) : 0;
    const int32_t whole = (int32_t)glide->fraction;
    glide->fraction -= whole;
    return whole * direction;
}

bool probe_show(probe *state, const probe_scene *scene, FILE *text, hi_error *error)
{
    const hi_target *target = &scene->take->frame.target;
    state->pixel = (pixel_place){clamp32(state->pixel.x, 0, target->width - 1),
                                 clamp32(state->pixel.y, 0, target->height - 1)};
    findings found;
    if (!findings_gather(&found, scene, state->pixel, error))
        return false;
    sheet report;
    steps_write(&report, &found);
    if (text != NULL)
        sheet_print(&report, text);
    const panel_layout layout =
        panel_lay_out(&report, target, scene->face, state->pixel, scene->has_keys);
    state->page = (state->page % layout.pages + layout.pages) % layout.pages;
    marks_draw(target, scene->face, &found, layout.plate);
    panel_draw(&report, &layout, target, scene->face, state->page);
    return true;
}
