#include "app/inspector/inspector.h"
#include "app/viewing/cases.h"
#include "view/support.h"

#include <stdlib.h>

enum { WIDTH = 240, HEIGHT = 136, PIXELS = WIDTH * HEIGHT };

static const hi_view_desc camera = {
    .look = {0, 0, -1}, .aspect = (double)WIDTH / HEIGHT, .near = 1, .far = 3};

static hi_scene *scene_with_triangle(double z)
{
    const double positions[] = {-0.5, -0.5, z, 0.5, -0.5, z, 0, 0.5, z};
    const hi_part_desc part = {.index_count = 3};
    const hi_mesh_desc mesh = {
        .vertex_count = 3, .positions = positions, .parts = &part, .part_count = 1};
    hi_scene *scene = hi_scene_create(NULL);
    const hi_node_desc node = {.mesh = hi_scene_add_mesh(scene, &mesh, NULL)};
    ck_assert_ptr_nonnull(hi_scene_add_node(scene, &node, NULL));
    return scene;
}

/* Consumes the scene. The caller frees the pixels. */
static uint32_t *inspect(hi_scene *scene, double stage, int32_t width, int32_t height)
{
    const hi_view view = built(camera);
    uint32_t *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    const hi_frame_desc frame = {.target = {.pixels = pixels, .width = width, .height = height},
                                 .cull = HI_CULL_NONE};
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    const inspection what = {.scene = scene, .frame = &frame, .studied = &view, .stage = stage};
    inspector kept = {0};
    hi_error error;
    ck_assert_msg(inspector_draw(&kept, renderer, &what, &error), "%s", error.message);
    inspector_free(&kept);
    hi_renderer_destroy(renderer);
    hi_scene_destroy(scene);
    return pixels;
}

/* How many pixels below the inset a triangle at that z changes. */
static size_t triangle_pixels(double z, double stage)
{
    uint32_t *with = inspect(scene_with_triangle(z), stage, WIDTH, HEIGHT);
    uint32_t *without = inspect(hi_scene_create(NULL), stage, WIDTH, HEIGHT);
    size_t count = 0;
    for (size_t i = PIXELS / 3; i < PIXELS; i++) {
        count += with[i] != without[i];
    }
    free(with);
    free(without);
    return count;
}

START_TEST(a_triangle_in_the_volume_shows_at_every_stage)
{
    ck_assert_uint_gt(triangle_pixels(-2, _i / 2.0), 20);
}
END_TEST

START_TEST(what_lies_behind_the_eye_never_comes_back)
{
    ck_assert_uint_gt(triangle_pixels(0.5, INSPECTOR_SCALE), 20);
    static const double stages[] = {4.5, 4.9, INSPECTOR_UNHINGE, INSPECTOR_PROJECT};
    for (size_t i = 0; i < sizeof stages / sizeof *stages; i++) {
        ck_assert_uint_eq(triangle_pixels(0.5, stages[i]) + triangle_pixels(-9, stages[i]) +
                              triangle_pixels(9, stages[i]),
                          0);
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
    return tests;
}
