/* Drawing a shot: one view, or the labelled viewports of a world that teaches. */
#include "app/camera/director.h"
#include "app/hud/meter.h"
#include "base/error.h"

#include <math.h>

/* Text is drawn into this, so that none spills into the next panel. */
static hi_target part_of(const hi_target *target, hi_rect area)
{
    return (hi_target){.pixels = paint_row(target, area.y) + area.x,
                       .pitch = target->pitch != 0 ? target->pitch : 4 * (size_t)target->width,
                       .width = area.width,
                       .height = area.height};
}

static void draw_label(const hi_target *part, const font *face, const hi_mat4 *view,
                       const world_label *label)
{
    const hi_vec3 p = label->point;
    const hi_vec4 clip = hi_mat4_apply(*view, (hi_vec4){p.x, p.y, p.z, 1});
    if (!(clip.w > 0 && fabs(clip.x) <= clip.w && fabs(clip.y) <= clip.w))
        return;
    const int32_t x =
        (int32_t)((clip.x / clip.w + 1) * part->width / 2) - text_width(face, label->text) / 2;
    const int32_t y =
        (int32_t)((1 - clip.y / clip.w) * part->height / 2) - font_line_height(face) / 2;
    text_draw(part, face, x + 1, y + 1, 0xC0000000U, label->text);
    text_draw(part, face, x, y, paint_color(label->color), label->text);
}

static void annotate(const hi_target *target, const font *face, const world_panel *panel)
{
    const hi_target part = part_of(target, panel->viewport);
    for (size_t i = 0; i < panel->label_count; i++)
        draw_label(&part, face, &panel->view, &panel->labels[i]);
    if (panel->caption[0] == '\0')
        return;
    const hi_rect size = text_label_size(face, panel->caption);
    text_label(&part, face, (part.width - size.width) / 2,
               part.height - size.height - font_advance(face), INK_BRIGHT, panel->caption);
}

static bool draw_view(director *set, hi_renderer *renderer, const hi_scene *scene,
                      const hi_frame_desc *frame, hi_error *error)
{
    if (hi_render(renderer, scene, frame, error) != HI_OK)
        return false;
    stats_add(&set->stats, hi_renderer_stats(renderer));
    return true;
}

bool director_draw(director *set, hi_renderer *renderer, const shot *take, hi_error *error)
{
    set->stats = (hi_stats){0};
    if (!take->in_panels)
        return draw_view(set, renderer, world_scene(set->world), &take->frame, error);
    const hi_target *target = &take->frame.target;
    if (!font_keep(&set->label_font, font_size_for(target->width, target->height))) {
        error_no_memory(error);
        return false;
    }
    for (size_t i = 0; i < world_panel_count(set->world); i++) {
        world_panel panel;
        if (!world_panel_at(set->world, i, target->width, target->height, &panel))
            continue;
        hi_frame_desc frame = take->frame;
        frame.view = panel.view;
        frame.viewport = panel.viewport;
        if (!draw_view(set, renderer, panel.scene, &frame, error))
            return false;
        annotate(target, set->label_font, &panel);
    }
    return true;
}
