/* Rays and picks, against brute force and against the picture. */
#include "pipeline/editing/ray_oracle.h"
#include "pipeline/editing/stage.h"
#include "platform/thread.h"

#include <math.h>
#include <string.h>

static draft *random_draft(uint64_t seed)
{
    draft *work = draft_create();
    for (uint64_t step = 0; step < 250; step++) {
        draft_edit(work, 1000 * seed + step);
    }
    return work;
}

START_TEST(rays_agree_with_brute_force)
{
    draft *work = random_draft(10 + (uint64_t)_i);
    ck_assert_int_gt(assert_rays_agree(work, &(chooser){.random = {(uint64_t)_i}}, 300), 30);
    draft_destroy(work);
}
END_TEST

/* In a viewport that is not the whole target. The near and far planes both cut the scene. */
START_TEST(picks_agree_with_brute_force)
{
    const bool is_parallel = _i == 1;
    const hi_rect viewport = {10, 20, 100, 60};
    draft *work = random_draft(20);
    ray_oracle oracle = oracle_open(work);
    studio set = stage_open(1);
    stage_look(&set, (hi_view_desc){.eye = {0, 0, 5},
                                    .lens = is_parallel ? HI_LENS_ORTHO : HI_LENS_ANGLE,
                                    .near = 4,
                                    .far = 6,
                                    .fov = 60,
                                    .height = 6});
    set.frame.viewport = viewport;
    chooser choices = {.random = {3}};
    int32_t hits = 0;
    for (int32_t i = 0; i < 300; i++) {
        const hi_vec3 place = choose_vector(&choices, -1.1, 1.1);
        const hi_vec3 way = {place.x * hi_tan(30) * 100 / 60, place.y * hi_tan(30), -1};
        const hi_ray_desc ray =
            is_parallel ? (hi_ray_desc){{5 * place.x, 3 * place.y, 1}, {0, 0, -1}, .reach = 2}
                        : (hi_ray_desc){{0, 0, 5}, way, .reach = 6 * hi_vec3_length(way)};
        const hi_hit wanted =
            fmax(fabs(place.x), fabs(place.y)) <= 1
                ? oracle_cast(&oracle, &ray, is_parallel ? 0 : 4 * hi_vec3_length(way))
                : (hi_hit){0};
        hi_hit got;
        ck_assert_int_eq(hi_scene_pick(work->scene, &set.frame, 60 + 50 * place.x,
                                       50 - 30 * place.y, &got, NULL),
                         HI_OK);
        assert_same_hit(&got, &wanted);
        hits += got.node != NULL;
    }
    ck_assert_int_gt(hits, 15);
    oracle_close(&oracle);
    draft_destroy(work);
    studio_close(&set);
}
END_TEST

static void make_opaque(draft *work)
{
    for (int32_t i = 0; i < DRAFT_ASSETS; i++) {
        work->materials[i].desc.alpha_mode = HI_ALPHA_OPAQUE;
        if (work->materials[i].handle != NULL) {
            put_material(work, &work->materials[i]);
        }
    }
}

static bool pick_has_drawn_depth(const studio *set, const hi_scene *scene, int32_t x, int32_t y)
{
    hi_hit hit;
    if (hi_scene_pick(scene, &set->frame, x + 0.5, y + 0.5, &hit, NULL) != HI_OK) {
        return false;
    }
    const int32_t drawn = set->depths[y * STAGE_WIDTH + x];
    const hi_vec4 clip =
        hi_mat4_apply(set->frame.view, (hi_vec4){hit.point.x, hit.point.y, hit.point.z, 1});
    return hit.node == NULL ? drawn == 0
                            : fabs(ldexp(drawn - 64, -30) - (1 - clip.z / clip.w)) < 1e-3;
}

/* Perspective, parallel and oblique, each also through a mirror. Only where a pixel's centre lies
 * within the subpixel grid's step of an outline may the two differ. */
START_TEST(a_pick_finds_what_was_drawn)
{
    draft *work = random_draft(30 + (uint64_t)_i);
    make_opaque(work);
    studio set = stage_open(1);
    stage_look(&set, (hi_view_desc){.eye = {3, 2, 4},
                                    .lens = _i % 3 == 0 ? HI_LENS_ANGLE : HI_LENS_ORTHO,
                                    .near = 3,
                                    .far = 9,
                                    .height = 6,
                                    .oblique_ratio = _i % 3 == 2 ? 0.7 : 0});
    set.frame.view = hi_mat4_mul(set.frame.view, hi_mat4_scaling((hi_vec3){_i < 3 ? 1 : -1, 1, 1}));
    stage_digest(&set, work->scene);
    int32_t wrong = 0, covered = 0;
    for (int32_t i = 0; i < STAGE_PIXELS; i += 3) {
        wrong += !pick_has_drawn_depth(&set, work->scene, i % STAGE_WIDTH, i / STAGE_WIDTH);
        covered += set.depths[i] != 0;
    }
    ck_assert_int_gt(covered, 400);
    ck_assert_int_le(wrong, covered / 200);
    draft_destroy(work);
    studio_close(&set);
}
END_TEST

static const double two_alike[] = {-1, -1, 0, 1, -1, 0, 0, 1, 0, -1, -1, 0, 1, -1, 0, 0, 1, 0};

START_TEST(ties_go_to_the_earlier_node_and_triangle)
{
    studio set = stage_open(3);
    hi_node *nodes[50];
    for (int32_t i = 0; i < 50; i++) {
        nodes[i] = studio_triangles(&set, two_alike, 2, NULL);
        ck_assert_ptr_eq(stage_cast(&set, (hi_vec3){0.1, 0, 3}, (hi_vec3){0, 0.1, -1}).node,
                         nodes[0]);
    }
    for (int32_t i = 0; i < 50; i++) {
        const hi_hit hit = stage_cast(&set, (hi_vec3){0.1, 0, 3}, (hi_vec3){0, 0.1, -1});
        ck_assert(hit.node == nodes[i] && hit.triangle == 0);
        ck_assert_int_eq(hi_scene_remove_node(set.scene, nodes[i], NULL), HI_OK);
    }
    ck_assert_ptr_null(stage_cast(&set, (hi_vec3){0.1, 0, 3}, (hi_vec3){0, 0.1, -1}).node);
    studio_close(&set);
}
END_TEST

/* Flattened along none of its own axes, as a child of a flat node is; and tiny, and huge. */
START_TEST(a_flattened_node_is_hit_at_any_size)
{
    const double size = (double[]){1, 1e-30, 1e30}[_i];
    studio set = stage_open(3);
    hi_node *node = stage_add(&set, figure_create((figure_kind){.side = 20}), NULL);
    const hi_mat4 flat = hi_mat4_mul(hi_mat4_scaling((hi_vec3){size, size, 0}),
                                     hi_mat4_rotation((hi_vec3){1, 2, 3}, 50));
    hi_node_set_transform(node, &flat);
    const hi_vec3 origin = {0.3 * size, 0, 4 * size};
    const hi_hit hit = stage_cast(&set, origin, (hi_vec3){-0.1, 0.1, -1});
    ck_assert_ptr_eq(hit.node, node);
    ck_assert_double_lt(
        hi_vec3_length(hi_vec3_sub(hi_vec3_scale(hit.point, 1 / size), (hi_vec3){-0.1, 0.4, 0})),
        1e-5);
    ck_assert_double_eq_tol(hit.normal.z, 1, 1e-9);
    ck_assert_ptr_null(stage_cast(&set, origin, (hi_vec3){0.3, 0, -1}).node);
    studio_close(&set);
}
END_TEST

/* Each twice as far out as the last, which makes the deepest tree; then all change places. */
START_TEST(each_of_many_nodes_is_found_wherever_it_moves)
{
    enum { COUNT = 300 };
    studio set = stage_open(3);
    hi_node *nodes[COUNT];
    for (int32_t i = 0; i < COUNT; i++) {
        nodes[i] = studio_triangles(&set, two_alike, 1, NULL);
    }
    for (int32_t stride = 1; stride < 14; stride += 6) {
        for (int32_t i = 0; i < COUNT; i++) {
            const double size = ldexp(1, i * stride % COUNT);
            const hi_mat4 place = {
                {{size, 0, 0, 4 * size}, {0, size, 0, 0}, {0, 0, size, 0}, {0, 0, 0, 1}}};
            hi_node_set_transform(nodes[i], &place);
        }
        for (int32_t i = 0; i < COUNT; i++) {
            const hi_vec3 origin = {ldexp(4, i * stride % COUNT), 0, 1};
            ck_assert_ptr_eq(stage_cast(&set, origin, (hi_vec3){0, 0, -1}).node, nodes[i]);
        }
    }
    studio_close(&set);
}
END_TEST

/* Part of a fine ball before two vast triangles, whose cluster is far wider than the others. */
START_TEST(the_triangles_of_a_wide_cluster_are_hit_and_follow_a_change)
{
    studio set = stage_open(3);
    figure *shape = figure_create((figure_kind){.side = 30});
    const uint32_t walls[] = {0, 1, 2, 0, 2, 3};
    const double corners[] = {-50, -50, -9, 50, -50, -9, 50, 50, -9, -50, 50, -9};
    memcpy(shape->positions, corners, sizeof corners);
    shape->parts[0] = (hi_part_desc){walls, .index_count = 6};
    hi_mesh *mesh = hi_scene_add_mesh(set.scene, &shape->desc, NULL);
    ck_assert_ptr_nonnull(hi_scene_add_node(set.scene, &(hi_node_desc){.mesh = mesh}, NULL));
    for (int32_t depth = 9; depth < 30; depth += 10) {
        for (int32_t i = 0; i < 4; i++) {
            shape->positions[3 * i + 2] = -depth;
        }
        ck_assert_int_eq(hi_scene_change_vertices(set.scene, mesh, &shape->desc, NULL), HI_OK);
        for (uint64_t i = 0; i < 2; i++) {
            const hi_hit hit =
                stage_cast(&set, (hi_vec3){i == 0 ? 20 : -20, 0, 0}, (hi_vec3){0, 0, -1});
            ck_assert(hit.triangle == i && fabs(hit.distance - depth) < 1e-6);
        }
        ck_assert_double_lt(stage_cast(&set, (hi_vec3){0, -5, 0}, (hi_vec3){0, 1, 0}).point.y,
                            -0.5);
    }
    figure_destroy(shape);
    studio_close(&set);
}
END_TEST

typedef struct asker {
    const hi_scene *scene;
    double distances;
} asker;

static void ask(void *context)
{
    asker *self = context;
    chooser choices = {.random = {1}};
    for (int32_t i = 0; i < 200; i++) {
        const hi_ray_desc ray = {.direction = choose_vector(&choices, -1, 1)};
        hi_hit hit;
        self->distances +=
            hi_scene_cast_ray(self->scene, &ray, &hit, NULL) == HI_OK ? hit.distance : NAN;
    }
}

START_TEST(threads_may_ask_while_one_draws)
{
    draft *work = random_draft(40), *fresh = draft_afresh(work);
    studio set = stage_open(6);
    asker alone = {.scene = fresh->scene}, askers[3];
    ask(&alone);
    ck_assert_double_gt(alone.distances, 0);
    const uint64_t digest = stage_digest(&set, fresh->scene);
    thread_handle threads[3];
    for (int32_t i = 0; i < 3; i++) {
        askers[i] = (asker){.scene = work->scene};
        ck_assert(thread_start(&threads[i], ask, &askers[i]));
    }
    ck_assert_uint_eq(stage_digest(&set, work->scene), digest);
    for (int32_t i = 0; i < 3; i++) {
        thread_join(&threads[i]);
        ck_assert_double_eq(askers[i].distances, alone.distances);
    }
    draft_destroy(work);
    draft_destroy(fresh);
    studio_close(&set);
}
END_TEST

START_TEST(bad_rays_name_their_mistake)
{
    studio set = stage_open(3);
    const hi_ray_desc rays[] = {{.reach = 1},
                                {.direction = {NAN, 0, 1}},
                                {{INFINITY, 0, 0}, .direction = {0, 0, 1}},
                                {.direction = {0, 0, 1}, .reach = -1},
                                {.direction = {0, 0, 1}, .cull = (hi_cull)3}};
    const char *const words[] = {"direction", "direction", "origin", "reach", "cull"};
    hi_error error = {0};
    hi_hit hit;
    for (size_t i = 0; i < sizeof rays / sizeof *rays; i++) {
        assert_refused(hi_scene_cast_ray(set.scene, &rays[i], &hit, &error), &error, words[i]);
    }
    assert_refused(hi_scene_cast_ray(set.scene, rays, NULL, &error), &error, "NULL");
    ck_assert(hi_scene_pick(set.scene, &set.frame, NAN, 1, &hit, NULL) == HI_OK &&
              hit.node == NULL);
    set.frame.view = (hi_mat4){{{0}}};
    assert_refused(hi_scene_pick(set.scene, &set.frame, 1, 1, &hit, &error), &error, "view");
    studio_close(&set);
}
END_TEST

TCase *ray_cases(void)
{
    TCase *cases = tcase_create("ray");
    tcase_add_loop_test(cases, rays_agree_with_brute_force, 0, 4);
    tcase_add_loop_test(cases, picks_agree_with_brute_force, 0, 2);
    tcase_add_loop_test(cases, a_pick_finds_what_was_drawn, 0, 6);
    tcase_add_test(cases, ties_go_to_the_earlier_node_and_triangle);
    tcase_add_loop_test(cases, a_flattened_node_is_hit_at_any_size, 0, 3);
    tcase_add_test(cases, each_of_many_nodes_is_found_wherever_it_moves);
    tcase_add_test(cases, the_triangles_of_a_wide_cluster_are_hit_and_follow_a_change);
    tcase_add_test(cases, threads_may_ask_while_one_draws);
    tcase_add_test(cases, bad_rays_name_their_mistake);
    return cases;
}
