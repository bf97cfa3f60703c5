/* The window's logic, without a window. */
#include "app/program/cases.h"
#include "app/window/viewer.h"

#include <SDL.h>
#include <unistd.h>

static viewer state;

static void send_event(SDL_Event event)
{
    ck_assert_int_eq(SDL_PushEvent(&event), 1);
    input_read_events(&state);
}

static exit_status drop(const char *file)
{
    SDL_Event event = {.drop = {.type = SDL_DROPFILE}};
    ck_assert_int_gt(SDL_asprintf(&event.drop.file, "%s", file), 0);
    send_event(event);
    hi_error error;
    return scenes_adopt(&state, &error);
}

static void tap(SDL_Scancode key)
{
    send_event((SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym = {.scancode = key}}});
}

/* Returns where the eye is after that long. */
static hi_vec3 pass(double seconds)
{
    double controls[AXIS_COUNT];
    input_read_axes(&state, seconds, controls);
    steering_advance(&state, controls, seconds);
    ck_assert(steering_shoot(&state, (hi_target){.width = 16, .height = 9}, NULL));
    return state.take.camera.eye;
}

static void open_hall(void)
{
    state = (viewer){0};
    ck_assert(parse_line("", &state.options, NULL));
    ck_assert_int_eq(SDL_Init(SDL_INIT_EVENTS), 0);
    ck_assert_int_eq(drop("hall"), STATUS_OK);
}

static void close_all(void)
{
    viewer_close(&state);
    SDL_Quit();
}

START_TEST(a_failed_drop_leaves_the_scene_running)
{
    const hi_vec3 before = pass(1);
    ck_assert_int_eq(drop("no such file.obj"), STATUS_FAILED);
    ck_assert_str_eq(state.scene, "hall");
    assert_vec3_near(pass(0), before, 0);
    ck_assert(steering_is_moving(&state));
}
END_TEST

START_TEST(a_key_takes_over_from_the_tour_and_t_resumes_it)
{
    const camera_path *tour = world_describe(state.set.world)->tour;
    const hi_vec3 on_tour = pass(2);
    assert_vec3_near(on_tour, camera_path_at(tour, state.time).eye, 0);
    tap(SDL_SCANCODE_LEFT);
    assert_vec3_near(pass(0.5), on_tour, 0);
    tap(SDL_SCANCODE_T);
    const hi_vec3 resumed = pass(0.5);
    assert_vec3_near(resumed, camera_path_at(tour, state.time).eye, 0);
    tap(SDL_SCANCODE_SPACE);
    assert_vec3_near(pass(1), resumed, 0);
    ck_assert(!steering_is_moving(&state));
}
END_TEST

START_TEST(the_studied_camera_stays_until_tab)
{
    const hi_vec3 studied = pass(1);
    tap(SDL_SCANCODE_I);
    const hi_vec3 outside = state.observer.camera.eye;
    tap(SDL_SCANCODE_W);
    assert_vec3_near(pass(0.1), studied, 0);
    ck_assert_double_gt(hi_vec3_length(hi_vec3_sub(state.observer.camera.eye, outside)), 0);
    tap(SDL_SCANCODE_TAB);
    tap(SDL_SCANCODE_W);
    ck_assert_double_gt(hi_vec3_length(hi_vec3_sub(pass(0.1), studied)), 0);
}
END_TEST

START_TEST(the_inspector_draws_the_planes_in_and_gives_them_back)
{
    const camera *cam = &state.take.camera;
    pass(1);
    const double near = cam->near, far = cam->far;
    tap(SDL_SCANCODE_I);
    pass(0);
    ck_assert(cam->near > cam->far / 20 && cam->far < far);
    tap(SDL_SCANCODE_I);
    pass(0);
    ck_assert(cam->near == near && cam->far == far);
}
END_TEST

START_TEST(a_key_in_the_same_frame_as_home_starts_from_home)
{
    const hi_vec3 home = pass(0);
    tap(SDL_SCANCODE_W);
    pass(1);
    tap(SDL_SCANCODE_HOME);
    tap(SDL_SCANCODE_I);
    assert_vec3_near(pass(0), home, 0);
}
END_TEST

START_TEST(a_key_takes_over_the_dolly_zoom_where_it_is)
{
    ck_assert_int_eq(drop("vertigo"), STATUS_OK);
    pass(_i == 0 ? 4 : 7);
    world_panel panel;
    ck_assert(world_panel_at(state.set.world, 0, 16, 9, &panel));
    tap(SDL_SCANCODE_O);
    pass(0);
    ck_assert(!state.take.in_panels);
    const hi_vec4 point = {1, 2, -20, 1};
    const hi_vec4 was = hi_mat4_apply(panel.view, point),
                  is = hi_mat4_apply(state.take.view.matrix, point);
    assert_vec3_near((hi_vec3){is.x / is.w, is.y / is.w, 0},
                     (hi_vec3){was.x / was.w, was.y / was.w, 0}, 1e-9);
}
END_TEST

START_TEST(flying_out_of_the_dolly_zoom_keeps_its_subject_in_view)
{
    ck_assert_int_eq(drop("vertigo"), STATUS_OK);
    pass(4);
    const hi_vec3 statue = state.take.camera.at;
    for (int32_t step = 0; step < 20; step++) {
        tap(SDL_SCANCODE_W);
        pass(0.05);
    }
    const camera *cam = &state.take.camera;
    const double depth = hi_vec3_dot(hi_vec3_sub(statue, cam->eye), camera_axes_of(cam).forward);
    ck_assert_double_gt(depth, cam->near);
}
END_TEST

START_TEST(the_inspector_draws_in_the_planes_of_the_dolly_zoom)
{
    ck_assert_int_eq(drop("vertigo"), STATUS_OK);
    tap(SDL_SCANCODE_I);
    pass(0);
    const camera *cam = &state.take.camera;
    ck_assert(cam->near < camera_focus(cam) / 2 && cam->far < 5 * camera_focus(cam));
}
END_TEST

static void step_scene(SDL_Scancode key)
{
    tap(key);
    hi_error error;
    ck_assert_int_eq(scenes_adopt(&state, &error), STATUS_OK);
}

START_TEST(stepping_through_the_demos_comes_back_to_the_file)
{
    char name[] = "/tmp/hither-XXXXXX.obj";
    const int file = mkstemps(name, 4);
    ck_assert_int_gt(dprintf(file, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), 0);
    close(file);
    ck_assert_int_eq(drop(name), STATUS_OK);
    step_scene(SDL_SCANCODE_PAGEDOWN);
    ck_assert_str_eq(state.scene, "hall");
    step_scene(SDL_SCANCODE_PAGEUP);
    unlink(name);
    ck_assert_str_eq(state.scene, name);
}
END_TEST

START_TEST(a_new_scene_does_not_start_paused)
{
    tap(SDL_SCANCODE_SPACE);
    step_scene(SDL_SCANCODE_PAGEUP);
    ck_assert(steering_is_moving(&state));
}
END_TEST

/* The share of a small picture that is not the plain colour of the fog. */
static double share_clear_of_fog(void)
{
    enum { WIDTH = 32, HEIGHT = 18 };
    uint32_t pixels[WIDTH * HEIGHT];
    const hi_target target = {.pixels = pixels, .width = WIDTH, .height = HEIGHT};
    ck_assert(steering_shoot(&state, target, NULL));
    state.take.frame.sky = NULL;
    state.take.frame.background = state.take.frame.fog.color;
    state.renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    ck_assert(director_draw(&state.set, state.renderer, &state.take, NULL));
    const uint32_t fog = paint_color(state.take.frame.fog.color);
    int32_t clear = 0;
    for (size_t i = 0; i < WIDTH * HEIGHT; i++)
        clear += abs((int32_t)(pixels[i] & 255) - (int32_t)(fog & 255)) > 8;
    return (double)clear / (WIDTH * HEIGHT);
}

/* One ends in fog, and one in distant hills. */
static const char *const wide_scenes[] = {"city", "hall"};

START_TEST(framing_a_foggy_scene_shows_more_than_fog)
{
    ck_assert_int_eq(drop(wide_scenes[_i]), STATUS_OK);
    tap(SDL_SCANCODE_F);
    ck_assert_double_gt(share_clear_of_fog(), 0.5);
}
END_TEST

START_TEST(a_preset_of_a_foggy_scene_shows_more_than_fog)
{
    ck_assert_int_eq(drop(wide_scenes[_i]), STATUS_OK);
    ck_assert(parse_line("--preset isometric", &state.options, NULL));
    ck_assert_double_gt(share_clear_of_fog(), 0.5);
}
END_TEST

/* Frames of a second each, at moment 0. */
static void struggle(void)
{
    for (int32_t frame = 0; frame < 3; frame++) {
        resolution_choose(&state, 0);
        resolution_record(&state, 1000);
    }
}

START_TEST(a_still_view_and_a_screenshot_are_drawn_in_full)
{
    struggle();
    ck_assert_int_eq(resolution_choose(&state, 1), 50);
    tap(SDL_SCANCODE_F12);
    ck_assert_int_eq(resolution_choose(&state, 2), 100);
    state.wants_screenshot = false;
    tap(SDL_SCANCODE_SPACE);
    state.stale = false;
    ck_assert_int_eq(resolution_choose(&state, 2.1), 50);
    resolution_record(&state, 1000);
    ck_assert(state.stale);
    state.stale = false;
    ck_assert_int_eq(resolution_choose(&state, 3), 100);
    resolution_record(&state, 1000);
    ck_assert(!state.stale);
}
END_TEST

START_TEST(a_drag_keeps_its_scale_between_events)
{
    struggle();
    tap(SDL_SCANCODE_SPACE);
    steering_grab(&state);
    ck_assert_int_eq(resolution_choose(&state, 5), 50);
    ck_assert_int_eq(resolution_choose(&state, 5.1), 50);
    ck_assert_int_eq(resolution_choose(&state, 6), 100);
}
END_TEST

START_TEST(a_scale_chosen_by_key_holds_until_the_list_comes_round)
{
    static const scale_percent expected[] = {75, 50, 25, 100, 50};
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        tap(SDL_SCANCODE_7);
        struggle();
        ck_assert_int_eq(resolution_choose(&state, 0), expected[i]);
    }
}
END_TEST

START_TEST(the_target_is_sixty_unless_a_flag_asks_otherwise)
{
    static const struct {
        const char *flags;
        double fps;
    } targets[] = {{"", 60},
                   {"--limit 30", 30},
                   {"--limit 0", 60},
                   {"--limit 144", 60},
                   {"--target-fps 0", 0},
                   {"--limit 5 --target-fps 7.5", 7.5}};
    for (size_t i = 0; i < sizeof targets / sizeof *targets; i++) {
        ck_assert(parse_line(targets[i].flags, &state.options, NULL));
        resolution_start(&state);
        ck_assert_double_eq(state.pace.target_fps, targets[i].fps);
    }
}
END_TEST

TCase *viewer_cases(void)
{
    TCase *cases = tcase_create("viewer");
    tcase_add_checked_fixture(cases, open_hall, close_all);
    tcase_add_test(cases, a_failed_drop_leaves_the_scene_running);
    tcase_add_test(cases, a_key_takes_over_from_the_tour_and_t_resumes_it);
    tcase_add_test(cases, the_studied_camera_stays_until_tab);
    tcase_add_test(cases, the_inspector_draws_the_planes_in_and_gives_them_back);
    tcase_add_test(cases, a_key_in_the_same_frame_as_home_starts_from_home);
    tcase_add_loop_test(cases, a_key_takes_over_the_dolly_zoom_where_it_is, 0, 2);
    tcase_add_test(cases, flying_out_of_the_dolly_zoom_keeps_its_subject_in_view);
    tcase_add_test(cases, the_inspector_draws_in_the_planes_of_the_dolly_zoom);
    tcase_add_test(cases, stepping_through_the_demos_comes_back_to_the_file);
    tcase_add_test(cases, a_new_scene_does_not_start_paused);
    tcase_add_loop_test(cases, framing_a_foggy_scene_shows_more_than_fog, 0, 2);
    tcase_add_loop_test(cases, a_preset_of_a_foggy_scene_shows_more_than_fog, 0, 2);
    tcase_add_test(cases, a_still_view_and_a_screenshot_are_drawn_in_full);
    tcase_add_test(cases, a_drag_keeps_its_scale_between_events);
    tcase_add_test(cases, a_scale_chosen_by_key_holds_until_the_list_comes_round);
    tcase_add_test(cases, the_target_is_sixty_unless_a_flag_asks_otherwise);
    return cases;
}
