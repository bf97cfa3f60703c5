/* Drawing a shot: one view, or the labelled viewports of a world that teaches. */
#include "app/camera/director.h"
#include "app/hud/hud.h"
#include "app/hud/labels.h"
#include "base/error.h"

/* Text is drawn into this, so that none spills into the next panel. */
static hi_target part_of(const hi_target *target, hi_rect area)
{
    return (hi_target){.pixels = paint_row(target, area.y) + area.x,
                       .pitch = target->pitch != 0 ? target->pitch : 4 * (size_t)target->width,
                       .width = area.width,
                       .height = area.height};
}

static void draw_caption(const hi_target *part, const font *face, const char *caption,
                         label_layout *layout)
{
    hi_rect plate = text_label_size(face, caption);
    plate.x = (part->width - plate.width) / 2;
    plate.y = part->height - plate.height - font_advance(face);
    plate = labels_place(layout, plate);
    text_label(part, face, plate.x, plate.y, INK_BRIGHT, caption);
}

static void annotate(const hi_target *target, const font *face, const world_panel *panel)
{
    const hi_target part = part_of(target, panel->viewport);
    label_layout layout = {.area = {0, 0, part.width, part.height}};
    if (panel->caption[0] != '\0')
        draw_caption(&part, face, panel->caption, &layout);
    for (size_t i = panel->label_count; i > 0; i--) {
        const world_label *label = &panel->labels[i - 1];
        labels_draw(&layout, &part, face, &panel->view, label->point, paint_color(label->color),
                    label->text);
    }
}

static bool draw_view(director *set, hi_renderer *renderer, const hi_scene *scene,
                      const hi_frame_desc *frame, hi_error *error)
{
    if (hi_render(renderer, scene, frame, error) != HI_OK)
        return false;
    stats_add(&set->stats, hi_renderer_stats(renderer));
    return true;
}

static bool draw_world(director *set, hi_renderer *renderer, const shot *take, hi_error *error)
{
    hi_frame_desc frame;
    const bool drawn = director_dress(set, take, &frame, error) &&
                       draw_view(set, renderer, world_scene(set->world), &frame, error);
    stagehand_strike(set->stagehand, &set->stats);
    if (!drawn)
        world_blame_texture(set->world, error);
    return drawn;
}

/* Returns its height, which is 0 unless the HUD was asked for. */
static int32_t clear_hud_strip(const options *parsed, const hi_frame_desc *frame)
{
    if (!parsed->given[FLAG_HUD] || parsed->hud == HUD_OFF || parsed->command == COMMAND_BENCH)
        return 0;
    const hi_rect strip = hud_strip(&frame->target);
    paint_rect(&frame->target, strip, paint_color(frame->background));
    return strip.height;
}

bool director_draw(director *set, hi_renderer *renderer, const shot *take, hi_error *error)
{
    set->stats = (hi_stats){0};
    if (!take->in_panels)
        return draw_world(set, renderer, take, error);
    const hi_target *target = &take->frame.target;
    if (!font_keep(&set->label_font, font_size_for(target->width, target->height))) {
        error_no_memory(error);
        return false;
    }
    const int32_t top = clear_hud_strip(set->options, &take->frame);
    for (size_t i = 0; i < world_panel_count(set->world); i++) {
        world_panel panel;
        if (!world_panel_at(set->world, i, target->width, target->height - top, &panel))
            continue;
        panel.viewport.y += top;
        hi_frame_desc frame = take->frame;
        frame.view = panel.view;
        frame.viewport = panel.viewport;
        if (!draw_view(set, renderer, panel.scene, &frame, error))
            return false;
        annotate(target, set->label_font, &panel);
    }
    return true;
}
