/* <hither/io.h> as a caller uses it. */
#include "io/cases.h"
#include "io/file/input_file.h"
#include "io/gltf_support.h"

#include <hither/io.h>
#include <hither/ray.h>
#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <string.h>

#define ARM TESTS_FOLDER "/io/rigs/arm.x"

enum { CROWD = 50 };

static hi_model *open_model(hi_scene *scene, const char *path)
{
    hi_error error = {0};
    hi_model *opened = hi_model_open(scene, &(hi_model_desc){.path = path}, &error);
    ck_assert_msg(opened != NULL, "%s", error.message);
    return opened;
}

static hi_actor *place(hi_model *opened, const char *animation, double z)
{
    hi_mat4 transform = hi_mat4_identity();
    transform.m[2][3] = z;
    hi_error error = {0};
    hi_actor *actor = hi_model_place(
        opened, &(hi_actor_desc){.animation = animation, .transform = &transform}, &error);
    ck_assert_msg(actor != NULL, "%s", error.message);
    return actor;
}

/* The node that a short ray meets at this point, or NULL. */
static hi_node *node_at(const hi_scene *scene, hi_vec3 point)
{
    const hi_ray_desc ray = {
        .origin = {point.x, point.y, point.z + 0.25}, .direction = {0, 0, -1}, .reach = 0.5};
    hi_hit hit;
    ck_assert_int_eq(hi_scene_cast_ray(scene, &ray, &hit, NULL), HI_OK);
    return hit.node != NULL ? hi_node_parent(hit.node) : NULL;
}

/* The arm's tip is at (2, height), and the triangle behind it is 0.05 high at x = 1.9. */
static hi_node *tip_at(const hi_scene *scene, double height, double z)
{
    return node_at(scene, (hi_vec3){1.9, 0.95 * height + 0.025, z});
}

START_TEST(a_model_opens_from_a_path_or_from_memory)
{
    input_file file;
    ck_assert(input_file_open(ARM, &file, NULL));
    const hi_model_desc descs[] = {{.path = ARM},
                                   {.path = "absent.x", .bytes = file.bytes, .size = file.size},
                                   {.bytes = file.bytes, .size = file.size}};
    hi_scene *scene = hi_scene_create(NULL);
    hi_error error = {0};
    hi_model *opened = hi_model_open(scene, &descs[_i], &error);
    input_file_close(&file);
    ck_assert_msg(opened != NULL, "%s", error.message);
    ck_assert_uint_eq(hi_scene_triangle_count(scene), 0);
    assert_near(hi_model_describe(opened).bounds.max, (hi_vec3){5, 1, 0}, 1e-6);
    const hi_actor *actor = place(opened, NULL, 0);
    ck_assert_uint_eq(hi_scene_triangle_count(scene), 3);
    ck_assert_ptr_eq(tip_at(scene, 0, 0), hi_actor_node(actor));
    hi_model_close(opened);
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(a_missing_file_is_named)
{
    hi_scene *scene = hi_scene_create(NULL);
    hi_error error = {0};
    ck_assert_ptr_null(hi_model_open(scene, &(hi_model_desc){.path = "absent.glb"}, &error));
    ck_assert_int_eq(error.status, HI_ERROR_ARGUMENT);
    assert_contains(error.message, "absent.glb");
    ck_assert_ptr_null(hi_model_open(scene, &(hi_model_desc){0}, &error));
    assert_contains(error.message, "a path or bytes");
    hi_scene_destroy(scene);
}
END_TEST

typedef struct watcher {
    pthread_t thread;
    loaded log;
    double done;
    int calls, patience;
    bool erred; /* Progress fell, or a call came on another thread. */
} watcher;

static void hear_warning(void *context, const char *message)
{
    watcher *watch = context;
    watch->erred |= !pthread_equal(watch->thread, pthread_self());
    keep_warning(&watch->log, message);
}

static bool hear_progress(void *context, double done)
{
    watcher *watch = context;
    watch->erred |= !pthread_equal(watch->thread, pthread_self()) || done < watch->done;
    watch->done = done;
    return ++watch->calls != watch->patience;
}

/* Three textures, so that other threads have work. One texture is damaged. */
static void write_textured_model(void)
{
    uint32_t pixels[64 * 64] = {0};
    const hi_target frame = {.pixels = pixels, .width = 64, .height = 64};
    ck_assert_int_eq(hi_png_write("a.png", &frame, false, NULL), HI_OK);
    ck_assert_int_eq(hi_png_write("b.png", &frame, true, NULL), HI_OK);
    write_text("bad.png", "no picture");
    write_text("a.mtl",
               "newmtl a\nmap_Kd a.png\nnewmtl b\nmap_Kd b.png\nnewmtl c\nmap_Kd bad.png\n");
    write_text("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1\n"
                        "usemtl b\nf 1/1 2/1 3/1\nusemtl c\nf 1/1 2/1 3/1\n");
}

static hi_model *open_watched(hi_scene *scene, const char *path, watcher *watch, hi_error *error)
{
    watch->thread = pthread_self();
    const hi_model_desc desc = {
        .path = path, .warn = hear_warning, .progress = hear_progress, .context = watch};
    return hi_model_open(scene, &desc, error);
}

static const char *const watched[][2] = {
    {"a.obj", "bad.png"}, {"/usr/share/assimp/models/X/anim_test.x", "bones that name no node"}};

START_TEST(warnings_and_rising_progress_come_on_the_callers_thread)
{
    write_textured_model();
    hi_scene *scene = hi_scene_create(NULL);
    watcher watch = {0};
    hi_model *opened = open_watched(scene, watched[_i][0], &watch, NULL);
    ck_assert(opened != NULL && !watch.erred && watch.calls > 1 && watch.done == 1);
    assert_contains(watch.log.warnings, watched[_i][1]);
    hi_model_close(opened);
    hi_scene_destroy(scene);
}
END_TEST

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
size_t __sanitizer_get_current_allocated_bytes(void); // NOLINT
#define bytes_in_use __sanitizer_get_current_allocated_bytes
#else
static size_t bytes_in_use(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}
#endif

/* The allocator's caches hold some freed blocks. One texture of the model is 16 KB. */
enum { SLACK = 32768, ROUNDS = 40 };

/* Cancels at the first call, then at the second, and so on until the model opens. */
static void cancel_at_every_call(hi_scene *scene)
{
    hi_model *opened = NULL;
    for (int patience = 1; opened == NULL; patience++) {
        watcher watch = {.patience = patience};
        hi_error error = {0};
        opened = open_watched(scene, "a.obj", &watch, &error);
        ck_assert((opened != NULL) == (watch.calls < patience));
        ck_assert(opened != NULL || strstr(error.message, "cancelled") != NULL);
    }
    hi_model_remove(opened);
}

START_TEST(cancelling_leaves_the_scene_as_it_was)
{
    write_textured_model();
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *arm = open_model(scene, ARM);
    const hi_actor *actor = place(arm, NULL, 0);
    size_t before = 0;
    for (int round = 0; round < ROUNDS; round++) {
        cancel_at_every_call(scene);
        before = round == ROUNDS / 4 ? bytes_in_use() : before;
    }
    ck_assert_uint_le(bytes_in_use(), before + SLACK);
    ck_assert_uint_eq(hi_scene_triangle_count(scene), 3);
    ck_assert_ptr_eq(tip_at(scene, 0, 0), hi_actor_node(actor));
    hi_model_close(arm);
    hi_scene_destroy(scene);
}
END_TEST

static const char *const removed[] = {"a.obj", "/usr/share/assimp/models/FBX/huesitos.fbx"};

START_TEST(removing_a_model_gives_its_memory_back)
{
    write_textured_model();
    hi_scene *scene = hi_scene_create(NULL);
    size_t before = 0;
    for (int round = 0; round < ROUNDS; round++) {
        hi_model *opened = open_model(scene, removed[_i]);
        hi_actor_set_time(place(opened, NULL, 0), 0.5);
        hi_actor_remove(place(opened, NULL, 1));
        (void)node_at(scene, (hi_vec3){0.1, 0.1, 0});
        hi_model_remove(opened);
        before = round == ROUNDS / 4 ? bytes_in_use() : before;
    }
    ck_assert_uint_le(bytes_in_use(), before + SLACK);
    ck_assert_uint_eq(hi_scene_triangle_count(scene), 0);
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(animations_are_listed)
{
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *arm = open_model(scene, ARM);
    ck_assert_uint_eq(hi_model_describe(arm).animation_count, 2);
    const hi_animation_info rise = hi_model_animation(arm, 0), sink = hi_model_animation(arm, 1);
    ck_assert(strcmp(rise.name, "Rise") == 0 && rise.duration == 2 && rise.count == 1);
    ck_assert(strcmp(sink.name, "Sink") == 0 && sink.duration == 5 && sink.first == 1);
    ck_assert_uint_eq(hi_model_animation(arm, 2).count, 0);
    ck_assert_str_eq(hi_actor_animation(place(arm, NULL, 0)).name, "Rise");
    hi_model_close(arm);
    hi_scene_destroy(scene);
}
END_TEST

static const struct {
    const char *animation;
    double seconds, height;
    size_t count;
} plays[] = {{"Rise", 1.5, 3, 1},  {"Rise", 2, 4, 1}, {"Rise", 6.5, 1, 1},
             {"Rise", -0.5, 3, 1}, {"1", 0.5, -3, 1}, {"none", 1, 0, 0},
             {"all", 1, 2, 2},     {NULL, 1, 2, 1},   {"Rise", NAN, 0, 1}};

START_TEST(playing_another_animation_keeps_the_time)
{
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *arm = open_model(scene, ARM);
    hi_actor *actor = place(arm, "Sink", 0);
    hi_actor_set_time(actor, plays[_i].seconds);
    ck_assert_int_eq(hi_actor_play(actor, plays[_i].animation, NULL), HI_OK);
    ck_assert_uint_eq(hi_actor_animation(actor).count, plays[_i].count);
    ck_assert_ptr_eq(tip_at(scene, plays[_i].height, 0), hi_actor_node(actor));
    ck_assert_ptr_null(tip_at(scene, plays[_i].height + 0.1, 0));
    hi_model_close(arm);
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(a_wrong_name_gets_the_list_and_changes_nothing)
{
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *arm = open_model(scene, ARM);
    hi_actor *actor = place(arm, "Sink", 0);
    hi_error error = {0};
    ck_assert_int_eq(hi_actor_play(actor, "Wave", &error), HI_ERROR_ARGUMENT);
    assert_contains(error.message, "there is no animation 'Wave'; it has 0 Rise, 1 Sink");
    ck_assert_str_eq(hi_actor_animation(actor).name, "Sink");
    ck_assert_ptr_null(hi_model_place(arm, &(hi_actor_desc){.animation = "2"}, &error));
    assert_contains(error.message, "there is no animation '2'; it has 0 Rise, 1 Sink");
    ck_assert_uint_eq(hi_scene_triangle_count(scene), 3);
    hi_model_close(arm);
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(each_actor_has_its_own_animation_and_time)
{
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *arm = open_model(scene, ARM);
    hi_actor *actors[CROWD];
    for (int i = 0; i < CROWD; i++) {
        actors[i] = place(arm, i % 2 == 0 ? "Rise" : "Sink", i);
        hi_actor_set_time(actors[i], i * 0.04);
    }
    hi_actor_remove(actors[7]);
    for (int i = 0; i < CROWD; i++) {
        const double height = i * 0.04 * (i % 2 == 0 ? 2 : -6);
        ck_assert_ptr_eq(tip_at(scene, height, i), i != 7 ? hi_actor_node(actors[i]) : NULL);
    }
    hi_model_close(arm);
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(a_closed_model_stays_as_it_stood)
{
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *first = open_model(scene, ARM), *second = open_model(scene, ARM);
    hi_actor *actor = place(first, "Rise", 0);
    const hi_node *node = hi_actor_node(actor);
    hi_actor_set_time(actor, 1);
    place(second, "Sink", 1);
    hi_model_close(first);
    ck_assert_ptr_eq(tip_at(scene, 2, 0), node);
    hi_scene_destroy(scene);
    ck_assert_str_eq(hi_model_animation(second, 1).name, "Sink");
    hi_model_close(second);
    hi_model_close(NULL);
    hi_model_remove(NULL);
    hi_actor_remove(NULL);
}
END_TEST

START_TEST(a_light_follows_its_animation_and_its_actor)
{
    /* The node slides from (0 0 0) to (1 0 0) in two seconds. */
    write_gltf(
        "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'point','intensity':9}]}},"
        "'accessors':[" ACCESSOR(0, 3, "VEC3") "," ACCESSOR(36, 3, "VEC2") "," ACCESSOR(
            60, 2,
            "SCALAR") "," ACCESSOR(0, 2,
                                   "VEC3") "],"
                                           "'nodes':[{'mesh':0,'children':[1]},{'extensions':{'KHR_"
                                           "lights_"
                                           "punctual':{'light':0}}}],"
                                           "'animations':[{'samplers':[{'input':2,'output':3}],"
                                           "'channels':[{'sampler':0,'target':{'node':1,'path':'"
                                           "translation'}}]}]");
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *lamp = open_model(scene, "a.gltf");
    hi_actor *actor = place(lamp, NULL, 4);
    hi_light light;
    hi_actor_set_time(actor, 0.5);
    ck_assert(hi_actor_light(actor, 0, &light) && light.intensity == 9);
    assert_near(light.position, (hi_vec3){0.25, 0, 4}, 1e-9);
    ck_assert(!hi_actor_light(actor, 1, &light));
    hi_model_close(lamp);
    hi_scene_destroy(scene);
}
END_TEST

START_TEST(a_png_comes_back_as_it_was_written)
{
    const bool keeps_alpha = _i == 1;
    uint32_t pixels[] = {0xFF102030, 0xDEADBEEF, 0x00000000, 0xDEADBEEF};
    const hi_target frame = {.pixels = pixels, .pitch = 8, .width = 1, .height = 2};
    const uint8_t expected[] = {0x10, 0x20, 0x30, 0xFF, 0, 0, 0, keeps_alpha ? 0 : 0xFF};
    ck_assert_int_eq(hi_png_write("a.png", &frame, keeps_alpha, NULL), HI_OK);
    input_file file;
    hi_texture_desc pictures[2];
    ck_assert(input_file_open("a.png", &file, NULL));
    ck_assert_int_eq(hi_image_read("a.png", &pictures[0], NULL), HI_OK);
    ck_assert_int_eq(hi_image_decode(file.bytes, file.size, &pictures[1], NULL), HI_OK);
    for (int i = 0; i < 2; i++) {
        ck_assert(pictures[i].width == 1 && pictures[i].height == 2);
        ck_assert_mem_eq(pictures[i].rgba, expected, sizeof expected);
        hi_image_release(&pictures[i]);
    }
    ck_assert_int_eq(hi_image_decode(file.bytes, file.size / 2, pictures, NULL), HI_ERROR_ARGUMENT);
    hi_image_release(pictures);
    input_file_close(&file);
}
END_TEST

START_TEST(a_picture_that_cannot_be_read_or_written_is_named)
{
    uint32_t pixel = 0;
    hi_texture_desc picture;
    hi_error error = {0};
    ck_assert_int_eq(hi_image_read("absent.png", &picture, &error), HI_ERROR_ARGUMENT);
    assert_contains(error.message, "absent.png");
    hi_target frame = {.pixels = &pixel, .width = 1, .height = 1};
    ck_assert_int_ne(hi_png_write("absent/a.png", &frame, false, &error), HI_OK);
    assert_contains(error.message, "absent/a.png");
    frame.width = 0;
    ck_assert_int_eq(hi_png_write("a.png", &frame, false, &error), HI_ERROR_ARGUMENT);
}
END_TEST

void add_play_tests(TCase *tests)
{
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_model_opens_from_a_path_or_from_memory, 0, 3);
    tcase_add_test(tests, a_missing_file_is_named);
    tcase_add_loop_test(tests, warnings_and_rising_progress_come_on_the_callers_thread, 0,
                        COUNT_OF(watched));
    tcase_add_test(tests, cancelling_leaves_the_scene_as_it_was);
    tcase_add_loop_test(tests, removing_a_model_gives_its_memory_back, 0, COUNT_OF(removed));
    tcase_add_test(tests, animations_are_listed);
    tcase_add_loop_test(tests, playing_another_animation_keeps_the_time, 0, COUNT_OF(plays));
    tcase_add_test(tests, a_wrong_name_gets_the_list_and_changes_nothing);
    tcase_add_test(tests, each_actor_has_its_own_animation_and_time);
    tcase_add_test(tests, a_closed_model_stays_as_it_stood);
    tcase_add_test(tests, a_light_follows_its_animation_and_its_actor);
    tcase_add_loop_test(tests, a_png_comes_back_as_it_was_written, 0, 2);
    tcase_add_test(tests, a_picture_that_cannot_be_read_or_written_is_named);
}
