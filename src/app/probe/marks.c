#include "app/probe/marks.h"

#include "app/probe/sheet.h"
#include "math/quantize.h"

#include <hither/clip.h>

#define INK_SHADE 0xB0000000U

/* The magnifier shows so many pixels to each side of the chosen one. */
enum { REACH = 7, SIDE = 2 * REACH + 1, MOST_NAME_TRIES = 24, MOST_OBSTACLES = 4 };

/* Places the picture's point (x, y) at origin + zoom * (x, y), and draws only within `area`. */
typedef struct lens {
    const hi_target *target;
    hi_rect area;
    hi_vec3 origin;
    double zoom, line_width;
} lens;

static hi_vec3 place_of(const traced_vertex *vertex)
{
    return (hi_vec3){(double)vertex->x / SUBPIXEL_ONE + 0.5, (double)vertex->y / SUBPIXEL_ONE + 0.5,
                     0};
}

static hi_vec3 seen_through(const lens *view, hi_vec3 place)
{
    return hi_vec3_add(view->origin, hi_vec3_scale(place, view->zoom));
}

static bool cut_to(hi_rect area, hi_vec3 *from, hi_vec3 *to)
{
    const hi_clip_desc desc = {
        .volume = HI_CLIP_RECTANGLE,
        .rectangle = {area.x, area.x + area.width, area.y, area.y + area.height}};
    hi_vec4 start = {from->x, from->y, 0, 1}, end = {to->x, to->y, 0, 1};
    if (!hi_clip_line(&desc, &start, &end))
        return false;
    *from = (hi_vec3){start.x, start.y, 0};
    *to = (hi_vec3){end.x, end.y, 0};
    return true;
}

/* Walks along the longer axis, and covers the pixels across it by their distance from the line. */
static void draw_segment(const lens *view, hi_vec3 from, hi_vec3 to, double width, argb ink)
{
    const bool is_steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    const hi_vec3 a = is_steep ? (hi_vec3){from.y, from.x, 0} : from;
    const hi_vec3 b = is_steep ? (hi_vec3){to.y, to.x, 0} : to;
    const double slope = a.x != b.x ? (b.y - a.y) / (b.x - a.x) : 0;
    const double stretch = sqrt(1 + slope * slope), reach = (width / 2 + 0.5) * stretch;
    for (int32_t along = (int32_t)fmin(a.x, b.x); along <= (int32_t)fmax(a.x, b.x); along++) {
        const double middle = a.y + slope * (along + 0.5 - a.x);
        for (int32_t across = (int32_t)(middle - reach); across <= (int32_t)(middle + reach);
             across++) {
            const double share = (reach - fabs(across + 0.5 - middle)) / stretch;
            const hi_rect pixel = {is_steep ? across : along, is_steep ? along : across, 1, 1};
            if (rects_overlap(pixel, view->area))
                paint_rect(view->target, pixel,
                           (ink & ~ARGB_OPAQUE) | (argb)quantize(share, ink >> 24, 0, 1) << 24);
        }
    }
}

/* An edge that clipping made has another colour. A dark rim lets both read on any picture. */
static void draw_outline(const lens *view, const traced_journey *journey)
{
    const int32_t count = journey->vertex_count, edges = count > 2 ? count : count - 1;
    for (int32_t i = 0; i < 2 * edges; i++) {
        const traced_vertex *start = &journey->vertices[i % edges];
        const traced_vertex *end = &journey->vertices[(i % edges + 1) % count];
        hi_vec3 from = seen_through(view, place_of(start));
        hi_vec3 to = seen_through(view, place_of(end));
        if (!cut_to(view->area, &from, &to))
            continue;
        if (i < edges)
            draw_segment(view, from, to, 2.2 * view->line_width, INK_SHADE / 2 & ARGB_OPAQUE);
        else
            draw_segment(view, from, to, view->line_width,
                         (start->planes & end->planes) != 0 ? INK_CUT : INK_CORNER);
    }
}

static hi_rect grown(hi_rect area, int32_t by)
{
    return (hi_rect){area.x - by, area.y - by, area.width + 2 * by, area.height + 2 * by};
}

static void draw_frame(const hi_target *target, hi_rect inside, int32_t width, argb ink)
{
    paint_border(target, grown(inside, width), width, ink);
}

/* It leaves the pixel itself, and those next to it, as they are. Returns its extent. */
static hi_rect draw_crosshair(const hi_target *target, pixel_place pixel, int32_t line)
{
    const int32_t half = (line + 20) / 40, width = 2 * half + 1, gap = line / 4,
                  length = line * 2 / 3;
    const hi_rect arms[] = {{pixel.x - gap - length, pixel.y - half, length, width},
                            {pixel.x + gap + 1, pixel.y - half, length, width},
                            {pixel.x - half, pixel.y - gap - length, width, length},
                            {pixel.x - half, pixel.y + gap + 1, width, length}};
    for (size_t i = 0; i < sizeof arms / sizeof *arms; i++) {
        paint_rect(target, grown(arms[i], 1 + half / 2), INK_SHADE);
        paint_rect(target, arms[i], INK_BRIGHT);
    }
    return grown((hi_rect){pixel.x, pixel.y, 1, 1}, gap + length);
}

typedef struct name_board {
    const hi_target *target;
    const font *face;
    hi_rect area;
    hi_rect taken[TRACE_MOST_VERTICES + MOST_OBSTACLES];
    int32_t count;
} name_board;

/* Tries `way` first and then to its sides, ever farther out, until the name covers nothing. */
static void draw_name(name_board *board, hi_vec3 at, hi_vec3 way, const char *name, argb ink)
{
    const hi_rect area = board->area;
    const int32_t cell = font_advance(board->face), line = font_line_height(board->face);
    const hi_vec3 ways[] = {way, {-way.y, way.x, 0}, {way.y, -way.x, 0}, {-way.x, -way.y, 0}};
    hi_rect plate = {0, 0, text_width(board->face, name) + cell, line};
    bool is_free = false;
    for (int32_t i = 0; i < MOST_NAME_TRIES && !is_free; i++) {
        const int32_t ring = i / 4;
        const hi_vec3 middle =
            hi_vec3_add(at, hi_vec3_scale(ways[i % 4], line * (0.8 + ring * 0.6)));
        plate.x =
            clamp32((int32_t)middle.x - plate.width / 2, area.x, area.x + area.width - plate.width);
        plate.y = clamp32((int32_t)middle.y - line / 2, area.y, area.y + area.height - line);
        is_free = true;
        for (int32_t other = 0; other < board->count; other++)
            is_free = is_free && !rects_overlap(plate, board->taken[other]);
    }
    if (!is_free)
        return;
    board->taken[board->count++] = grown(plate, 1);
    paint_panel(board->target, plate, line / 4);
    text_draw(board->target, board->face, plate.x + cell / 2, plate.y, ink, name);
}

static bool is_in_sight(const lens *view, const traced_vertex *vertex, hi_rect panel)
{
    const hi_vec3 place = seen_through(view, place_of(vertex));
    const hi_rect spot = {(int32_t)floor(place.x), (int32_t)floor(place.y), 1, 1};
    return rects_overlap(spot, grown(view->area, 1)) && !rects_overlap(spot, panel);
}

static void draw_names(name_board *board, const lens *view, const traced_journey *journey,
                       hi_rect panel)
{
    hi_vec3 middle = {0, 0, 0};
    for (int32_t i = 0; i < journey->vertex_count; i++)
        middle = hi_vec3_add(
            middle, hi_vec3_scale(place_of(&journey->vertices[i]), 1.0 / journey->vertex_count));
    for (int32_t i = 0; i < journey->vertex_count; i++) {
        const traced_vertex *vertex = &journey->vertices[i];
        const hi_vec3 out = hi_vec3_sub(place_of(vertex), middle);
        if (is_in_sight(view, vertex, panel))
            draw_name(board, seen_through(view, place_of(vertex)),
                      hi_vec3_length(out) > 0 ? hi_vec3_unit(out) : (hi_vec3){1, 0, 0},
                      (const char[]){findings_vertex_name(journey, i), '\0'},
                      vertex->corner != TRACE_NO_CORNER ? INK_CORNER : INK_CUT);
    }
}

static hi_rect box_through(const lens *view, hi_vec3 corner, hi_vec3 size)
{
    const hi_vec3 place = seen_through(view, corner);
    return (hi_rect){(int32_t)place.x, (int32_t)place.y, (int32_t)(size.x * view->zoom) + 1,
                     (int32_t)(size.y * view->zoom) + 1};
}

/* The whole polygon, with the frame as a grey box, for when the picture does not show all of it. */
static void draw_overview(const lens *picture, hi_rect area, const font *face,
                          const findings *found)
{
    const hi_target *target = picture->target;
    const traced_journey *journey = &found->trace.journey;
    const int32_t line = font_line_height(face);
    const hi_vec3 frame = {target->width, target->height, 0};
    hi_box all = {{0, 0, 0}, frame};
    for (int32_t i = 0; i < journey->vertex_count; i++)
        all = hi_box_include(all, place_of(&journey->vertices[i]));
    const double zoom =
        (area.width - 2.5 * line) / fmax(all.max.x - all.min.x, all.max.y - all.min.y);
    const hi_vec3 middle = {area.x + area.width / 2.0, area.y + area.height / 2.0, 0};
    const lens view = {target, area,
                       hi_vec3_sub(middle, hi_vec3_scale(hi_vec3_add(all.min, all.max), zoom / 2)),
                       zoom, picture->line_width};
    const hi_rect picture_box = box_through(&view, (hi_vec3){0, 0, 0}, frame);
    const hi_rect dot =
        grown(box_through(&view, (hi_vec3){found->pixel.x, found->pixel.y, 0}, (hi_vec3){0, 0, 0}),
              line / 10);
    paint_panel(target, area, line / 2);
    paint_panel(target, area, line / 2);
    paint_rect(target, picture_box, 0x38FFFFFFU);
    draw_outline(&view, journey);
    paint_rect(target, dot, INK_BRIGHT);
    draw_names(&(name_board){target, face, area, {dot}, 1}, &view, journey, (hi_rect){0});
}

static void copy_neighbours(const hi_target *target, pixel_place pixel, argb pixels[SIDE][SIDE])
{
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const int32_t x = pixel.x - REACH + i % SIDE, y = pixel.y - REACH + i / SIDE;
        const bool exists = x >= 0 && y >= 0 && x < target->width && y < target->height;
        pixels[i / SIDE][i % SIDE] = (exists ? paint_row(target, y)[x] : 0) | ARGB_OPAQUE;
    }
}

static void draw_magnifier(const lens *picture, hi_rect area, argb pixels[SIDE][SIDE],
                           const findings *found)
{
    const hi_target *target = picture->target;
    const int32_t zoom = area.width / SIDE, rim = 1 + zoom / 10;
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const hi_rect square = {area.x + i % SIDE * zoom, area.y + i / SIDE * zoom, zoom, zoom};
        paint_rect(target, square, pixels[i / SIDE][i % SIDE]);
    }
    for (int32_t i = 1; i < SIDE; i++) {
        paint_rect(target, (hi_rect){area.x + i * zoom, area.y, 1, area.height}, 0x28000000U);
        paint_rect(target, (hi_rect){area.x, area.y + i * zoom, area.width, 1}, 0x28000000U);
    }
    const hi_vec3 origin = {area.x + (REACH - found->pixel.x) * zoom,
                            area.y + (REACH - found->pixel.y) * zoom, 0};
    draw_outline(&(lens){target, area, origin, zoom, picture->line_width}, &found->trace.journey);
    const hi_rect chosen = {area.x + REACH * zoom, area.y + REACH * zoom, zoom, zoom};
    draw_frame(target, chosen, 2 * rim, INK_SHADE);
    draw_frame(target, chosen, rim, INK_BRIGHT);
    draw_frame(target, area, 2 * rim, INK_SHADE);
    draw_frame(target, area, rim, INK_BRIGHT);
}

/* In the corner that is farthest from the panel, unless the pixel lies in that half. */
static hi_rect magnifier_area(const hi_target *target, const font *face, pixel_place pixel,
                              hi_rect panel)
{
    const int32_t side = SIDE * (font_line_height(face) * 2 / 3), margin = 2 * font_advance(face);
    const bool is_left = 2 * panel.x + panel.width > target->width;
    const bool is_high = 2 * pixel.y >= target->height;
    return (hi_rect){is_left ? margin : target->width - margin - side,
                     is_high ? margin : target->height - margin - side, side, side};
}

static bool is_all_in_sight(const lens *picture, const traced_journey *journey, hi_rect panel)
{
    bool is_all = true;
    for (int32_t i = 0; i < journey->vertex_count; i++)
        is_all = is_all && is_in_sight(picture, &journey->vertices[i], panel);
    return is_all;
}

void marks_draw(const hi_target *target, const font *face, const findings *found, hi_rect panel)
{
    const int32_t line = font_line_height(face);
    const traced_journey *journey = &found->trace.journey;
    const hi_rect whole = {0, 0, target->width, target->height};
    const lens picture = {target, whole, {0, 0, 0}, 1, 0.4 + line / 16.0};
    const hi_rect inset = magnifier_area(target, face, found->pixel, panel);
    hi_rect overview = grown(inset, line / 6);
    overview.x += (inset.x < panel.x ? 1 : -1) * (overview.width + line / 2);
    argb pixels[SIDE][SIDE];
    copy_neighbours(target, found->pixel, pixels);
    draw_outline(&picture, journey);
    const hi_rect crosshair = draw_crosshair(target, found->pixel, line);
    name_board board = {
        target, face, grown(whole, -2), {panel, crosshair, grown(inset, line / 4)}, 3};
    if (!rects_overlap(inset, panel) && !rects_overlap(inset, crosshair))
        draw_magnifier(&picture, inset, pixels, found);
    if (!is_all_in_sight(&picture, journey, panel) && !rects_overlap(overview, panel) &&
        !rects_overlap(overview, crosshair)) {
        draw_overview(&picture, overview, face, found);
        board.taken[board.count++] = overview;
    }
    draw_names(&board, &picture, journey, panel);
}
