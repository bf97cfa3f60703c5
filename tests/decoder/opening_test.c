/* The files that need hither-decoder, through the public interface. */
#include "decoder/cases.h"
#include "io/support.h"
#include "platform/thread.h"

#include <hither/io.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { TEXTURES = 400, OPENERS = 4, PESTS = 2, ROUNDS = 1 };

#define DRACO_FILE TESTS_FOLDER "/fuzz/seeds/gltf/draco.glb"

/* One pixel. */
static const uint8_t bmp[58] = {
    'B', 'M', 58, [10] = 54, [14] = 40, [18] = 1, [22] = 1, [26] = 1, [28] = 24, [54] = 30, 20, 10};

/* a.nff is for assimp; a.obj has a BMP texture for each triangle. */
static void write_models(void)
{
    write_text("a.nff", "p 3\n0 0 0\n1 0 0\n0 1 0\n");
    FILE *obj = fopen("a.obj", "w"), *mtl = fopen("a.mtl", "w");
    ck_assert(obj != NULL && mtl != NULL);
    fputs("mtllib a.mtl\nvt 0 0\nv 0 0 0\nv 1 0 0\n", obj);
    for (int i = 0; i < TEXTURES; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "%d.bmp", i);
        write_bytes(name, bmp, sizeof bmp);
        fprintf(mtl, "newmtl m%d\nmap_Kd %s\n", i, name);
        fprintf(obj, "usemtl m%d\nv 0 1 %d\nf 1/1 2/1 -1/1\n", i, i);
    }
    ck_assert(fclose(obj) == 0 && fclose(mtl) == 0);
}

typedef struct opening {
    bool opened;
    int warning_count;
    hi_error error, warning;
} opening;

static void note_warning(void *context, const char *message)
{
    opening *result = context;
    result->warning_count++;
    (void)snprintf(result->warning.message, sizeof result->warning.message, "%s", message);
}

static opening open_model(const char *path)
{
    opening result = {0};
    hi_scene *scene = hi_scene_create(NULL);
    const hi_model_desc desc = {.path = path, .warn = note_warning, .context = &result};
    hi_model *opened = hi_model_open(scene, &desc, &result.error);
    result.opened = opened != NULL;
    hi_model_close(opened);
    hi_scene_destroy(scene);
    return result;
}

static bool opens_cleanly(const char *path)
{
    const opening result = open_model(path);
    return result.opened && result.warning_count == 0;
}

static void open_each_kind(void *successes)
{
    for (int round = 0; round < ROUNDS; round++) {
        *(atomic_int *)successes +=
            opens_cleanly("a.nff") && opens_cleanly("a.obj") && opens_cleanly(DRACO_FILE);
    }
}

/* Keeps taking the locks that a forked child would inherit. */
static void allocate_and_print(void *is_over)
{
    for (size_t turn = 0; !*(atomic_bool *)is_over; turn++) {
        void *block = malloc(turn % 100000 + 1);
        printf("%p\n", block);
        free(block);
    }
}

START_TEST(threads_open_models_while_others_allocate_and_print)
{
    write_models();
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stdout));
    atomic_int successes = 0;
    atomic_bool is_over = false;
    thread_handle openers[OPENERS], pests[PESTS];
    for (int i = 0; i < PESTS; i++) {
        ck_assert(thread_start(&pests[i], allocate_and_print, &is_over));
    }
    for (int i = 0; i < OPENERS; i++) {
        ck_assert(thread_start(&openers[i], open_each_kind, &successes));
    }
    for (int i = 0; i < OPENERS; i++) {
        thread_join(&openers[i]);
    }
    is_over = true;
    for (int i = 0; i < PESTS; i++) {
        thread_join(&pests[i]);
    }
    ck_assert_int_eq(successes, OPENERS * ROUNDS);
}

START_TEST(many_textures_share_a_few_processes)
{
    write_models();
    write_text("counted", "#!/bin/sh\necho >>starts\nexec '" REAL_DECODER "'\n");
    ck_assert(chmod("counted", 0700) == 0 && setenv("HITHER_DECODER", "./counted", 1) == 0);
    ck_assert(opens_cleanly("a.obj"));
    struct stat starts;
    ck_assert_int_eq(stat("starts", &starts), 0);
    ck_assert_int_le(starts.st_size, TEXTURES / 40);
}

static void assert_needs_decoder(const char *message)
{
    assert_contains(message, "needs the program hither-decoder (./other: ");
}

/* It is missing, ends at once, or is of another version. */
START_TEST(without_a_decoder_only_its_files_fail)
{
    write_models();
    if (_i > 0) {
        write_text("other", _i == 1 ? "#!/bin/sh\n" : "#!/bin/sh\nprintf '%-32s' 'Hither 0' >&3\n");
        ck_assert_int_eq(chmod("other", 0700), 0);
    }
    ck_assert_int_eq(setenv("HITHER_DECODER", "./other", 1), 0);
    const opening nff = open_model("a.nff"), draco = open_model(DRACO_FILE);
    ck_assert(!nff.opened && !draco.opened);
    assert_needs_decoder(nff.error.message);
    assert_needs_decoder(draco.error.message);
    const opening obj = open_model("a.obj");
    ck_assert(obj.opened && obj.warning_count == TEXTURES);
    assert_needs_decoder(obj.warning.message);
    ck_assert(opens_cleanly(TESTS_FOLDER "/io/inputs/clean.obj"));
    ck_assert(opens_cleanly(TESTS_FOLDER "/fuzz/seeds/gltf/meshopt.glb"));
}

START_TEST(a_picture_comes_back_from_the_decoder)
{
    hi_texture_desc picture;
    ck_assert_int_eq(hi_image_decode(bmp, sizeof bmp, &picture, NULL), HI_OK);
    ck_assert_mem_eq(picture.rgba, ((const uint8_t[]){10, 20, 30, 255}), 4);
    hi_image_release(&picture);
}

void add_opening_tests(TCase *tests)
{
    tcase_add_test(tests, threads_open_models_while_others_allocate_and_print);
    tcase_add_test(tests, many_textures_share_a_few_processes);
    tcase_add_loop_test(tests, without_a_decoder_only_its_files_fail, 0, 3);
    tcase_add_test(tests, a_picture_comes_back_from_the_decoder);
}
