/* The quick form of `tools/fuzz pipeline`: what it has found, and seeded scripts. */
#include "pipeline/script.h"
#include "pipeline/studio.h"
#include "platform/folder.h"

#include <stdio.h>

#define LONGEST_SCRIPT 4096
#define SEEDED_SCRIPTS 60

static void replay(const char *seed)
{
    char name[1024];
    uint8_t bytes[LONGEST_SCRIPT];
    (void)snprintf(name, sizeof name, "%s/%s", SEEDS_FOLDER, seed);
    FILE *file = fopen(name, "rb");
    ck_assert_ptr_nonnull(file);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_msg(run_script(bytes, size) != SCRIPT_DIFFERS, "%s differs", name);
}

START_TEST(kept_scripts_draw_alike)
{
    folder_listing *seeds = folder_open(SEEDS_FOLDER);
    ck_assert_ptr_nonnull(seeds);
    int32_t count = 0;
    for (const char *seed = folder_next(seeds); seed != NULL; seed = folder_next(seeds)) {
        if (seed[0] != '.') {
            replay(seed);
            count++;
        }
    }
    folder_close(seeds);
    ck_assert_int_gt(count, 0);
}
END_TEST

START_TEST(seeded_scripts_draw_alike)
{
    int32_t drawn = 0;
    for (uint64_t seed = 0; seed < SEEDED_SCRIPTS; seed++) {
        random_state random = {seed};
        uint8_t bytes[400];
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)random_bits(&random);
        }
        const script_outcome outcome = run_script(bytes, sizeof bytes);
        ck_assert_msg(outcome != SCRIPT_DIFFERS, "seed %d differs", (int)seed);
        drawn += outcome == SCRIPT_DRAWN;
    }
    ck_assert_int_gt(drawn, SEEDED_SCRIPTS / 2);
}
END_TEST

TCase *script_cases(void)
{
    TCase *cases = tcase_create("scripts");
    tcase_add_test(cases, kept_scripts_draw_alike);
    tcase_add_test(cases, seeded_scripts_draw_alike);
    return cases;
}
