/* The probe on whole scenes: its findings, its words and its panel. */
#include "app/cli/parse.h"
#include "app/hud/canvas.h"
#include "app/probe/cases.h"
#include "app/probe/panel.h"
#include "app/probe/steps.h"
#include "platform/aligned.h"

#include <hither/ray.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static options parsed;
static director set;
static shot take;
static hi_target canvas;
static hi_renderer *renderer;
static font *face;

static void shoot(const char *line)
{
    static char words[256], *argv[32];
    int argc = 0;
    snprintf(words, sizeof words, "render -o unused.png %s", line);
    for (char *word = strtok(words, " "); word != NULL; word = strtok(NULL, " "))
        argv[argc++] = word;
    hi_error error = {0};
    renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    face = font_create(12);
    ck_assert_msg(options_parse_as(COMMAND_RENDER, argc, argv, &parsed, &error) &&
                      director_open(&set, &parsed, parsed.scenes[0], NULL, &error) &&
                      canvas_resize(&canvas, parsed.sizes[0], &error) &&
                      director_shoot(&set, director_still_time(&set), canvas, &take, &error) &&
                      director_draw(&set, renderer, &take, &error),
                  "%s", error.message);
}

static void strike(void)
{
    director_close(&set);
    hi_renderer_destroy(renderer);
    font_destroy(face);
    memory_release(canvas.pixels);
    canvas = (hi_target){0};
    renderer = NULL;
    face = NULL;
}

static probe_scene present_scene(void)
{
    return (probe_scene){.set = &set, .renderer = renderer, .take = &take, .face = face};
}

static findings findings_at(int32_t x, int32_t y)
{
    const probe_scene present = present_scene();
    findings found;
    ck_assert(findings_gather(&found, &present, (pixel_place){x, y}, NULL));
    return found;
}

static void assert_report_has(int32_t x, int32_t y, const char *part)
{
    const probe_scene present = present_scene();
    char *text = NULL, start[32];
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ck_assert(director_draw(&set, renderer, &take, NULL));
    ck_assert(probe_show(&(probe){.pixel = {x, y}}, &present, stream, NULL));
    ck_assert_int_eq(fclose(stream), 0);
    snprintf(start, sizeof start, "probe %d,%d ", x, y);
    ck_assert_msg(strstr(text, start) == text && strstr(text, part) != NULL, "no '%s' in %.1500s",
                  part, text);
    free(text);
}

static void assert_terms_add_up(const traced_light *light)
{
    double left = light->together.g;
    for (light_term term = 0; term < LIGHT_TERMS; term++)
        left -= light->terms[term].g;
    ck_assert_double_le(fabs(left), 0.012 + 0.02 * light->together.g);
}

static void assert_panel_fits(const findings *found)
{
    sheet report;
    steps_write(&report, found);
    for (const sheet_line *line = report.lines; line < report.lines + report.count; line++)
        ck_assert_msg(strlen(line->label) + strlen(line->values) + (line->values[0] != '\0') +
                              (line->kind == LINE_ROW ? SHEET_INDENT : 0) <=
                          SHEET_COLUMNS,
                      "'%s' runs into '%s'", line->label, line->values);
    for (int32_t x = 0; x < 640; x += 29) {
        const hi_rect plate = panel_lay_out(&report, &(hi_target){.width = 640, .height = 360},
                                            face, (pixel_place){x, 100}, true)
                                  .plate;
        ck_assert(plate.x >= 0 && plate.x + plate.width <= 640 && plate.y + plate.height <= 360);
        ck_assert(x < plate.x - 12 || x > plate.x + plate.width + 12);
    }
}

static const char *const demos[] = {
    "hall --bounce on --sharp-shadows on",
    "hall --shade phong --filter anisotropic",
    "knot",
    "orrery --shade flat",
};

START_TEST(a_demo_pixel_is_the_frames_own)
{
    char line[128];
    snprintf(line, sizeof line, "%s --size 200x120 --aa off --bloom off", demos[_i]);
    shoot(line);
    int32_t followed = 0;
    for (int32_t i = 0; i < 8; i++) {
        const findings found = findings_at(40 + i * 53 % 120, 118 - i * 11);
        const pixel_trace *trace = &found.trace;
        ck_assert_uint_eq(trace->color, found.color);
        assert_panel_fits(&found);
        if (trace->subject != SUBJECT_TRIANGLE || trace->layers > 0)
            continue;
        hi_hit hit;
        hi_scene_pick(world_scene(set.world), &found.frame, found.pixel.x + 0.5,
                      found.pixel.y + 0.5, &hit, NULL);
        followed += hit.triangle == trace->primitive &&
                    fabs(hit.distance / trace->journey.distance - 1) < 0.002;
        ck_assert_uint_eq(trace->light.fogged | ARGB_OPAQUE, found.color);
        assert_terms_add_up(&trace->light);
    }
    ck_assert_int_ge(followed, 2);
}
END_TEST

START_TEST(sky_ground_and_grid_say_so)
{
    char folder[] = "/tmp/hither-probe-XXXXXX", name[64], line[192];
    ck_assert_ptr_nonnull(mkdtemp(folder));
    snprintf(name, sizeof name, "%s/roof.obj", folder);
    FILE *file = fopen(name, "w");
    fputs("v -1 0 1\nv 1 0 1\nv 0 0.5 -1\nf 1 2 3\n", file);
    ck_assert_int_eq(fclose(file), 0);
    snprintf(line, sizeof line, "%s --size 101x101 --eye 0,1,6 --at 0,0,0 --ground on --grid %s",
             name, _i == 0 ? "off" : "on");
    shoot(line);
    ck_assert(unlink(name) == 0 && rmdir(folder) == 0);
    assert_report_has(10, 0, "the sky");
    assert_report_has(50, 48, "triangle 0, node");
    assert_report_has(50, _i == 0 ? 95 : 62, _i == 0 ? "the ground\n" : "a line of the grid");
    if (_i == 0)
        assert_report_has(50, 53, "the ground's shadow");
}
END_TEST

START_TEST(panels_say_what_cannot_be_done)
{
    shoot(_i == 0 ? "projections --size 320x180" : "projections --size 1x1");
    assert_report_has(0, 0, "draws panels of its own");
}
END_TEST

START_TEST(a_tap_is_one_pixel_at_any_frame_rate)
{
    const double seconds = _i == 0 ? 0.001 : 0.1;
    probe_glide glide = {0};
    int32_t moved = 0;
    for (int32_t i = 0; i * seconds < 0.25; i++)
        moved += probe_glide_steps(&glide, -1, seconds);
    ck_assert_int_eq(moved + probe_glide_steps(&glide, 0, seconds), -1);
    for (int32_t i = 0; i * seconds < 1.35; i++)
        moved += probe_glide_steps(&glide, 1, seconds);
    /* A second of gliding, from 12 pixels a second to 172. */
    ck_assert_double_eq_tol(moved, 92, 10);
}
END_TEST

TCase *report_cases(void)
{
    TCase *cases = tcase_create("report");
    tcase_add_checked_fixture(cases, NULL, strike);
    tcase_set_timeout(cases, 200);
    tcase_add_loop_test(cases, a_demo_pixel_is_the_frames_own, 0, sizeof demos / sizeof *demos);
    tcase_add_loop_test(cases, sky_ground_and_grid_say_so, 0, 2);
    tcase_add_loop_test(cases, panels_say_what_cannot_be_done, 0, 2);
    tcase_add_loop_test(cases, a_tap_is_one_pixel_at_any_frame_rate, 0, 2);
    return cases;
}
