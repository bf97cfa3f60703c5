/* Skins and morph targets, against the same vertices moved in doubles. */
#include "pipeline/editing/ray_oracle.h"
#include "pipeline/editing/stage.h"

#include <math.h>
#include <stdlib.h>

static const figure_kind kinds[] = {{30, .weight_count = 1},
                                    {30, .weight_count = 4, .rig_seed = 1},
                                    {30, .weight_count = 8, .rig_seed = 2, .shape_seed = 1},
                                    {30, .weight_count = HI_MAX_WEIGHTS_PER_VERTEX},
                                    {30, .target_count = FIGURE_TARGETS},
                                    {30, .weight_count = 11, FIGURE_TARGETS, .rig_seed = 3}};
enum { KINDS = sizeof kinds / sizeof *kinds, WITH_BOTH = KINDS - 1 };

static int32_t count_differing(const studio *a, const studio *b, int32_t tolerance)
{
    int32_t count = 0;
    for (int32_t i = 0; i < STAGE_PIXELS; i++) {
        bool differs = false;
        for (int32_t channel = 0; channel < 3; channel++) {
            differs |= abs(channel_of(a->pixels[i], channel) - channel_of(b->pixels[i], channel)) >
                       tolerance;
        }
        count += differs;
    }
    return count;
}

static void assert_alike(studio *posed, studio *rigid, hi_shade shade, int32_t tolerance)
{
    posed->frame.shade = rigid->frame.shade = shade;
    studio_draw(posed);
    studio_draw(rigid);
    ck_assert_int_lt(studio_count(posed, BLACK), STAGE_PIXELS * 9 / 10);
    ck_assert_int_le(count_differing(posed, rigid, tolerance), 3);
}

static void assert_same_hits(const studio *posed, const studio *rigid, chooser *choices)
{
    for (int32_t i = 0; i < 100; i++) {
        const hi_vec3 origin = choose_vector(choices, -2, 2);
        const hi_vec3 way = hi_vec3_sub(choose_vector(choices, -0.2, 0.2), origin);
        const hi_hit got = stage_cast(posed, origin, way);
        hi_hit wanted = stage_cast(rigid, origin, way);
        ck_assert(got.node != NULL && wanted.node != NULL);
        wanted.node = got.node;
        assert_same_hit(&got, &wanted);
    }
}

START_TEST(a_pose_is_its_vertices_moved_in_doubles)
{
    studio posed = stage_open(3), rigid = stage_open(3);
    hi_node *node = stage_add(&posed, figure_create(kinds[_i]), NULL);
    chooser choices = {.random = {(uint64_t)_i}};
    for (int32_t round = 0; round < 4; round++) {
        const figure_pose pose = round == 0 ? rest_pose() : random_pose(&choices, round);
        if (round > 0) {
            stage_pose(node, kinds[_i], &pose);
        }
        studio_clear(&rigid);
        stage_add(&rigid, figure_baked(kinds[_i], &pose), NULL);
        if (round % 2 == 0) {
            assert_same_hits(&posed, &rigid, &choices);
        }
        assert_alike(&posed, &rigid, HI_SHADE_NORMALS, 1);
        assert_alike(&posed, &rigid, HI_SHADE_PHONG, 2);
        assert_same_hits(&posed, &rigid, &choices);
    }
    studio_close(&posed);
    studio_close(&rigid);
}
END_TEST

static const hi_material *slanting_material(studio *set)
{
    static const uint8_t texels[] = {200, 70, 200, 255, 190, 60, 200, 255};
    const hi_map_desc map = {HI_MAP_NORMAL, .image = {.rgba = texels, .width = 2, .height = 1}};
    const hi_surface_desc surface = {.roughness = 1,
                                     .maps = hi_scene_add_maps(set->scene, &map, 1, NULL)};
    return studio_material(set, (hi_material_desc){.color = {1, 1, 1}, .surface = &surface});
}

START_TEST(a_normal_map_turns_with_its_joint)
{
    studio posed = stage_open(3), rigid = stage_open(3);
    const figure_kind kind = {30, .weight_count = 1, .shape_seed = (uint64_t)_i};
    figure_pose pose = rest_pose();
    for (int32_t i = 0; i < FIGURE_JOINTS; i++) {
        pose.joints[i] = hi_mat4_rotation((hi_vec3){0.2, 0.3, 1}, 100);
    }
    stage_pose(stage_add(&posed, figure_create(kind), slanting_material(&posed)), kind, &pose);
    stage_add(&rigid, figure_baked(kind, &pose), slanting_material(&rigid));
    assert_alike(&posed, &rigid, HI_SHADE_PBR, 8);
    studio_close(&posed);
    studio_close(&rigid);
}
END_TEST

/* Rays at the vertices, where most triangles meet, find gaps far finer than a pixel. */
static void assert_closed(studio *set, const figure *baked, chooser *choices)
{
    const hi_vec3 inside = choose_vector(choices, -0.1, 0.1);
    for (size_t i = 0; i < baked->desc.vertex_count; i += 2) {
        ck_assert_ptr_nonnull(
            stage_cast(set, inside, hi_vec3_sub(figure_position(baked, i), inside)).node);
    }
    for (int32_t i = 0; i < 4; i++) {
        stage_look(set, (hi_view_desc){inside, .look = choose_vector(choices, -1, 1), .near = 0.01,
                                       .far = 9, .fov = 100});
        studio_draw(set);
        ck_assert_int_eq(studio_count(set, BLACK), 0);
    }
}

START_TEST(no_pose_opens_a_crack)
{
    studio set = stage_open(3);
    set.frame.shade = HI_SHADE_UNLIT;
    set.frame.cull = HI_CULL_NONE;
    hi_node *node = stage_add(&set, figure_create(kinds[_i]), NULL);
    chooser choices = {.random = {(uint64_t)_i}};
    for (int32_t round = 0; round < 4; round++) {
        const figure_pose pose = random_pose(&choices, 1);
        figure *baked = figure_baked(kinds[_i], &pose);
        stage_pose(node, kinds[_i], &pose);
        assert_closed(&set, baked, &choices);
        figure_destroy(baked);
    }
    studio_close(&set);
}
END_TEST

static void add_wall(studio *set)
{
    const hi_material_desc white = {.color = {1, 1, 1}};
    studio_quad(set, (hi_vec3){-12, -12, -3}, (hi_vec3){24, 0, 0}, (hi_vec3){0, 24, 0}, 1,
                studio_material(set, white));
    set->frame.shadows = true;
    set->frame.sun_direction = (hi_vec3){1, 0, 0.5};
}

/* In a new scene, so that this renderer moves the vertices itself. */
static uint64_t digest_of_crowd(hi_renderer_desc renderer, uint32_t disabled_shortcuts,
                                uint64_t seed)
{
    studio set = stage_open(4);
    hi_renderer_destroy(set.renderer);
    set.renderer = hi_renderer_create(&renderer, NULL);
    set.frame.disabled_shortcuts = disabled_shortcuts;
    add_wall(&set);
    set.frame.shadows = seed == 0;
    set.frame.shade = seed == 0 ? HI_SHADE_PHONG : HI_SHADE_PBR;
    chooser choices = {.random = {seed}};
    for (int32_t i = 0; i < KINDS; i++) {
        hi_node *node = stage_add(&set, figure_create(kinds[i]), slanting_material(&set));
        const hi_mat4 place = hi_mat4_translation(choose_vector(&choices, -4, 4));
        const figure_pose pose = random_pose(&choices, 9);
        hi_node_set_transform(node, &place);
        stage_pose(node, kinds[i], &pose);
    }
    const uint64_t digest = stage_digest(&set, set.scene);
    studio_close(&set);
    return digest;
}

START_TEST(poses_have_one_digest)
{
    const uint64_t seed = (uint64_t)_i;
    const uint64_t digest = digest_of_crowd((hi_renderer_desc){.threads = 1}, UINT32_MAX, seed);
    for (hi_isa isa = HI_ISA_BEST; hi_isa_name(isa) != NULL; isa++) {
        const hi_renderer_desc renderer = {isa, .threads = 1 + (int32_t)isa};
        ck_assert_msg(!hi_isa_available(isa) || digest_of_crowd(renderer, 0, seed) == digest,
                      "%s differs", hi_isa_name(isa));
    }
}
END_TEST

static figure_pose shifted_pose(hi_vec3 offset)
{
    figure_pose pose = rest_pose();
    for (int32_t i = 0; i < FIGURE_JOINTS; i++) {
        pose.joints[i] = hi_mat4_translation(offset);
    }
    return pose;
}

static bool is_shaded(const studio *set, int32_t y)
{
    return channel_of(studio_pixel(set, STAGE_WIDTH / 2, y), 0) <
           channel_of(studio_pixel(set, 2, y), 0) - 30;
}

/* The later rounds draw it over a kept map of the wall. */
START_TEST(the_shadow_of_an_unseen_caster_follows_its_pose)
{
    studio set = stage_open(3), uncached = stage_open(3);
    add_wall(&set);
    add_wall(&uncached);
    uncached.frame.disabled_shortcuts = UINT32_MAX;
    hi_node *node = stage_add(&set, figure_create(kinds[2]), NULL);
    const hi_mat4 aside = hi_mat4_translation((hi_vec3){8, 0, 1});
    hi_node_set_transform(node, &aside);
    for (int32_t round = 0; round < 5; round++) {
        const bool is_up = round % 2 == 0;
        const figure_pose pose = shifted_pose((hi_vec3){0, is_up ? 2 : -2, 0});
        stage_pose(node, kinds[2], &pose);
        const uint64_t digest = stage_digest(&set, set.scene);
        ck_assert_uint_le(hi_renderer_stats(set.renderer).drawn, 2);
        ck_assert(is_shaded(&set, 20) == is_up && is_shaded(&set, STAGE_HEIGHT - 20) == !is_up);
        ck_assert_uint_eq(stage_digest(&uncached, set.scene), digest);
    }
    studio_close(&set);
    studio_close(&uncached);
}
END_TEST

static void assert_bad_rig(studio *set, figure *shape, const char *words)
{
    hi_error error = {0};
    ck_assert_ptr_null(hi_scene_add_mesh(set->scene, &shape->desc, &error));
    assert_refused(error.status, &error, words);
}

/* Each mistake is one that is looked for before the last. */
START_TEST(bad_rigs_name_their_mistake)
{
    studio set = stage_open(3);
    figure *shape = figure_create((figure_kind){4, .weight_count = 2, FIGURE_TARGETS});
    shape->weights[7] = 1;
    shape->joints[7] = FIGURE_JOINTS;
    assert_bad_rig(&set, shape, "vertex 3 names joint 40");
    const float weights[] = {-1, NAN, INFINITY};
    for (int32_t i = 0; i < 3; i++) {
        shape->weights[4] = weights[i];
        assert_bad_rig(&set, shape, "vertex 2 has a weight");
    }
    shape->rig.joints = NULL;
    assert_bad_rig(&set, shape, "NULL");
    shape->rig.weights_per_vertex = 0;
    assert_bad_rig(&set, shape, "0 weights_per_vertex");
    shape->rig.weights_per_vertex = HI_MAX_WEIGHTS_PER_VERTEX + 1;
    assert_bad_rig(&set, shape, "33 weights_per_vertex");
    shape->offsets[9 * shape->desc.vertex_count] = NAN;
    assert_bad_rig(&set, shape, "target 1");
    shape->rig.targets = NULL;
    assert_bad_rig(&set, shape, "targets is NULL");
    figure_destroy(shape);
    studio_close(&set);
}
END_TEST

START_TEST(bad_poses_name_their_mistake_and_change_nothing)
{
    studio set = stage_open(3);
    hi_node *node = stage_add(&set, figure_create(kinds[WITH_BOTH]), NULL);
    hi_node *bare = hi_scene_add_node(set.scene, &(hi_node_desc){0}, NULL);
    const uint64_t before = stage_digest(&set, set.scene);
    figure_pose pose = shifted_pose((hi_vec3){1, 0, 0});
    hi_pose_desc desc = pose_desc_of(kinds[WITH_BOTH], &pose);
    hi_error error = {0};
    assert_refused(hi_node_set_pose(bare, &desc, &error), &error, "no mesh with a rig");
    assert_refused(hi_node_set_pose(node, NULL, &error), &error, "desc is NULL");
    pose.weights[2] = INFINITY;
    assert_refused(hi_node_set_pose(node, &desc, &error), &error, "morph weight 2");
    pose.joints[5].m[1][3] = NAN;
    assert_refused(hi_node_set_pose(node, &desc, &error), &error, "joint 5");
    desc.morph_weights = NULL;
    assert_refused(hi_node_set_pose(node, &desc, &error), &error, "morph weights are NULL");
    desc.joint_count--;
    assert_refused(hi_node_set_pose(node, &desc, &error), &error, "39 joints");
    ck_assert_uint_eq(stage_digest(&set, set.scene), before);
    studio_close(&set);
}
END_TEST

START_TEST(extreme_poses_do_no_lasting_harm)
{
    static const double sizes[] = {0, -1, 1e-310, 1e-40, 1e9, -1e30, 1e99, 1.7e308};
    studio set = stage_open(3);
    const figure_kind kind = {8, .weight_count = 3, FIGURE_TARGETS};
    hi_node *node = stage_add(&set, figure_create(kind), NULL);
    const uint64_t before = stage_digest(&set, set.scene);
    chooser choices = {.random = {1}};
    for (int32_t round = 0; round < 128; round++) {
        figure_pose pose = random_pose(&choices, 1);
        const int32_t what = round / 8;
        for (int32_t i = 0; i < 12 * FIGURE_JOINTS; i++) {
            const bool is_chosen = (what & (i % 4 == 3 ? 1 : 2)) != 0 && (what < 8 || i < 12);
            pose.joints[i / 12].m[i / 4 % 3][i % 4] *= is_chosen ? sizes[round % 8] / 2 : 1;
        }
        pose.weights[0] = pose.weights[1] = what & 4 ? sizes[round % 8] : 0;
        stage_pose(node, kind, &pose);
        set.frame.shadows = round % 11 == 0;
        studio_draw(&set);
        const hi_hit hit = stage_cast(&set, (hi_vec3){0.1, 0.2, 5}, (hi_vec3){0, 0, -1});
        ck_assert(isfinite(hit.distance + hit.normal.x + hit.point.z));
    }
    const figure_pose rest = rest_pose();
    stage_pose(node, kind, &rest);
    ck_assert_uint_eq(stage_digest(&set, set.scene), before);
    studio_close(&set);
}
END_TEST

TCase *pose_cases(void)
{
    TCase *cases = tcase_create("pose");
    tcase_add_loop_test(cases, a_pose_is_its_vertices_moved_in_doubles, 0, KINDS);
    tcase_add_loop_test(cases, a_normal_map_turns_with_its_joint, 0, 2);
    tcase_add_loop_test(cases, no_pose_opens_a_crack, 0, KINDS);
    tcase_add_loop_test(cases, poses_have_one_digest, 0, 2);
    tcase_add_test(cases, the_shadow_of_an_unseen_caster_follows_its_pose);
    tcase_add_test(cases, bad_rigs_name_their_mistake);
    tcase_add_test(cases, bad_poses_name_their_mistake_and_change_nothing);
    tcase_add_test(cases, extreme_poses_do_no_lasting_harm);
    return cases;
}
