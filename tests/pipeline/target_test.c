/* Where pixels are written, and where they are not. */
#include "pipeline/studio.h"
#include "platform/thread.h"

#include <stdlib.h>
#include <string.h>

#define CANARY 0x5A
#define SLACK 67

static studio filled_view(void)
{
    studio set = studio_open(1, 1);
    studio_card(&set, (hi_rect){-9, -9, 20, 20}, 0.5, (hi_material_desc){.color = {1, 1, 1}});
    set.frame.target.depth = NULL;
    set.frame.background = (hi_color){1, 1, 1};
    return set;
}

/* Every byte of `written` must be 255, and every other byte untouched. */
static void assert_writes_only(studio *set, hi_rect size, size_t padding, hi_rect written)
{
    const size_t pitch = 4 * (size_t)size.width + padding;
    const size_t total = pitch * (size_t)size.height + SLACK + SLACK;
    uint8_t *bytes = malloc(total);
    ck_assert_ptr_nonnull(bytes);
    memset(bytes, CANARY, total);
    set->frame.target = (hi_target){
        .pixels = bytes + SLACK, .pitch = pitch, .width = size.width, .height = size.height};
    studio_draw(set);
    size_t wrong = 0;
    for (size_t i = 0; i < total; i++) {
        const int64_t x = (int64_t)((i - SLACK) % pitch / 4) - written.x;
        const int64_t y = (int64_t)((i - SLACK) / pitch) - written.y;
        const bool inside =
            i >= SLACK && x >= 0 && x < written.width && y >= 0 && y < written.height;
        wrong += bytes[i] != (inside ? 255 : CANARY);
    }
    free(bytes);
    ck_assert_msg(wrong == 0, "%zu bytes are wrong at %dx%d", wrong, size.width, size.height);
}

START_TEST(odd_sizes_and_pitches_write_nothing_outside)
{
    const hi_rect sizes[] = {{0, 0, 1, 1},    {0, 0, 2, 3},    {0, 0, 17, 5},  {0, 0, 127, 63},
                             {0, 0, 129, 65}, {0, 0, 8192, 1}, {0, 0, 1, 8192}};
    studio set = filled_view();
    if (_i == 1) {
        studio_clear(&set);
    }
    set.frame.antialias = _i == 2;
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++) {
        hi_renderer_destroy(set.renderer);
        set.renderer = hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = 2}, NULL);
        for (size_t i = 0; set.renderer != NULL && i < sizeof sizes / sizeof *sizes; i++) {
            assert_writes_only(&set, sizes[i], i * 3 % 7, sizes[i]);
        }
    }
    studio_close(&set);
}
END_TEST

START_TEST(a_viewport_writes_only_its_rectangle)
{
    const hi_rect frame = {0, 0, 200, 100};
    const hi_rect viewports[][2] = {{{13, 7, 131, 70}, {13, 7, 131, 70}},
                                    {{-50, 90, 60, 500}, {0, 90, 10, 10}},
                                    {{199, 99, 1, 1}, {199, 99, 1, 1}},
                                    {{INT32_MAX, INT32_MIN, 9, 9}, {0, 0, 0, 0}}};
    studio set = filled_view();
    set.frame.antialias = _i == 1;
    for (size_t i = 0; i < sizeof viewports / sizeof *viewports; i++) {
        set.frame.viewport = viewports[i][0];
        assert_writes_only(&set, frame, 4, viewports[i][1]);
    }
    studio_close(&set);
}
END_TEST

START_TEST(an_overhanging_viewport_shows_its_own_part)
{
    studio set = studio_open(100, 100);
    studio_card(&set, (hi_rect){50, 50, 10, 10}, 0.5, (hi_material_desc){.color = {1, 0, 0}});
    set.frame.viewport = (hi_rect){-90, -70, 200, 200};
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, RED), 400);
    ck_assert_uint_eq(studio_pixel(&set, 10, 30) & studio_pixel(&set, 29, 49), RED);
    studio_close(&set);
}
END_TEST

START_TEST(overlays_meet_the_stored_depth_within_their_range)
{
    studio set = studio_open(40, 10);
    studio_card(&set, (hi_rect){0, 0, 20, 10}, 0.4, (hi_material_desc){.color = {1, 0, 0}});
    set.frame.background = (hi_color){0, 0, 1};
    studio_draw(&set);
    studio_clear(&set);
    studio_card(&set, (hi_rect){10, 0, 20, 10}, 0.6, (hi_material_desc){.color = {0, 1, 0}});
    set.frame.overlay = true;
    set.frame.background = (hi_color){0, 0, 0};
    studio_draw(&set);
    ck_assert(studio_count(&set, RED) == 200 && studio_count(&set, GREEN) == 100 &&
              studio_count(&set, BLUE) == 100);
    set.frame.depth_far = 0.5;
    studio_draw(&set);
    ck_assert(studio_count(&set, RED) == 100 && studio_count(&set, GREEN) == 200);
    ck_assert_double_eq_tol(set.depths[15], 64 + 0.7 * 0x1p30, 64);
    studio_close(&set);
}
END_TEST

typedef struct painter {
    studio *set;
    int32_t failures;
} painter;

static void draw_often(void *argument)
{
    painter *self = argument;
    for (int32_t i = 0; i < 50; i++) {
        self->failures +=
            hi_render(self->set->renderer, self->set->scene, &self->set->frame, NULL) != HI_OK;
    }
}

START_TEST(two_renderers_share_a_scene)
{
    studio first = studio_open(300, 200);
    studio second = studio_open(150, 100);
    studio_card(&first, (hi_rect){10, 10, 100, 50}, 0.5, (hi_material_desc){.color = {1, 0, 0}});
    hi_scene_destroy(second.scene);
    second.scene = first.scene;
    painter painters[] = {{&first, 0}, {&second, 0}};
    thread_handle thread;
    ck_assert(thread_start(&thread, draw_often, &painters[1]));
    draw_often(&painters[0]);
    thread_join(&thread);
    ck_assert(painters[0].failures + painters[1].failures == 0 &&
              studio_count(&first, RED) == 5000 && studio_count(&second, RED) == 5000);
    second.scene = NULL;
    studio_close(&first);
    studio_close(&second);
}
END_TEST

TCase *target_cases(void)
{
    TCase *cases = tcase_create("target");
    tcase_add_loop_test(cases, odd_sizes_and_pitches_write_nothing_outside, 0, 3);
    tcase_add_loop_test(cases, a_viewport_writes_only_its_rectangle, 0, 2);
    tcase_add_test(cases, an_overhanging_viewport_shows_its_own_part);
    tcase_add_test(cases, overlays_meet_the_stored_depth_within_their_range);
    tcase_add_test(cases, two_renderers_share_a_scene);
    return cases;
}
