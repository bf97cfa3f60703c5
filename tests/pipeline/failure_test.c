/* Bad arguments, and memory that runs out. */
#include "pipeline/heap.h"
#include "pipeline/random_scene.h"
#include "pipeline/studio.h"

#include <math.h>
#include <string.h>

/* Builds and draws a scene with one allocation failing. False once there are too few to reach it.
 * LeakSanitizer, where it is on, sees to the leaks. */
static bool survives_failure(long index, uint64_t seed, uint64_t *digest)
{
    static uint32_t pixels[RANDOM_MAX_WIDTH * RANDOM_MAX_HEIGHT];
    random_scene built;
    heap_fail_after(index);
    random_scene_build(&built, &(chooser){.random = {seed}});
    built.frame.shade = HI_SHADE_PHONG;
    built.frame.antialias = true;
    built.frame.shadows = seed == 0;
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, &built.error);
    const bool ready = built.error.status == HI_OK;
    const uint64_t first = ready ? random_scene_digest(&built, renderer, 0, pixels) : 0;
    const bool failed = heap_recover();
    ck_assert_msg(failed == (first == 0), "allocation %ld failed unreported", index);
    ck_assert(ready || built.error.status == HI_ERROR_MEMORY);
    if (index < 0) {
        *digest = first;
    } else if (ready) {
        ck_assert_uint_eq(random_scene_digest(&built, renderer, 0, pixels), *digest);
    }
    hi_renderer_destroy(renderer);
    hi_scene_destroy(built.scene);
    return failed;
}

START_TEST(each_allocation_may_fail)
{
    uint64_t digest = 0;
    survives_failure(-1, (uint64_t)_i, &digest);
    long index = 0;
    while (survives_failure(index, (uint64_t)_i, &digest)) {
        index++;
    }
    ck_assert_int_gt(index, 20);
}
END_TEST

static void assert_names(const void *handle, const hi_error *error, const char *word)
{
    ck_assert(handle == NULL && error->status == HI_ERROR_ARGUMENT);
    ck_assert_msg(strstr(error->message, word) != NULL, "\"%s\" lacks \"%s\"", error->message,
                  word);
}

START_TEST(bad_descriptors_name_their_mistake)
{
    studio set = studio_open(4, 4);
    studio other = studio_open(4, 4);
    hi_error error;
    double positions[9] = {0};
    hi_part_desc part = {.indices = (uint32_t[]){0, 1, 3}, .index_count = 3};
    const hi_mesh_desc mesh = {
        .vertex_count = 3, .positions = positions, .parts = &part, .part_count = 1};
    assert_names(hi_scene_add_mesh(set.scene, &mesh, &error), &error, "indices[2] is 3");
    part = (hi_part_desc){.index_count = 2};
    assert_names(hi_scene_add_mesh(set.scene, &mesh, &error), &error, "index_count");
    part.index_count = 3;
    part.material = studio_material(&other, (hi_material_desc){.unlit = true});
    assert_names(hi_scene_add_mesh(set.scene, &mesh, &error), &error, "another scene");
    positions[4] = NAN;
    assert_names(hi_scene_add_mesh(set.scene, &mesh, &error), &error, "vertex 1");
    const hi_texture_desc texture = {.rgba = (uint8_t[4]){0}, .width = 16385, .height = 1};
    assert_names(hi_scene_add_texture(set.scene, &texture, &error), &error, "width");
    assert_names(hi_renderer_create(&(hi_renderer_desc){.threads = -1}, &error), &error, "threads");
    studio_close(&set);
    studio_close(&other);
}
END_TEST

/* Puts the good frame back for the next mistake. */
static void assert_frame_names(studio *set, const hi_frame_desc *good, const char *word)
{
    hi_error error = {0};
    ck_assert_int_eq(hi_render(set->renderer, set->scene, &set->frame, &error), HI_ERROR_ARGUMENT);
    assert_names(NULL, &error, word);
    set->frame = *good;
}

START_TEST(bad_frames_name_their_mistake)
{
    studio set = studio_open(4, 4);
    const hi_frame_desc good = set.frame;
    set.frame.target.pitch = 15;
    assert_frame_names(&set, &good, "target.pitch");
    set.frame.target.width = 8193;
    assert_frame_names(&set, &good, "target.width");
    set.frame.view.m[1][2] = INFINITY;
    assert_frame_names(&set, &good, "view");
    set.frame.view = (hi_mat4){{{0}}};
    assert_frame_names(&set, &good, "view");
    set.frame.depth_near = 0.5;
    assert_frame_names(&set, &good, "depth_near");
    studio_close(&set);
}
END_TEST

TCase *failure_cases(void)
{
    TCase *cases = tcase_create("failure");
    tcase_add_loop_test(cases, each_allocation_may_fail, 0, 2);
    tcase_add_test(cases, bad_descriptors_name_their_mistake);
    tcase_add_test(cases, bad_frames_name_their_mistake);
    return cases;
}
