/* The quick form of `tools/fuzz pipeline`: what it has found, and seeded scripts. */
#include "pipeline/script.h"
#include "pipeline/studio.h"

#include <glob.h>
#include <stdio.h>

#define LONGEST_SCRIPT 4096
#define SEEDED_SCRIPTS 60

START_TEST(kept_scripts_draw_alike)
{
    glob_t found;
    ck_assert_int_eq(glob(SEEDS_FOLDER "/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        uint8_t bytes[LONGEST_SCRIPT];
        FILE *file = fopen(found.gl_pathv[i], "rb");
        ck_assert_ptr_nonnull(file);
        const size_t size = fread(bytes, 1, sizeof bytes, file);
        ck_assert_int_eq(fclose(file), 0);
        ck_assert_msg(run_script(bytes, size) != SCRIPT_DIFFERS, "%s differs", found.gl_pathv[i]);
    }
    globfree(&found);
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
