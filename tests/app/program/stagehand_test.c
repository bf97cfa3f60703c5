/* How a model file is presented: its framing, its ground and the grid. */
#include "app/camera/director.h"
#include "app/program/cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WIDTH = 161, HEIGHT = 123, PIXELS = WIDTH * HEIGHT };

typedef struct picture {
    uint32_t pixels[PIXELS];
} picture;

static char folder[32], file[64];
static options parsed;
static director set;
static shot take;
static picture one, other;

/* Far smaller than its box from any side, and standing on its tip at the origin. */
static const char SPIKE[] =
    "v 0 0 0\nv 1 2 0\nv -1 2 1\nv 0 2 -1\nf 1 2 3\nf 1 3 4\nf 1 4 2\nf 2 4 3\n";
#define CUBE_CORNERS                                                                               \
    "v -1 0 -1\nv 1 0 -1\nv -1 2 -1\nv 1 2 -1\nv -1 0 1\nv 1 0 1\nv -1 2 1\nv 1 2 1\n"
static const char CUBE[] =
    CUBE_CORNERS "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n";
static const char ROOM[] =
    CUBE_CORNERS "f 2 4 3 1\nf 7 8 6 5\nf 5 6 2 1\nf 4 8 7 3\nf 3 7 5 1\nf 6 8 4 2\n";

static void make_folder(void)
{
    (void)snprintf(folder, sizeof folder, "/tmp/hither-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(folder));
    (void)snprintf(file, sizeof file, "%s/model.obj", folder);
}

static void remove_folder(void)
{
    director_close(&set);
    (void)remove(file);
    (void)rmdir(folder);
}

static void open_model(const char *text, const char *flags)
{
    FILE *stream = fopen(file, "w");
    ck_assert(stream != NULL && fputs(text, stream) >= 0 && fclose(stream) == 0);
    director_close(&set);
    parsed = parsed_from(flags);
    hi_error error = {0};
    ck_assert_msg(director_open(&set, &parsed, file, NULL, &error), "%s", error.message);
}

static void draw_with(hi_renderer_desc desc, picture *result)
{
    hi_renderer *renderer = hi_renderer_create(&desc, NULL);
    const hi_target target = {.pixels = result->pixels, .width = WIDTH, .height = HEIGHT};
    ck_assert(director_shoot(&set, 0, target, &take, NULL));
    ck_assert(director_draw(&set, renderer, &take, NULL));
    hi_renderer_destroy(renderer);
}

static void draw(const char *text, const char *flags, picture *result)
{
    open_model(text, flags);
    draw_with((hi_renderer_desc){.threads = 1}, result);
}

static bool are_same(void)
{
    return memcmp(&one, &other, sizeof one) == 0;
}

static int32_t channel_at(const picture *drawn, hi_vec3 point, int32_t shift)
{
    hi_projected at;
    ck_assert(hi_project_fixed(&take.view.matrix, (hi_rect){0, 0, WIDTH, HEIGHT}, point, &at,
                               NULL) == HI_OK);
    ck_assert((at.outcode & 15) == 0);
    return (int32_t)(drawn->pixels[(int32_t)at.pixel_y * WIDTH + (int32_t)at.pixel_x] >> shift &
                     0xFF);
}

/* On white. */
static int32_t shade_at(hi_vec3 point)
{
    return UINT8_MAX - channel_at(&one, point, 8);
}

START_TEST(a_model_is_centred_and_fills_any_frame)
{
    static const frame_size sizes[] = {{1600, 900}, {500, 500}, {200, 900}};
    static const hi_vec3 corners[] = {{0, 0, 0}, {1, 2, 0}, {-1, 2, 1}, {0, 2, -1}};
    const hi_rect all = {0, 0, sizes[_i].width, sizes[_i].height};
    open_model(SPIKE, "--effects off");
    ck_assert(director_shoot(&set, 0, (hi_target){.width = all.width, .height = all.height}, &take,
                             NULL));
    hi_box seen = hi_box_empty();
    for (size_t i = 0; i < 4; i++) {
        hi_projected at;
        hi_project_fixed(&take.view.matrix, all, corners[i], &at, NULL);
        ck_assert_uint_eq(at.outcode, 0);
        seen = hi_box_include(seen, at.ndc);
    }
    ck_assert_double_eq_tol(seen.min.x, -seen.max.x, 1e-3);
    ck_assert_double_eq_tol(seen.min.y, -seen.max.y, 1e-3);
    ck_assert_double_eq_tol(fmax(seen.max.x, seen.max.y), 0.86, 1e-3);
}
END_TEST

START_TEST(the_ground_is_dark_by_the_model_and_ends_unseen)
{
    draw(CUBE, "--eye 0,16,0.1 --fov 40 --background ffffff --ground on", &one);
    ck_assert_int_lt(shade_at((hi_vec3){1.8, 0, 0}), shade_at((hi_vec3){1.25, 0, 0}));
    /* The sun stands toward +x and +z. */
    ck_assert_int_gt(shade_at((hi_vec3){-1.5, 0, -1.5}), shade_at((hi_vec3){1.5, 0, 1.5}) + 40);
    ck_assert_int_eq(shade_at((hi_vec3){3, 0, 0}), 0);
}
END_TEST

START_TEST(fitted_planes_do_not_cut_the_ground)
{
    draw(CUBE, "--eye 0,3,9 --light 0,1,-1 --background ffffff --ground on", &one);
    ck_assert(take.camera.near > 7);
    ck_assert_int_gt(shade_at((hi_vec3){0, 0, 2.2}), 30);
}
END_TEST

START_TEST(the_ground_counts_for_nothing)
{
    draw(CUBE, "--grid on", &one);
    const hi_scene *scene = world_scene(set.world);
    ck_assert(hi_scene_triangle_count(scene) == 12 && set.stats.scene == 12);
    ck_assert(set.stats.drawn + set.stats.back_facing + set.stats.hidden == 12);
    assert_vec3_near(hi_scene_bounds(scene).min, (hi_vec3){-1, 0, -1}, 1e-6);
    hi_hit hit;
    hi_scene_cast_ray(scene, &(hi_ray_desc){.origin = {2, 1, 0}, .direction = {0, -1, 0}}, &hit,
                      NULL);
    ck_assert_ptr_null(hit.node);
}
END_TEST

START_TEST(the_ground_is_left_out)
{
    static const char *const lines[] = {"--effects off",
                                        "--background 808080",
                                        "--shade gouraud",
                                        "--shade normals",
                                        "--eye 3,-2,5 --cull none --background 808080",
                                        "--eye 0,1,0.5 --at 0,0,-3 --background 808080"};
    char line[96];
    (void)snprintf(line, sizeof line, "%s --ground off", lines[_i]);
    draw(CUBE, line, &other);
    draw(CUBE, lines[_i], &one);
    ck_assert(are_same());
    (void)snprintf(line, sizeof line, "%s --ground on", lines[_i]);
    draw(CUBE, line, &one);
    ck_assert(are_same() == parsed.given[FLAG_EYE]);
}
END_TEST

START_TEST(the_grid_has_round_steps_and_coloured_axes)
{
    draw(SPIKE, "--grid on --eye 3,5,6 --at 0,0,0 --aa off", &one);
    ck_assert_double_eq_tol(stagehand_grid_step(set.stagehand, (hi_vec3){0, 1, 0}), 0.5, 1e-12);
    const hi_vec3 on_x = {1.2, 0, 0}, on_z = {0, 0, 1.2};
    ck_assert_int_gt(channel_at(&one, on_x, 16), channel_at(&one, on_x, 0) + 50);
    ck_assert_int_gt(channel_at(&one, on_z, 0), channel_at(&one, on_z, 16) + 50);
}
END_TEST

START_TEST(all_instruction_sets_and_threads_agree)
{
    draw(SPIKE, "--grid on", &one);
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++) {
        if (hi_isa_available(isa)) {
            draw_with((hi_renderer_desc){.isa = isa, .threads = 3}, &other);
            ck_assert(are_same());
        }
    }
}
END_TEST

START_TEST(light_bounces_only_in_rooms)
{
    open_model(CUBE, "--effects off");
    ck_assert(!world_describe(set.world)->extras[EXTRA_BOUNCE]);
    open_model(ROOM, "--effects off");
    ck_assert(world_describe(set.world)->extras[EXTRA_BOUNCE]);
}
END_TEST

#define TWINS(a, b, c, d) "f " #a " " #b " " #c " " #d "\nf " #d " " #c " " #b " " #a "\n"
#define TWIN_WALLS TWINS(1, 3, 4, 2) TWINS(1, 2, 6, 5) TWINS(3, 7, 8, 4) TWINS(1, 5, 7, 3)

START_TEST(faces_with_twins_make_a_room_only_if_it_is_open)
{
    open_model(CUBE_CORNERS TWINS(1, 3, 4, 2), "--effects off");
    ck_assert(!world_describe(set.world)->extras[EXTRA_BOUNCE]);
    open_model(CUBE_CORNERS TWIN_WALLS TWINS(2, 4, 8, 6) TWINS(5, 6, 8, 7), "--effects off");
    ck_assert(!world_describe(set.world)->extras[EXTRA_BOUNCE]);
    open_model(CUBE_CORNERS TWIN_WALLS TWINS(2, 4, 8, 6), "--effects off");
    ck_assert(world_describe(set.world)->extras[EXTRA_BOUNCE]);
}
END_TEST

TCase *stagehand_cases(void)
{
    TCase *cases = tcase_create("stagehand");
    tcase_set_timeout(cases, 120);
    tcase_add_checked_fixture(cases, make_folder, remove_folder);
    tcase_add_loop_test(cases, a_model_is_centred_and_fills_any_frame, 0, 3);
    tcase_add_test(cases, the_ground_is_dark_by_the_model_and_ends_unseen);
    tcase_add_test(cases, fitted_planes_do_not_cut_the_ground);
    tcase_add_test(cases, the_ground_counts_for_nothing);
    tcase_add_loop_test(cases, the_ground_is_left_out, 0, 6);
    tcase_add_test(cases, the_grid_has_round_steps_and_coloured_axes);
    tcase_add_test(cases, all_instruction_sets_and_threads_agree);
    tcase_add_test(cases, light_bounces_only_in_rooms);
    tcase_add_test(cases, faces_with_twins_make_a_room_only_if_it_is_open);
    return cases;
}
