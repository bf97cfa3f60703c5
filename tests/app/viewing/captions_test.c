#include "app/inspector/inspector.h"
#include "app/inspector/story.h"
#include "app/inspector/tags.h"
#include "app/inspector/vantage.h"
#include "app/viewing/cases.h"
#include "view/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The first four have room for everything. The third is a dense screen. */
static const struct {
    int32_t width, height, line;
} screens[] = {{640, 360, 12}, {1920, 1080, 20}, {1280, 720, 24}, {3840, 2160, 40}, {720, 1280, 12},
               {640, 360, 24}, {320, 200, 12},   {2000, 90, 12},  {7, 5, 12}};
enum { SCREEN_COUNT = sizeof screens / sizeof *screens, ROOMY_SCREENS = 4, TRIALS = 120 };

static hi_view random_view(random_state *random, int32_t trial)
{
    static const hi_lens lenses[] = {HI_LENS_ANGLE, HI_LENS_FRUSTUM, HI_LENS_BOX};
    const hi_vec3 shape = random_vec3(random, 1);
    const double size = trial % 5 == 0 ? 1.234e-5 : trial % 5 == 1 ? 4321 : 1;
    return built((hi_view_desc){.eye = random_vec3(random, 12 * size),
                                .look = random_vec3(random, 1),
                                .lens = lenses[trial % 3],
                                .fov = 65 + 45 * shape.x,
                                .aspect = 16.0 / 9,
                                .window = {(shape.x - 2) * size, (shape.x + 2) * size,
                                           (shape.y - 1) * size, (shape.y + 1) * size},
                                .near = 2 * size,
                                .far = (12 + 8 * shape.z) * size});
}

static void compose(figure *drawing, const hi_view *view, hi_view_desc pose, double position)
{
    pose.far = 50 * hi_vec3_length(hi_vec3_sub(pose.at, pose.eye));
    pose.near = pose.far / 1e4;
    gallery room = gallery_for(view, pose.up);
    gallery_face(&room, pose.eye, position);
    const exhibit shown = exhibit_at(&room, position);
    guides_compose(drawing, &room, &shown);
    drawing->view = built(pose).matrix;
}

static bool share_a_pixel(hi_rect a, hi_rect b)
{
    return fmax(a.x, b.x) < fmin(a.x + a.width, b.x + b.width) &&
           fmax(a.y, b.y) < fmin(a.y + a.height, b.y + b.height);
}

/* Returns how many tags were left out. */
static size_t assert_apart(const figure *drawing, const layout *page)
{
    placed_tag places[FIGURE_MAX_TAGS];
    hi_rect all[PANEL_COUNT + FIGURE_MAX_TAGS];
    size_t missing = 0;
    tags_place(drawing, page, places);
    memcpy(all, page->panels, sizeof page->panels);
    for (size_t i = 0; i < drawing->tag_count; i++) {
        all[PANEL_COUNT + i] = places[i].plate;
        missing += places[i].plate.width == 0;
    }
    for (size_t i = 0; i < PANEL_COUNT + drawing->tag_count; i++) {
        const hi_rect r = all[i];
        bool is_sound =
            r.x >= 0 && r.y >= 0 && r.x + r.width <= page->width && r.y + r.height <= page->height;
        for (size_t j = 0; j < i; j++) {
            is_sound = is_sound && !share_a_pixel(r, all[j]);
        }
        ck_assert_msg(is_sound, "plate %zu at %d, %d", i, r.x, r.y);
    }
    return missing;
}

START_TEST(labels_and_panels_stay_apart_and_in_the_frame)
{
    random_state random = {15 + (uint64_t)_i};
    const layout page = layout_for(screens[_i].width, screens[_i].height, screens[_i].line);
    static figure drawing;
    for (int32_t trial = 0; trial < TRIALS; trial++) {
        const hi_view view = random_view(&random, trial);
        const hi_vec3 up = trial % 4 == 0 ? (hi_vec3){0, 0, 1} : (hi_vec3){0, 1, 0};
        const double position = trial % 13 / 2.0;
        hi_view_desc pose = vantage_for(&view, up, page.width, page.height);
        pose.aspect = (double)page.width / page.height;
        compose(&drawing, &view, pose, position);
        ck_assert(drawing.line_count < FIGURE_MAX_LINES && drawing.tag_count < FIGURE_MAX_TAGS);
        const size_t missing = assert_apart(&drawing, &page);
        ck_assert_msg(missing == 0 || _i >= ROOMY_SCREENS, "trial %d loses a label", trial);

        const double distance = hi_vec3_length(hi_vec3_sub(pose.at, pose.eye));
        pose.eye = hi_vec3_add(pose.at,
                               random_vec3(&random, trial % 2 == 0 ? distance / 2 : 9 * distance));
        compose(&drawing, &view, pose, position);
        assert_apart(&drawing, &page);
    }
    for (panel which = PANEL_HUD; which < PANEL_PRODUCT && _i < ROOMY_SCREENS; which++) {
        ck_assert_msg(page.panels[which].width > 0, "panel %d has no room", which);
    }
}
END_TEST

START_TEST(every_story_fits_its_panel)
{
    random_state random = {3};
    for (int32_t trial = 0; trial < 3000; trial++) {
        const hi_view view = random_view(&random, trial);
        const int32_t columns = 34 + trial % 32;
        char text[STORY_SIZE];
        story_tell(&view, (inspector_stage)(trial % 7), columns, text);
        int32_t rows = 1, length = 0, longest = 0;
        for (const char *c = text; *c != '\0'; c++) {
            rows += *c == '\n';
            length = *c == '\n' ? 0 : length + 1;
            longest = length > longest ? length : longest;
        }
        ck_assert_msg(rows <= story_rows(columns) && longest <= columns, "%d: %s", columns, text);
    }
}
END_TEST

static const struct {
    hi_view_desc camera;
    inspector_stage stage;
    const char *words;
} stories[] = {
    {{.eye = {3, 0, -5}}, INSPECTOR_WORLD, "(3, 0, -5)"},
    {{.eye = {3, 0, -5}}, INSPECTOR_TRANSLATE, "(-3, 0, 5)"},
    {{.look = {1, 0, 0}}, INSPECTOR_TRANSLATE, "Nothing to move"},
    {{.look = {1, 0, -1}}, INSPECTOR_ROTATE, "turns 45 degrees"},
    {{.eye = {0, 0, 4}}, INSPECTOR_ROTATE, "Nothing to turn"},
    {{.eye = {3, 2, 5}}, INSPECTOR_SHEAR, "Nothing to shear"},
    {{.eye = {3, 2, 5}, .lens = HI_LENS_FRUSTUM, .window = {0, 2, -1, 1}},
     INSPECTOR_SHEAR,
     "shear of 45 degrees"},
    {{.eye = {3, 2, 5}, .lens = HI_LENS_ORTHO, .height = 2}, INSPECTOR_SHEAR, "only slides"},
    {{.eye = {3, 2, 5}, .fov = 90, .aspect = 2}, INSPECTOR_SCALE, "0.125, 0.25, 0.25"},
    {{.eye = {3, 2, 5}, .lens = HI_LENS_ORTHO, .height = 2},
     INSPECTOR_UNHINGE,
     "Nothing to unhinge"},
};

START_TEST(the_story_gives_this_cameras_numbers)
{
    hi_view_desc camera = stories[_i].camera;
    camera.near = 1;
    camera.far = 4;
    const hi_view view = built(camera);
    char text[STORY_SIZE];
    story_tell(&view, stories[_i].stage, STORY_SIZE, text);
    ck_assert_msg(strstr(text, stories[_i].words) != NULL, "%s", text);
}
END_TEST

enum { WIDTH = 640, HEIGHT = 360 };

/* The text alone, for a scene that was drawn at that share of the size. The caller frees it. */
static uint32_t *captions_after(int32_t divisor)
{
    const hi_view view = built((hi_view_desc){.eye = {3, 2, 5}, .near = 1, .far = 9});
    uint32_t *pixels = calloc((size_t)WIDTH * HEIGHT, sizeof *pixels);
    const hi_frame_desc frame = {
        .target = {.pixels = pixels, .width = WIDTH / divisor, .height = HEIGHT / divisor}};
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    hi_scene *scene = hi_scene_create(NULL);
    font *face = font_create(12);
    const hi_view_desc observer = vantage_for(&view, frame.up, WIDTH, HEIGHT);
    inspector kept = {0};
    ck_assert(inspector_draw_scene(&kept, renderer,
                                   &(inspection){scene, &frame, &view, &observer, 2}, NULL));
    memset(pixels, 0, (size_t)WIDTH * HEIGHT * sizeof *pixels);
    inspector_annotate(&kept, &(hi_target){.pixels = pixels, .width = WIDTH, .height = HEIGHT},
                       face);
    inspector_free(&kept);
    font_destroy(face);
    hi_scene_destroy(scene);
    hi_renderer_destroy(renderer);
    return pixels;
}

START_TEST(the_captions_are_the_same_at_any_render_scale)
{
    uint32_t *full = captions_after(1), *reduced = captions_after(4);
    size_t inked = 0, different = 0;
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++) {
        inked += full[i] != 0;
        different += full[i] != reduced[i];
    }
    free(full);
    free(reduced);
    ck_assert_uint_gt(inked, WIDTH * HEIGHT / 8);
    ck_assert_uint_eq(different, 0);
}
END_TEST

TCase *captions_case(void)
{
    TCase *tests = tcase_create("captions");
    tcase_add_loop_test(tests, labels_and_panels_stay_apart_and_in_the_frame, 0, SCREEN_COUNT);
    tcase_add_test(tests, every_story_fits_its_panel);
    tcase_add_loop_test(tests, the_story_gives_this_cameras_numbers, 0,
                        sizeof stories / sizeof *stories);
    tcase_add_test(tests, the_captions_are_the_same_at_any_render_scale);
    return tests;
}
