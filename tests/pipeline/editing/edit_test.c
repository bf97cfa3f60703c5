/* Editing a scene: the same bits as one built afresh, refusals, and memory. */
#include "pipeline/editing/ray_oracle.h"
#include "pipeline/editing/stage.h"
#include "pipeline/heap.h"

#include <math.h>

/* The second renderer has no shadow map to keep, since each scene is new to it. */
static void assert_as_afresh(studio *set, studio *other, const draft *work, uint64_t seed)
{
    draft *fresh = draft_afresh(work);
    ck_assert_int_eq(fresh->error.status, HI_OK);
    other->frame.shade = set->frame.shade;
    other->frame.shadows = set->frame.shadows;
    ck_assert_msg(stage_digest(set, work->scene) == stage_digest(other, fresh->scene),
                  "the pictures differ after edit %d", (int)seed);
    ck_assert_uint_eq(hi_scene_triangle_count(work->scene), hi_scene_triangle_count(fresh->scene));
    draft_destroy(fresh);
}

/* True if it was rightly refused. */
static bool edit_once(draft *work, uint64_t seed)
{
    const bool is_refused = draft_edit(work, seed);
    if (is_refused) {
        assert_refused(work->error.status, &work->error, "still in use");
    }
    ck_assert_msg(is_refused || work->error.status == HI_OK, "%s", work->error.message);
    return is_refused;
}

START_TEST(random_edits_draw_as_a_scene_built_afresh)
{
    studio set = stage_open(6), other = stage_open(6);
    draft *work = draft_create();
    chooser choices = {.random = {(uint64_t)_i}};
    int32_t refusals = 0, hits = 0;
    for (uint64_t step = 0; step < 160; step++) {
        const uint64_t seed = 1000 * (uint64_t)_i + step;
        refusals += edit_once(work, seed);
        if (step >= 60 && one_in(&choices, 2)) {
            set.frame.shade = one_in(&choices, 2) ? HI_SHADE_PBR : HI_SHADE_PHONG;
            set.frame.shadows = one_in(&choices, 2);
            assert_as_afresh(&set, &other, work, seed);
        }
        hits += one_in(&choices, 4) ? assert_rays_agree(work, &choices, 10) : 0;
    }
    ck_assert(refusals > 0 && hits > 0);
    draft_destroy(work);
    studio_close(&set);
    studio_close(&other);
}
END_TEST

/* Fails each of its allocations in turn, and then lets it succeed. Returns how many there are. */
static long edit_while_starved(studio *set, draft *work, uint64_t seed)
{
    const uint64_t before = stage_digest(set, work->scene);
    for (long allowed = 0;; allowed++) {
        heap_fail_after(allowed);
        draft_edit(work, seed);
        const bool failed = heap_recover();
        ck_assert_int_eq(work->error.status == HI_ERROR_MEMORY, failed);
        if (!failed) {
            return allowed;
        }
        ck_assert_uint_eq(stage_digest(set, work->scene), before);
    }
}

static long cast_while_starved(const draft *work, chooser *choices)
{
    const hi_ray_desc ray = {.origin = {0, 0, 0}, choose_vector(choices, -1, 1)};
    for (long allowed = 0;; allowed++) {
        hi_hit hit;
        heap_fail_after(allowed);
        const hi_status status = hi_scene_cast_ray(work->scene, &ray, &hit, NULL);
        const bool failed = heap_recover();
        ck_assert_int_eq(status, failed ? HI_ERROR_MEMORY : HI_OK);
        if (!failed) {
            return allowed;
        }
    }
}

START_TEST(an_edit_or_a_ray_that_runs_out_of_memory_loses_nothing)
{
    const heap_use before = heap_in_use();
    studio set = stage_open(6), other = stage_open(6);
    draft *work = draft_create();
    chooser choices = {.random = {5}};
    long in_edits = 0, in_rays = 0;
    for (uint64_t step = 0; step < 150; step++) {
        in_edits += edit_while_starved(&set, work, 20000 + step);
        in_rays += step > 60 ? cast_while_starved(work, &choices) : 0;
    }
    ck_assert(in_edits > 100 && in_rays > 4);
    assert_as_afresh(&set, &other, work, 0);
    ck_assert_int_gt(assert_rays_agree(work, &choices, 50), 0);
    draft_destroy(work);
    studio_close(&set);
    studio_close(&other);
    ck_assert_uint_eq(heap_in_use().blocks, before.blocks);
}
END_TEST

static void add_draw_and_remove(studio *set, figure *shape)
{
    hi_scene *scene = set->scene;
    const hi_texture_desc image = {.rgba = shape->colors, .width = 64, .height = 64};
    hi_texture *texture = hi_scene_add_texture(scene, &image, NULL);
    hi_material *material =
        hi_scene_add_material(scene, &(hi_material_desc){.texture = texture}, NULL);
    shape->parts[0].material = material;
    hi_mesh *mesh = hi_scene_add_mesh(scene, &shape->desc, NULL);
    hi_node *node = hi_scene_add_node(scene, &(hi_node_desc){.mesh = mesh}, NULL);
    studio_draw(set);
    ck_assert_uint_eq(hi_renderer_stats(set->renderer).scene, 20000);
    ck_assert_ptr_eq(stage_cast(set, (hi_vec3){0, 0, 0}, (hi_vec3){1, 2, 3}).node, node);
    ck_assert_int_eq(hi_scene_remove_node(scene, node, NULL), HI_OK);
    ck_assert_int_eq(hi_scene_remove_mesh(scene, mesh, NULL), HI_OK);
    ck_assert_int_eq(hi_scene_remove_material(scene, material, NULL), HI_OK);
    ck_assert_int_eq(hi_scene_remove_texture(scene, texture, NULL), HI_OK);
}

/* On one thread, since each thread's storage grows with the work that happens to fall to it. */
START_TEST(a_new_mesh_in_each_frame_leaves_memory_flat)
{
    const heap_use before = heap_in_use();
    studio set = stage_open(3);
    hi_renderer_destroy(set.renderer);
    set.renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    figure *shape = figure_create((figure_kind){100, .weight_count = (size_t)_i});
    add_draw_and_remove(&set, shape);
    const heap_use settled = heap_in_use();
    ck_assert_uint_gt(settled.blocks, before.blocks);
    for (int32_t frame = 0; frame < 10; frame++) {
        add_draw_and_remove(&set, shape);
        const heap_use now = heap_in_use();
        ck_assert(now.blocks == settled.blocks && now.bytes == settled.bytes);
    }
    figure_destroy(shape);
    studio_close(&set);
}
END_TEST

START_TEST(bad_edits_name_their_mistake_and_change_nothing)
{
    studio set = stage_open(3), other = stage_open(3);
    hi_scene *scene = set.scene;
    figure *shape = figure_create((figure_kind){.side = 4});
    hi_mesh_desc desc = shape->desc;
    desc.colors = NULL;
    hi_mesh *mesh = hi_scene_add_mesh(scene, &desc, NULL);
    hi_node *node = hi_scene_add_node(scene, &(hi_node_desc){.mesh = mesh}, NULL);
    const uint64_t before = stage_digest(&set, scene);
    hi_error error = {0};
    assert_refused(hi_scene_remove_mesh(scene, mesh, &error), &error, "in use by a node");
    assert_refused(hi_scene_remove_mesh(other.scene, mesh, &error), &error, "another scene");
    assert_refused(hi_scene_remove_node(other.scene, node, &error), &error, "not in this scene");
    assert_refused(hi_scene_remove_node(scene, NULL, &error), &error, "node is NULL");
    assert_refused(hi_scene_remove_texture(scene, NULL, &error), &error, "texture is NULL");
    assert_refused(hi_scene_change_vertices(scene, mesh, NULL, &error), &error, "desc is NULL");
    assert_refused(hi_scene_change_vertices(scene, mesh, &shape->desc, &error), &error,
                   "without colors");
    shape->positions[7] = NAN;
    assert_refused(hi_scene_change_vertices(scene, mesh, &desc, &error), &error, "vertex 2");
    desc.normals = NULL;
    assert_refused(hi_scene_change_vertices(scene, mesh, &desc, &error), &error,
                   "need the normals");
    desc.vertex_count--;
    assert_refused(hi_scene_change_vertices(scene, mesh, &desc, &error), &error, "vertex_count");
    ck_assert_uint_eq(stage_digest(&set, scene), before);
    figure_destroy(shape);
    studio_close(&set);
    studio_close(&other);
}
END_TEST

TCase *edit_cases(void)
{
    TCase *cases = tcase_create("edit");
    tcase_set_tags(cases, "slow");
    tcase_add_loop_test(cases, random_edits_draw_as_a_scene_built_afresh, 0, 3);
    tcase_add_test(cases, an_edit_or_a_ray_that_runs_out_of_memory_loses_nothing);
    tcase_add_loop_test(cases, a_new_mesh_in_each_frame_leaves_memory_flat, 0, 2);
    tcase_add_test(cases, bad_edits_name_their_mistake_and_change_nothing);
    return cases;
}
