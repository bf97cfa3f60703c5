#include "app/hud/labels.h"

#include <math.h>

/* In heights of the label. Any farther, and it would seem to name something else. */
enum { REACH = 4 };

static bool overlap(hi_rect a, hi_rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static int32_t within(int32_t value, int32_t least, int32_t most)
{
    value = value > most ? most : value;
    return value < least ? least : value;
}

static hi_rect moved_into(hi_rect area, hi_rect label)
{
    label.x = within(label.x, area.x, area.x + area.width - label.width);
    label.y = within(label.y, area.y, area.y + area.height - label.height);
    return label;
}

static bool is_free(const label_layout *layout, hi_rect place)
{
    for (size_t i = 0; i < layout->count; i++) {
        if (overlap(place, layout->taken[i]))
            return false;
    }
    return true;
}

static hi_rect nearest_free(const label_layout *layout, hi_rect wanted)
{
    static const int32_t ways[][2] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};
    for (int32_t distance = 0; distance <= REACH * wanted.height; distance++) {
        for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
            hi_rect place = wanted;
            place.x += distance * ways[i][0];
            place.y += distance * ways[i][1];
            place = moved_into(layout->area, place);
            if (is_free(layout, place))
                return place;
        }
    }
    return wanted;
}

hi_rect labels_place(label_layout *layout, hi_rect wanted)
{
    const hi_rect place = nearest_free(layout, wanted);
    if (layout->count < LABELS_MAX)
        layout->taken[layout->count++] = place;
    return place;
}

void labels_draw(label_layout *layout, const hi_target *target, const font *face,
                 const hi_mat4 *view, hi_vec3 point, argb ink, const char *text)
{
    const hi_vec4 clip = hi_mat4_apply(*view, (hi_vec4){point.x, point.y, point.z, 1});
    if (!(clip.w > 0 && fabs(clip.x) <= clip.w && fabs(clip.y) <= clip.w))
        return;
    const int32_t margin = font_advance(face) / 3;
    hi_rect plate = {.width = text_width(face, text) + 2 * margin,
                     .height = font_line_height(face)};
    plate.x = (int32_t)((clip.x / clip.w + 1) * target->width / 2) - plate.width / 2;
    plate.y = (int32_t)((1 - clip.y / clip.w) * target->height / 2) - plate.height / 2;
    plate = labels_place(layout, plate);
    paint_panel(target, plate, margin);
    text_draw(target, face, plate.x + margin, plate.y, ink, text);
}
