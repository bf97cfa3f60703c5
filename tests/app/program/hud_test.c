#include "app/camera/director.h"
#include "app/hud/canvas.h"
#include "app/hud/glyph.h"
#include "app/hud/hud.h"
#include "app/hud/labels.h"
#include "app/program/cases.h"
#include "platform/aligned.h"

#include <stdlib.h>
#include <string.h>

START_TEST(every_character_has_a_shape_of_its_own)
{
    static uint8_t shapes[128][20 * 10];
    const glyph_cell cell = glyph_cell_for(_i == 0 ? 12 : 20);
    memset(shapes, 0, sizeof shapes);
    for (int32_t code = ' '; code < 128; code++) {
        glyph_rasterise((char)code, cell, shapes[code]);
        for (int32_t earlier = ' '; earlier < code; earlier++)
            ck_assert_msg(memcmp(shapes[code], shapes[earlier], sizeof *shapes) != 0,
                          "characters %d and %d look the same", earlier, code);
    }
}
END_TEST

START_TEST(percentiles_cover_the_latest_frames)
{
    static meter history;
    const hi_stats stats = {.stage_ms = {[HI_STAGE_SHADE] = 0.5}};
    for (int32_t ms = 1; ms <= 300; ms++)
        meter_add(&history, &stats, ms, 0.25, 250);
    const meter_summary summary = meter_summarise(&history);
    ck_assert_double_eq_tol(summary.mean, 180.5, 1e-9);
    ck_assert_double_eq(summary.p50, 180);
    ck_assert_double_eq(summary.p99, 298);
    ck_assert_double_eq(summary.recent.work_ms, 299.5);
    ck_assert_double_eq(summary.recent.part_ms[PART_PROGRAM], 298.75);
}
END_TEST

static const frame_size sizes[] = {{1, 1}, {13, 9}, {101, 77}, {640, 360}};

START_TEST(the_hud_stays_inside_its_target)
{
    enum { BORDER = 8 };
    const frame_size size = sizes[_i];
    const int32_t stride = size.width + 2 * BORDER, rows = size.height + 2 * BORDER;
    uint32_t *memory = calloc((size_t)stride * (size_t)rows, sizeof *memory);
    const hi_target target = {.pixels = memory + BORDER * stride + BORDER,
                              .pitch = 4 * (size_t)stride,
                              .width = size.width,
                              .height = size.height};
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    const hud_facts facts = {.level = HUD_FULL,
                             .stats = {.scene = UINT64_MAX, .drawn = 1},
                             .size = size,
                             .renderer = renderer,
                             .camera = &(camera){.eye = {0, 0, 1}, .fov = 60},
                             .mode = "fly"};
    static hud display;
    for (int32_t frame = 0; frame < 300; frame++)
        meter_add(&display.history, &facts.stats, frame * frame, 1, 1);
    ck_assert(hud_prepare(&display, &target, NULL));
    hud_draw(&display, &target, &facts);
    text_label(&target, display.body, -9, -7, INK_BRIGHT, "over\nthe edge \xC3\xA9");
    int32_t inside = 0, outside = 0;
    for (int32_t i = 0; i < stride * rows; i++) {
        const int32_t x = i % stride - BORDER, y = i / stride - BORDER;
        *(x >= 0 && x < size.width && y >= 0 && y < size.height ? &inside : &outside) +=
            memory[i] != 0;
    }
    ck_assert_int_gt(inside, 0);
    ck_assert_int_eq(outside, 0);
    hud_free(&display);
    hi_renderer_destroy(renderer);
    free(memory);
}
END_TEST

START_TEST(half_covered_pixels_get_their_full_colour_back)
{
    uint32_t pixels[] = {0x80804000U, 0, 0xFF123456U};
    canvas_unpremultiply(&(hi_target){.pixels = pixels, .width = 3, .height = 1});
    ck_assert_uint_eq(pixels[0], 0x80FF8000U);
    ck_assert_uint_eq(pixels[1], 0);
    ck_assert_uint_eq(pixels[2], 0xFF123456U);
}
END_TEST

START_TEST(labels_on_one_spot_spread_out_inside_their_area)
{
    enum { WIDTH = 100, HEIGHT = 60 };
    const hi_rect wanted = {_i == 0 ? 40 : -5, _i == 0 ? 25 : 55, 20, 10};
    label_layout layout = {.area = {0, 0, WIDTH, HEIGHT}};
    bool covered[HEIGHT][WIDTH] = {0};
    for (int32_t label = 0; label < 5; label++) {
        const hi_rect r = labels_place(&layout, wanted);
        ck_assert(r.x >= 0 && r.y >= 0 && r.x + r.width <= WIDTH && r.y + r.height <= HEIGHT);
        for (int32_t i = 0; i < r.width * r.height; i++) {
            bool *pixel = &covered[r.y + i / r.width][r.x + i % r.width];
            ck_assert(!*pixel);
            *pixel = true;
        }
    }
    ck_assert_int_eq(layout.taken[0].y, _i == 0 ? 25 : 50);
}
END_TEST

static const struct {
    frame_size size;
    bool inspecting, detailed;
} layouts[] = {
    {{640, 360}, false, true},  {{640, 360}, true, false},  {{1280, 720}, true, true},
    {{1280, 330}, true, false}, {{320, 200}, false, false},
};

START_TEST(the_full_hud_is_abridged_where_it_has_no_room)
{
    hi_target target = {0};
    ck_assert(canvas_resize(&target, layouts[_i].size, NULL));
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    hud display = {0};
    ck_assert(hud_prepare(&display, &target, NULL));
    hud_draw(&display, &target,
             &(hud_facts){.level = HUD_FULL,
                          .renderer = renderer,
                          .camera = &(camera){.eye = {0, 0, 1}, .fov = 60},
                          .mode = "fly",
                          .inspecting = layouts[_i].inspecting});
    ck_assert_uint_ne(paint_row(&target, 80)[100], 0);
    ck_assert_int_eq(paint_row(&target, 180)[100] != 0, layouts[_i].detailed);
    hud_free(&display);
    hi_renderer_destroy(renderer);
    memory_release(target.pixels);
}
END_TEST

START_TEST(over_panels_the_hud_keeps_to_a_strip_that_they_leave_free)
{
    const options parsed = parsed_from("--hud full");
    director set;
    shot take;
    hi_target target = {0};
    hud display = {0};
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    ck_assert(canvas_resize(&target, (frame_size){640, 360}, NULL) &&
              hud_prepare(&display, &target, NULL));
    ck_assert(director_open(&set, &parsed, _i == 0 ? "projections" : "clipping", NULL, NULL));
    ck_assert(director_shoot(&set, 0, target, &take, NULL) &&
              director_draw(&set, renderer, &take, NULL));
    static uint32_t before[640 * 360];
    memcpy(before, target.pixels, sizeof before);
    hud_draw(&display, &target, &(hud_facts){.level = HUD_FULL, .in_panels = take.in_panels});
    int32_t changed = 0, covered = 0;
    for (int32_t i = 0; i < 640 * 360; i++) {
        const bool differs = paint_row(&target, i / 640)[i % 640] != before[i];
        changed += differs;
        covered += differs && (before[i] != before[0] || i / 640 >= 30);
    }
    ck_assert(changed > 0 && covered == 0);
    director_close(&set);
    hud_free(&display);
    hi_renderer_destroy(renderer);
    memory_release(target.pixels);
}
END_TEST

START_TEST(a_restart_forgets_the_frames_and_their_summary)
{
    static hud display;
    meter_add(&display.history, &(hi_stats){0}, 90, 0, 90);
    display.summary = meter_summarise(&display.history);
    hud_restart(&display);
    ck_assert_double_eq(display.summary.p99, 0);
    meter_add(&display.history, &(hi_stats){0}, 4, 0, 4);
    ck_assert_double_eq(meter_summarise(&display.history).p99, 4);
}
END_TEST

START_TEST(text_keeps_a_legible_size_on_a_dense_screen)
{
    hud display = {.density = 2};
    ck_assert(hud_prepare(&display, &(hi_target){.width = 1280, .height = 720}, NULL));
    ck_assert_int_eq(font_line_height(display.body), 2 * font_size_for(640, 360));
    hud_free(&display);
}
END_TEST

static const struct {
    double length;
    const char *text;
} lengths[] = {
    {0.02991, "0.0299"}, {-0.02991, "-0.03"}, {0.00123, "0.0012"}, {3.1e-5, "3e-05"},
    {999.7, "1000"},     {8590.64, "8591"},   {-1234.4, "-1234"},  {1.23e7, "1e+07"},
};

START_TEST(lengths_fit_their_column)
{
    char text[HUD_LENGTH_SIZE];
    ck_assert_str_eq(hud_format_length(lengths[_i].length, text), lengths[_i].text);
}
END_TEST

TCase *hud_cases(void)
{
    TCase *cases = tcase_create("hud");
    tcase_add_loop_test(cases, every_character_has_a_shape_of_its_own, 0, 2);
    tcase_add_test(cases, percentiles_cover_the_latest_frames);
    tcase_add_loop_test(cases, the_hud_stays_inside_its_target, 0, sizeof sizes / sizeof *sizes);
    tcase_add_test(cases, half_covered_pixels_get_their_full_colour_back);
    tcase_add_loop_test(cases, labels_on_one_spot_spread_out_inside_their_area, 0, 2);
    tcase_add_loop_test(cases, the_full_hud_is_abridged_where_it_has_no_room, 0,
                        sizeof layouts / sizeof *layouts);
    tcase_add_loop_test(cases, over_panels_the_hud_keeps_to_a_strip_that_they_leave_free, 0, 2);
    tcase_add_test(cases, a_restart_forgets_the_frames_and_their_summary);
    tcase_add_test(cases, text_keeps_a_legible_size_on_a_dense_screen);
    tcase_add_loop_test(cases, lengths_fit_their_column, 0, sizeof lengths / sizeof *lengths);
    return cases;
}
