#include "app/hud/hud.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

/* The layout counts in character cells, and so scales with the font. */
enum { COLUMNS = 34, COMPACT_HALF_LINES = 10, ABRIDGED_HALF_LINES = 15, FULL_HALF_LINES = 52 };

#define FAINT 0x1CFFFFFFU

static const argb part_colors[PART_COUNT] = {
    [HI_STAGE_SHADOW] = 0xFF9B8CFFU,    [HI_STAGE_CULL] = 0xFFF58FC4U,
    [HI_STAGE_TRANSFORM] = 0xFF5AA7FFU, [HI_STAGE_RASTER] = 0xFF45D6C2U,
    [HI_STAGE_SHADE] = 0xFFFFC65CU,     [HI_STAGE_OUTPUT] = 0xFFFF8A65U,
    [HI_STAGE_BOUNCE] = 0xFFB5D96BU,    [HI_STAGE_MIRROR] = 0xFF2F7F9EU,
    [HI_STAGE_BLOOM] = 0xFFFFF3C4U,     [HI_STAGE_SMOOTH] = 0xFFC8556BU,
    [PART_PROGRAM] = 0xFF7C879CU,       [PART_PRESENT] = 0xFFD5DCE8U,
};

/* Rows are laid down from the top. */
typedef struct sheet {
    const hi_target *target;
    const font *face;
    int32_t left, y, cell, line;
} sheet;

/* Returns the x where the text ends. */
PRINTF_LIKE(4, 5)
static int32_t put(const sheet *page, int32_t column, argb color, const char *format, ...)
{
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return text_draw(page->target, page->face, page->left + column * page->cell, page->y, color,
                     text);
}

static double per_second(double ms)
{
    return ms > 0 ? fmin(99999, 1000 / ms) : 0;
}

static int decimals_for(double ms)
{
    if (ms >= 999)
        return 0;
    return ms >= 99 ? 1 : 2;
}

static void draw_rule(sheet *page)
{
    paint_rect(page->target,
               (hi_rect){page->left, page->y + page->line / 4, COLUMNS * page->cell, 1}, FAINT);
    page->y += page->line / 2;
}

static void draw_headline(sheet *page, const hud *display, const hud_facts *facts)
{
    const meter_sample *recent = &display->summary.recent;
    sheet large = *page;
    large.face = display->headline;
    const int32_t after = put(&large, 0, INK_BRIGHT, "%.0f", per_second(recent->period_ms));
    put(&large, COLUMNS - 17, INK_ACCENT, "%7.*f", decimals_for(recent->work_ms), recent->work_ms);
    put(page, 12, INK_DIM, "%s", options_shade_name(facts->shade));
    /* The units stand on the baseline of the large digits. */
    sheet units = *page;
    units.y += (page->line * 78 + 50) / 100;
    text_draw(page->target, page->face, after + page->cell, units.y, INK_DIM, "fps");
    put(&units, COLUMNS - 2, INK_DIM, "ms");
    page->y += 2 * page->line;

    const int32_t threads = hi_renderer_threads(facts->renderer);
    char machine[48];
    (void)snprintf(machine, sizeof machine, "%s, %d thread%s",
                   hi_isa_name(hi_renderer_isa(facts->renderer)), threads, threads == 1 ? "" : "s");
    put(page, 0, INK_DIM, "%dx%d %d%%", facts->size.width, facts->size.height,
        100 * facts->size.width / page->target->width);
    put(page, 0, INK_DIM, "%*s", COLUMNS, machine);
    page->y += page->line;
}

static void draw_bar(const sheet *page, hi_rect column, const meter_sample *sample, double top_ms)
{
    double sum = 0;
    int32_t below = 0;
    for (size_t part = 0; part < PART_COUNT; part++) {
        sum += sample->part_ms[part];
        const int32_t height = (int32_t)(fmin(1, sum / top_ms) * column.height + 0.5);
        if (height > below)
            paint_rect(page->target,
                       (hi_rect){column.x, column.y + column.height - height, column.width,
                                 height - below},
                       part_colors[part]);
        below = height;
    }
}

/* `labelled_above` is the y from which down there is room for a label; returns the next. */
static int32_t draw_rate_line(const sheet *page, hi_rect area, int32_t fps, double top_ms,
                              int32_t labelled_above)
{
    const int32_t y = area.y + area.height - (int32_t)(1000.0 / fps / top_ms * area.height + 0.5);
    for (int32_t x = 0; x < area.width; x += page->cell)
        paint_rect(page->target, (hi_rect){area.x + x, y, page->cell / 2, 1 + page->line / 32},
                   0xB0FFFFFFU);
    sheet label = *page;
    label.y = y - page->line / 2;
    if (label.y >= labelled_above)
        put(&label, COLUMNS - 3, INK_DIM, "%3d", fps);
    return label.y + page->line * 2 / 3;
}

static void draw_graph(sheet *page, const hud *display, int32_t height)
{
    const hi_rect area = {page->left, page->y + page->line / 4, (COLUMNS - 4) * page->cell, height};
    double top_ms = 20;
    while (top_ms < display->summary.p50 * 1.2)
        top_ms *= 2;
    paint_rect(page->target, (hi_rect){area.x, area.y + area.height, area.width, 1}, 0x60FFFFFFU);
    const int32_t step = (area.width + METER_FRAMES - 1) / METER_FRAMES;
    for (int32_t age = 0; age < area.width / step && (size_t)age < display->history.count; age++) {
        const hi_rect column = {area.x + area.width - (age + 1) * step, area.y, step, area.height};
        draw_bar(page, column, meter_back(&display->history, (size_t)age), top_ms);
    }
    draw_rate_line(page, area, 120, top_ms, draw_rate_line(page, area, 60, top_ms, 0));
    page->y += height + page->line / 2;
}

static const char *part_name(int32_t part)
{
    if (part < PART_PROGRAM)
        return hi_stage_name((hi_stage)part);
    return part == PART_PROGRAM ? "program" : "present";
}

static void draw_parts(sheet *page, const meter_sample *recent)
{
    const int32_t rows = PART_COUNT / 2;
    for (int32_t part = 0; part < PART_COUNT; part++) {
        sheet entry = *page;
        entry.left += part / rows * 19 * page->cell;
        entry.y += part % rows * page->line;
        const int32_t side = page->cell * 3 / 4;
        paint_rect(page->target,
                   (hi_rect){entry.left, entry.y + (page->line - side) / 2, side, side},
                   part_colors[part]);
        const double ms = recent->part_ms[part];
        put(&entry, part < rows ? 11 : 9, INK_BRIGHT, "%6.*f", decimals_for(ms), ms);
        entry.left += page->cell * 3 / 2;
        put(&entry, 0, INK_DIM, "%s", part_name(part));
    }
    page->y += rows * page->line;
}

static void draw_percentiles(sheet *page, const meter_summary *summary)
{
    put(page, 0, INK_DIM, "%-9s%-9s%-9s%7s", "mean", "p50", "p99", "1% low");
    page->y += page->line;
    put(page, 0, INK_BRIGHT, "%-9.2f%-9.2f%-7.2f%5.0f fps", summary->mean, summary->p50,
        summary->p99, per_second(summary->p99));
    page->y += page->line;
}

/* Each loss is a slice off the right end of what was left before it. */
static void draw_funnel(sheet *page, const hi_stats *stats)
{
    const struct {
        const char *name;
        uint64_t start, count;
        argb color;
    } rows[] = {
        {"triangles", 0, stats->scene, 0xFFD5DCE8U},
        {"culled", stats->drawn + stats->back_facing + stats->hidden, stats->culled, 0xFF7C879CU},
        {"hidden", stats->drawn + stats->back_facing, stats->hidden, 0xFF7C879CU},
        {"back-facing", stats->drawn, stats->back_facing, 0xFF7C879CU},
        {"clipped", 0, stats->clipped, 0xFFFF8A65U},
        {"drawn", 0, stats->drawn, 0xFF45D6C2U},
    };
    const double scale = 11 * page->cell / fmax(1, (double)stats->scene);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        hi_rect bar = {page->left + 12 * page->cell, page->y + page->line * 3 / 8, 11 * page->cell,
                       page->line / 3};
        paint_rect(page->target, bar, FAINT);
        bar.x += (int32_t)fmin(bar.width, (double)rows[i].start * scale);
        bar.width = (int32_t)fmin(bar.width, ceil((double)rows[i].count * scale));
        paint_rect(page->target, bar, rows[i].color);
        char digits[32];
        put(page, 0, INK_DIM, "%s", rows[i].name);
        put(page, COLUMNS - 14, INK_BRIGHT, "%14s", text_grouped(rows[i].count, digits));
        page->y += page->line;
    }
}

const char *hud_format_length(double length, char text[HUD_LENGTH_SIZE])
{
    const bool whole = length >= 999.5 ? length < 999999 : length <= -99.5 && length > -99999;
    if (whole) {
        (void)snprintf(text, HUD_LENGTH_SIZE, "%.0f", length);
        return text;
    }
    int digits = 3;
    while (snprintf(text, HUD_LENGTH_SIZE, "%.*g", digits, length) >= HUD_LENGTH_SIZE && digits > 1)
        digits--;
    return text;
}

static void draw_camera(sheet *page, const hud_facts *facts)
{
    const camera *cam = facts->camera;
    char text[HUD_LENGTH_SIZE];
    put(page, 0, INK_ACCENT, "%s", facts->mode);
    put(page, 9, INK_DIM, cam->parallel ? "ortho" : "fov");
    put(page, 15, INK_BRIGHT, "%s", hud_format_length(camera_opening(cam), text));
    put(page, 22, INK_DIM, "roll");
    put(page, 27, INK_BRIGHT, "%7.0f", floor(camera_roll(cam, facts->upright) + 0.5));
    page->y += page->line;
    put(page, 0, INK_DIM, "F1 keys  near");
    put(page, 15, INK_BRIGHT, "%s", hud_format_length(cam->near, text));
    put(page, 22, INK_DIM, "far");
    put(page, 27, INK_BRIGHT, "%7s", hud_format_length(cam->far, text));
}

const char *hud_name_animation(const hi_animation_info *playing, char text[HUD_ANIMATION_SIZE])
{
    if (playing->count != 1)
        return playing->count == 0 ? "none" : "all";
    /* Exporters put the name of the skeleton, or of themselves, before a bar. */
    const char *bar = strrchr(playing->name, '|');
    (void)snprintf(text, HUD_ANIMATION_SIZE, "%zu %s", playing->first,
                   bar != NULL && bar[1] != '\0' ? bar + 1 : playing->name);
    return text;
}

static void draw_animation(sheet *page, const hi_animation_info *playing)
{
    char text[HUD_ANIMATION_SIZE];
    put(page, 0, INK_DIM, "animation");
    put(page, 10, INK_BRIGHT, "%s", hud_name_animation(playing, text));
    page->y += page->line;
}

static void draw_triangle_count(sheet *page, const hi_stats *stats)
{
    char drawn[32], all[32];
    put(page, 0, INK_DIM, "%s of %s triangles", text_grouped(stats->drawn, drawn),
        text_grouped(stats->scene, all));
    page->y += page->line;
}

static void draw_details(sheet *page, const hud *display, const hi_stats *stats)
{
    draw_graph(page, display, 4 * page->line);
    draw_parts(page, &display->summary.recent);
    draw_rule(page);
    draw_percentiles(page, &display->summary);
    draw_rule(page);
    draw_funnel(page, stats);
}

hi_rect hud_strip(const hi_target *target)
{
    const int32_t height = 2 * font_size_for(target->width, target->height);
    return (hi_rect){0, 0, target->width, height < target->height / 2 ? height : 0};
}

/* Adds a figure and its name to a line, if they fit. Both keep their place as digits change. */
static void put_figure(sheet *page, argb ink, int32_t columns, const char *figure, const char *name)
{
    const int32_t digits = (int32_t)fmax(columns, (double)strlen(figure));
    const int32_t width = (digits + 1 + (int32_t)strlen(name)) * page->cell;
    if (page->left + width < page->target->width) {
        put(page, 0, ink, "%*s", digits, figure);
        put(page, digits + 1, INK_DIM, "%s", name);
    }
    page->left += width + 2 * page->cell;
}

static void put_time(sheet *page, argb ink, double ms, const char *name)
{
    char figure[32];
    (void)snprintf(figure, sizeof figure, "%.*f", decimals_for(ms), ms);
    put_figure(page, ink, 5, figure, name);
}

static void draw_strip(const hud *display, const hi_target *target, const hud_facts *facts)
{
    const int32_t cell = font_advance(display->body), line = font_line_height(display->body);
    const hi_rect strip = hud_strip(target);
    if (strip.height == 0)
        return;
    paint_panel(target, strip, 0);
    sheet page = {target, display->body, cell, (strip.height - line) / 2, cell, line};
    const meter_summary *summary = &display->summary;
    char text[32];
    (void)snprintf(text, sizeof text, "%.0f", per_second(summary->recent.period_ms));
    put_figure(&page, INK_BRIGHT, 4, text, "fps");
    put_time(&page, INK_ACCENT, summary->recent.work_ms, "ms");
    put_figure(&page, INK_BRIGHT, 5, text_grouped(facts->stats.drawn, text), "triangles drawn");
    if (facts->level != HUD_FULL)
        return;
    put_time(&page, INK_BRIGHT, summary->p50, "p50");
    put_time(&page, INK_BRIGHT, summary->p99, "p99");
    (void)snprintf(text, sizeof text, "%dx%d", facts->size.width, facts->size.height);
    put_figure(&page, INK_BRIGHT, 0, text, options_shade_name(facts->shade));
    put_figure(&page, INK_BRIGHT, 0, "F1", "keys");
}

static hi_rect plate_of(const font *face, int32_t half_lines)
{
    const int32_t cell = font_advance(face), line = font_line_height(face);
    return (hi_rect){cell, cell, (COLUMNS + 3) * cell, half_lines * line / 2 + line / 4};
}

/* The inspector needs the middle of the frame for its figure, and five lines below for captions. */
static bool has_room_for_details(const font *face, const hi_target *target, bool inspecting)
{
    const hi_rect plate = plate_of(face, FULL_HALF_LINES);
    const int32_t bottom = plate.y + plate.height;
    if (!inspecting)
        return bottom <= target->height;
    return bottom + 5 * font_line_height(face) <= target->height &&
           plate.x + plate.width <= target->width * 3 / 10;
}

bool hud_prepare(hud *display, const hi_target *target, hi_error *error)
{
    const double least = display->density * font_size_for(1, 1);
    const int32_t size =
        (int32_t)fmax(font_size_for(target->width, target->height), 2 * floor(least / 2 + 0.5));
    if (font_keep(&display->body, size) && font_keep(&display->headline, 2 * size))
        return true;
    error_no_memory(error);
    return false;
}

void hud_draw(hud *display, const hi_target *target, const hud_facts *facts)
{
    if (facts->level == HUD_OFF)
        return;
    if (clock_seconds() - display->summarised_at > 0.25 || display->summary.mean == 0) {
        display->summary = meter_summarise(&display->history);
        display->summarised_at = clock_seconds();
    }
    if (facts->in_panels) {
        draw_strip(display, target, facts);
        return;
    }
    const font *face = display->body;
    const bool full = facts->level == HUD_FULL;
    const bool detailed = full && has_room_for_details(face, target, facts->inspecting);
    const int32_t brief_half_lines = full ? ABRIDGED_HALF_LINES : COMPACT_HALF_LINES;
    const bool is_animated = facts->animation.choices > 0;
    const hi_rect plate =
        plate_of(face, (detailed ? FULL_HALF_LINES : brief_half_lines) + 2 * is_animated);
    const int32_t cell = font_advance(face), line = font_line_height(face);
    paint_panel(target, plate, cell);
    sheet page = {target, face, plate.x + cell * 3 / 2, plate.y + line / 2, cell, line};
    draw_headline(&page, display, facts);
    if (detailed)
        draw_details(&page, display, &facts->stats);
    else
        draw_triangle_count(&page, &facts->stats);
    if (is_animated)
        draw_animation(&page, &facts->animation.playing);
    if (full) {
        draw_rule(&page);
        draw_camera(&page, facts);
    }
}

void hud_restart(hud *display)
{
    display->history.count = 0;
    display->summary = (meter_summary){0};
}

void hud_free(hud *display)
{
    font_destroy(display->body);
    font_destroy(display->headline);
    display->body = display->headline = NULL;
}
