#include "app/inspector/tags.h"

#include <hither/clip.h>
#include <math.h>
#include <string.h>

/* Places are tried on rings about the point, one line of text apart. */
enum { RINGS = 7, WAYS = 8 };
static const double ring_cost = 1.6;
/* The scene is thickest in the middle of the figure. */
static const double outward_gain = 4;

/* The figure in pixels, and the places given out so far. */
typedef struct board {
    const layout *page;
    hi_vec3 ends[FIGURE_MAX_LINES][2];
    double weights[FIGURE_MAX_LINES];
    size_t line_count;
    const placed_tag *taken;
    size_t taken_count;
} board;

static bool is_free(const board *b, hi_rect place)
{
    const int32_t gap = b->page->cell / 2;
    const hi_rect padded = {place.x - gap, place.y - 1, place.width + 2 * gap, place.height + 2};
    bool result = layout_is_free(b->page, padded);
    for (size_t i = 0; i < b->taken_count; i++) {
        result = result && !rects_overlap(padded, b->taken[i].plate);
    }
    return result;
}

static double ink_under(const board *b, hi_rect place)
{
    const hi_clip_desc window = {
        .volume = HI_CLIP_RECTANGLE,
        .rectangle = {place.x, place.x + place.width, place.y, place.y + place.height}};
    double ink = 0;
    for (size_t i = 0; i < b->line_count; i++) {
        hi_vec4 from = {b->ends[i][0].x, b->ends[i][0].y, 0, 1};
        hi_vec4 to = {b->ends[i][1].x, b->ends[i][1].y, 0, 1};
        ink += hi_clip_line(&window, &from, &to) ? b->weights[i] : 0;
    }
    return ink;
}

static hi_rect plate_beside(hi_vec3 point, int32_t ring, size_t way, hi_rect size)
{
    static const double ways[WAYS][2] = {{0, -1}, {1, 0},   {-1, 0}, {0, 1},
                                         {1, -1}, {-1, -1}, {1, 1},  {-1, 1}};
    const double dx = ways[way][0], dy = ways[way][1];
    const double gap = (ring + 0.3) * size.height * (dx != 0 && dy != 0 ? 0.7 : 1);
    size.x = (int32_t)(point.x + dx * gap + (dx - 1) * size.width / 2);
    size.y = (int32_t)(point.y + dy * gap + (dy - 1) * size.height / 2);
    return size;
}

/* Replaces *best with any place beside this point that costs less than *least. */
static void try_point(const board *b, hi_vec3 point, hi_rect size, placed_tag *best, double *least)
{
    const hi_rect area = b->page->figure;
    const hi_vec3 outward = {point.x - area.x - area.width / 2.0,
                             point.y - area.y - area.height / 2.0, 0};
    const double gain = outward_gain * hi_vec3_length(outward) / b->page->height;
    for (int32_t ring = 0; ring < RINGS && ring * ring_cost - gain < *least; ring++) {
        for (size_t way = 0; way < WAYS; way++) {
            const hi_rect plate = plate_beside(point, ring, way, size);
            const double cost =
                is_free(b, plate) ? ring * ring_cost - gain + ink_under(b, plate) : HUGE_VAL;
            if (cost < *least) {
                *best = (placed_tag){plate, point};
                *least = cost;
            }
        }
    }
}

static bool project(const layout *page, const figure *drawing, const stroke *line, hi_vec3 ends[2])
{
    return stroke_project(&(hi_target){.width = page->width, .height = page->height},
                          &drawing->view, line, ends);
}

static placed_tag best_place(const board *b, const figure *drawing, const tag *label)
{
    const int32_t cell = b->page->cell;
    const hi_rect size = {0, 0, (int32_t)strlen(label->text) * cell + cell / 3 * 2, b->page->line};
    placed_tag best = {0};
    double least = HUGE_VAL;
    for (size_t i = 0; i < label->point_count; i++) {
        hi_vec3 ends[2];
        if (project(b->page, drawing, &(stroke){.from = label->points[i], .to = label->points[i]},
                    ends)) {
            try_point(b, ends[0], size, &best, &least);
        }
    }
    return best;
}

void tags_place(const figure *drawing, const layout *page, placed_tag places[FIGURE_MAX_TAGS])
{
    board b = {.page = page, .taken = places};
    for (size_t i = 0; i < drawing->line_count; i++) {
        if (project(page, drawing, &drawing->lines[i], b.ends[b.line_count])) {
            b.weights[b.line_count++] = drawing->lines[i].weight;
        }
    }
    for (; b.taken_count < drawing->tag_count; b.taken_count++) {
        places[b.taken_count] = best_place(&b, drawing, &drawing->tags[b.taken_count]);
    }
}

static hi_vec3 to_ndc(const hi_target *target, hi_vec3 pixel)
{
    return (hi_vec3){2 * pixel.x / target->width - 1, 1 - 2 * pixel.y / target->height, 0.5};
}

static void draw_leader(const hi_target *target, hi_vec3 point, hi_rect place, argb ink)
{
    const hi_vec3 nearest = {fmin(fmax(point.x, place.x), place.x + place.width),
                             fmin(fmax(point.y, place.y), place.y + place.height), point.z};
    if (hi_vec3_length(hi_vec3_sub(nearest, point)) > place.height * 0.75) {
        const hi_mat4 flat = hi_mat4_identity();
        const stroke leader = {.from = to_ndc(target, point),
                               .to = to_ndc(target, nearest),
                               .ink = ink,
                               .weight = 1,
                               .dashed = true,
                               .on_top = true};
        stroke_draw(target, &flat, &leader, place.height / 20.0);
    }
}

void tags_draw(const hi_target *target, const font *face, const figure *drawing,
               const placed_tag places[FIGURE_MAX_TAGS])
{
    const int32_t margin = font_advance(face) / 3;
    for (size_t i = 0; i < drawing->tag_count; i++) {
        if (places[i].plate.width > 0) {
            draw_leader(target, places[i].point, places[i].plate, drawing->tags[i].ink);
        }
    }
    for (size_t i = 0; i < drawing->tag_count; i++) {
        const hi_rect plate = places[i].plate;
        if (plate.width > 0) {
            paint_panel(target, plate, margin);
            text_draw(target, face, plate.x + margin, plate.y, drawing->tags[i].ink,
                      drawing->tags[i].text);
        }
    }
}
