#include "app/inspector/inspector.h"
#include "app/inspector/stroke.h"
#include "app/inspector/vantage.h"
#include "app/viewing/cases.h"
#include "view/support.h"

#include <stdlib.h>

enum { WIDTH = 400, HEIGHT = 226, PIXELS = WIDTH * HEIGHT };

static hi_view_desc camera = {
    .look = {0, 0, -1}, .aspect = (double)WIDTH / HEIGHT, .near = 1, .far = 3};

static hi_scene *with_triangle(hi_scene *scene, const double positions[9])
{
    const hi_part_desc part = {.index_count = 3};
    const hi_mesh_desc mesh = {
        .vertex_count = 3, .positions = positions, .parts = &part, .part_count = 1};
    const hi_node_desc node = {.mesh = hi_scene_add_mesh(scene, &mesh, NULL)};
    ck_assert_ptr_nonnull(hi_scene_add_node(scene, &node, NULL));
    return scene;
}

static hi_scene *scene_with_triangle(double z)
{
    return with_triangle(hi_scene_create(NULL),
                         (const double[]){-0.5, -0.5, z, 0.5, -0.5, z, 0, 0.5, z});
}

/* Consumes the scene. The caller frees the pixels. */
static uint32_t *inspect(hi_scene *scene, double stage, int32_t width, int32_t height)
{
    const hi_view view = built(camera);
    uint32_t *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    const hi_frame_desc frame = {.target = {.pixels = pixels, .width = width, .height = height},
                                 .cull = HI_CULL_NONE};
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    const hi_view_desc observer = vantage_for(&view, frame.up, width, height);
    const inspection what = {scene, &frame, &view, &observer, stage};
    inspector kept = {0};
    hi_error error;
    ck_assert_msg(inspector_draw(&kept, renderer, &what, &error), "%s", error.message);
    inspector_free(&kept);
    hi_renderer_destroy(renderer);
    hi_scene_destroy(scene);
    return pixels;
}

/* By how much two scenes differ in green below the inset, in whole pixels. Consumes them. */
static double difference(hi_scene *one, hi_scene *other, double stage)
{
    uint32_t *with = inspect(one, stage, WIDTH, HEIGHT);
    uint32_t *without = inspect(other, stage, WIDTH, HEIGHT);
    double sum = 0;
    for (size_t i = PIXELS / 3; i < PIXELS; i++) {
        sum += abs((int)(with[i] >> 8 & 255) - (int)(without[i] >> 8 & 255));
    }
    free(with);
    free(without);
    return sum / 255;
}

static double triangle_pixels(double z, double stage)
{
    return difference(scene_with_triangle(z), hi_scene_create(NULL), stage);
}

START_TEST(a_triangle_in_the_volume_shows_at_every_stage)
{
    ck_assert_double_gt(triangle_pixels(-2, _i / 2.0), 10);
}
END_TEST

START_TEST(what_lies_behind_the_eye_never_comes_back)
{
    ck_assert_double_gt(triangle_pixels(0.5, INSPECTOR_SCALE), 2);
    static const double stages[] = {4.3, 4.5, 4.9, INSPECTOR_UNHINGE, INSPECTOR_PROJECT};
    for (size_t i = 0; i < sizeof stages / sizeof *stages; i++) {
        ck_assert_double_eq(triangle_pixels(0.5, stages[i]) + triangle_pixels(-9, stages[i]) +
                                triangle_pixels(9, stages[i]),
                            0);
    }
}
END_TEST

START_TEST(the_outside_fades_before_unhinging)
{
    const double whole = triangle_pixels(0.5, INSPECTOR_SCALE);
    ck_assert_double_eq_tol(triangle_pixels(0.5, 4.01), whole, whole / 10);
    ck_assert_double_eq_tol(triangle_pixels(0.5, 4.15), whole / 2, whole / 10);
    ck_assert_double_eq(stage_progress(4.29, INSPECTOR_UNHINGE), 0);
}
END_TEST

START_TEST(the_volume_shows_through_a_wall_outside_it)
{
    const double wall[] = {4, -50, -50, 4, -50, 50, 4, 50, 0};
    const double behind_wall = difference(with_triangle(scene_with_triangle(-2), wall),
                                          with_triangle(hi_scene_create(NULL), wall), 0);
    const double in_the_open = triangle_pixels(-2, 0);
    ck_assert(behind_wall > in_the_open / 3 && behind_wall < in_the_open * 2 / 3);
}
END_TEST

START_TEST(on_the_film_near_hides_far_and_its_outline)
{
    const double screen[] = {-90, -90, -2, 90, -90, -2, 0, 90, -2};
    const double clipped[] = {-9, -0.4, -2.2, 0.5, -0.6, -2.2, 0.3, 0.2, -2.2};
    ck_assert_double_lt(
        difference(with_triangle(with_triangle(hi_scene_create(NULL), clipped), screen),
                   with_triangle(hi_scene_create(NULL), screen), INSPECTOR_PROJECT),
        1);
}
END_TEST

START_TEST(the_film_shows_a_world_of_any_size)
{
    const double unit = _i == 0 ? 1e-3 : 1e3;
    const double corners[] = {-unit / 2, -unit / 2, -2 * unit, unit / 2, -unit / 2,
                              -2 * unit, 0,         unit / 2,  -2 * unit};
    const double usual = triangle_pixels(-2, INSPECTOR_PROJECT);
    camera.near *= unit;
    camera.far *= unit;
    const double scaled = difference(with_triangle(hi_scene_create(NULL), corners),
                                     hi_scene_create(NULL), INSPECTOR_PROJECT);
    camera.near /= unit;
    camera.far /= unit;
    ck_assert_double_eq_tol(scaled, usual, usual / 20);
}
END_TEST

/* The ink in each column is the line's width over the cosine of its slope, wherever it crosses the
 * pixels, and less where the line is hidden. */
START_TEST(a_stroke_is_smooth)
{
    enum { SIDE = 40 };
    static uint32_t pixels[SIDE * SIDE];
    static int32_t depth[SIDE * SIDE];
    for (size_t i = 0; i < SIDE * SIDE; i++) {
        pixels[i] = 0;
        depth[i] = i % SIDE < SIDE / 2 ? 0 : 1 << 30;
    }
    const hi_target target = {.pixels = pixels, .width = SIDE, .height = SIDE, .depth = depth};
    const hi_mat4 view = hi_mat4_identity();
    stroke_draw(
        &target, &view,
        &(stroke){.from = {-3, -0.9, 0.5}, .to = {3, 0.9, 0.5}, .ink = 0xFFFFFFFFU, .weight = 1},
        2.5);
    for (size_t x = 2; x < SIDE - 2; x++) {
        double ink = 0;
        for (size_t y = 0; y < SIDE; y++) {
            ink += (pixels[y * SIDE + x] & 255) / 255.0;
        }
        const double visible = 2.5 * hi_vec3_length((hi_vec3){1, 0.3, 0});
        ck_assert_double_eq_tol(ink, x <= SIDE / 2 ? visible : visible / 3, 0.1);
    }
}
END_TEST

START_TEST(every_pixel_is_filled_at_any_size)
{
    static const int32_t sizes[][2] = {{1, 1}, {5, 4}, {3, 200}, {640, 360}};
    uint32_t *pixels = inspect(scene_with_triangle(-2), 3.5, sizes[_i][0], sizes[_i][1]);
    uint32_t common_bits = UINT32_MAX;
    for (int32_t i = 0; i < sizes[_i][0] * sizes[_i][1]; i++) {
        common_bits &= pixels[i];
    }
    free(pixels);
    ck_assert_uint_eq(common_bits >> 24, 0xFF);
}
END_TEST

TCase *inspector_case(void)
{
    TCase *tests = tcase_create("inspector");
    tcase_add_loop_test(tests, a_triangle_in_the_volume_shows_at_every_stage, 0,
                        2 * INSPECTOR_LAST_STAGE + 1);
    tcase_add_test(tests, what_lies_behind_the_eye_never_comes_back);
    tcase_add_loop_test(tests, every_pixel_is_filled_at_any_size, 0, 4);
    tcase_add_test(tests, the_outside_fades_before_unhinging);
    tcase_add_test(tests, the_volume_shows_through_a_wall_outside_it);
    tcase_add_test(tests, on_the_film_near_hides_far_and_its_outline);
    tcase_add_loop_test(tests, the_film_shows_a_world_of_any_size, 0, 2);
    tcase_add_test(tests, a_stroke_is_smooth);
    return tests;
}
