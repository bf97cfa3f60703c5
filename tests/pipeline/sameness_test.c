/* The same bits from every instruction set, number of threads and choice of shortcuts.
 *
 * HITHER_SEED=N runs one scene alone, and HITHER_BATCH=N the Nth fifty. HITHER_PICTURES=FOLDER
 * writes each scene there as a PPM. */
#include "kernels/kernels.h"
#include "pipeline/random_scene.h"
#include "pipeline/studio.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define SCENES_PER_TEST 50
#define TESTS 8
#define FIRST_PHYSICAL_SCENE 300

/* Every machine must arrive at these, which is what holds AArch64 to x86. */
static const uint64_t recorded[TESTS] = {
    0xC90E3B4CFD02EC54U, 0xCDAAC010454550D2U, 0x410E336FBE33CFA8U, 0xBD9A9C67025E0F5DU,
    0x8D83EB33932E4413U, 0x923BA95B6A1F352BU, 0xE0504E509B0B9BC7U, 0xABE5979DC11087DDU};

static uint32_t pixels[RANDOM_MAX_WIDTH * RANDOM_MAX_HEIGHT];

static void write_picture(const char *folder, int32_t seed, const hi_target *target)
{
    char name[4096];
    (void)snprintf(name, sizeof name, "%s/scene-%03d.ppm", folder, seed);
    FILE *file = fopen(name, "wb");
    ck_assert_msg(file != NULL, "cannot write %s", name);
    fprintf(file, "P6 %d %d 255\n", target->width, target->height);
    for (int32_t i = 0; i < 3 * target->width * target->height; i++) {
        fputc(channel_of(pixels[i / 3], i % 3), file);
    }
    ck_assert_int_eq(fclose(file), 0);
}

typedef struct panel {
    hi_renderer *renderers[LAST_ISA + 4];
    int32_t count;
} panel;

/* The reference on one thread, then every other set, then the best on 2, 3 and 7 threads. */
static panel open_panel(void)
{
    panel all = {.count = 0};
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++) {
        all.renderers[all.count] =
            hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = 1}, NULL);
        all.count += hi_isa_available(isa);
    }
    for (int32_t i = 0; i < 3; i++) {
        all.renderers[all.count++] =
            hi_renderer_create(&(hi_renderer_desc){.threads = (int32_t[]){2, 3, 7}[i]}, NULL);
    }
    return all;
}

static uint64_t agreed_digest(const panel *all, int32_t seed)
{
    random_scene built;
    random_scene_build(&built, &(chooser){.random = {(uint64_t)seed},
                                          .is_physical = seed >= FIRST_PHYSICAL_SCENE});
    ck_assert_msg(built.error.status == HI_OK, "seed %d: %s", seed, built.error.message);
    const uint64_t digest = random_scene_digest(&built, all->renderers[0], 0, pixels);
    ck_assert_uint_ne(digest, 0);
    if (getenv("HITHER_PICTURES") != NULL) {
        write_picture(getenv("HITHER_PICTURES"), seed, &built.frame.target);
    }
    for (int32_t i = 1; i < all->count; i++) {
        hi_renderer *renderer = all->renderers[i];
        ck_assert_msg(random_scene_digest(&built, renderer, 0, pixels) == digest,
                      "seed %d differs with %s on %d threads", seed,
                      hi_isa_name(hi_renderer_isa(renderer)), hi_renderer_threads(renderer));
    }
    const uint32_t switched_off[] = {UINT32_MAX, 1U << seed % 6};
    for (int32_t i = 0; i < 2; i++) {
        ck_assert_msg(random_scene_digest(&built, all->renderers[all->count - 3], switched_off[i],
                                          pixels) == digest,
                      "seed %d differs without the shortcuts %x", seed, switched_off[i]);
    }
    const hi_stats stats = hi_renderer_stats(all->renderers[0]);
    ck_assert(stats.culled <= stats.scene && stats.hidden <= stats.scene &&
              stats.drawn <= stats.scene);
    hi_scene_destroy(built.scene);
    return digest;
}

START_TEST(random_scenes_have_one_digest)
{
    const char *only = getenv("HITHER_SEED");
    const panel all = open_panel();
    uint64_t sum = 0;
    for (int32_t i = 0; i < (only != NULL ? 1 : SCENES_PER_TEST); i++) {
        sum += agreed_digest(&all, only != NULL ? (int32_t)strtol(only, NULL, 10)
                                                : _i * SCENES_PER_TEST + i);
    }
    for (int32_t i = 0; i < all.count; i++) {
        hi_renderer_destroy(all.renderers[i]);
    }
    ck_assert_msg(only != NULL || sum == recorded[_i], "the digests add up to 0x%016" PRIX64 "U",
                  sum);
}
END_TEST

TCase *sameness_cases(void)
{
    TCase *cases = tcase_create("sameness");
    const char *batch = getenv("HITHER_BATCH");
    const int32_t first = batch != NULL ? (int32_t)(strtoul(batch, NULL, 10) % TESTS) : 0;
    const bool only_one = batch != NULL || getenv("HITHER_SEED") != NULL;
    tcase_set_tags(cases, "sameness");
    tcase_add_loop_test(cases, random_scenes_have_one_digest, first, only_one ? first + 1 : TESTS);
    return cases;
}
