/* The whole command, from its flags to its files and exit status. */
#include "app/bench/cases.h"
#include "app/cli/parse.h"
#include "app/commands.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
#define SMALL "t.obj --size 32x24 --frames 3 "
#define BASE(scene, mean)                                                                          \
    "{\"schema\": 1, \"results\": [{\"scene\": \"" scene "\", \"ms\": {\"mean\": " #mean "}}]}"

/* Standard output goes to the file "out". */
static int run_bench(const char *line)
{
    char words[256], *argv[32] = {0};
    int argc = 0;
    snprintf(words, sizeof words, "bench %s", line);
    for (char *word = strtok(words, " "); word != NULL; word = strtok(NULL, " "))
        argv[argc++] = word;
    options parsed;
    hi_error error = {0};
    ck_assert_msg(options_parse_as(COMMAND_BENCH, argc, argv, &parsed, &error), "%s",
                  error.message);
    write_file("t.obj", TRIANGLE);
    ck_assert(freopen("out", "w", stdout) != NULL);
    return bench_run(&parsed);
}

static const struct {
    const char *line, *base;
    exit_status status;
} outcomes[] = {
    {SMALL "--compare base.json", BASE("t.obj", 1e9), STATUS_OK},
    {SMALL "--compare base.json", BASE("t.obj", 1e-9), STATUS_SLOWER},
    {SMALL "--compare base.json --tolerance 1e15", BASE("t.obj", 1e-9), STATUS_OK},
    {SMALL "--compare base.json", BASE("other", 1e9), STATUS_FAILED},
    {SMALL "--compare missing.json", "", STATUS_FAILED},
    {SMALL "--compare base.json --csv ./base.json", BASE("t.obj", 1), STATUS_USAGE},
    {SMALL "--csv t.obj", "", STATUS_USAGE},
    {SMALL "--csv a --plot a", "", STATUS_USAGE},
    {SMALL "--csv - --json", "", STATUS_USAGE},
    {SMALL "--csv no/such/folder.csv", "", STATUS_FAILED},
    {SMALL "--isa sse4,neon", "", STATUS_FAILED},
    {SMALL "--near -1", "", STATUS_USAGE},
    {SMALL "--near -1 missing.obj", "", STATUS_FAILED}, /* Found before t.obj is drawn. */
    {SMALL "--plot a.png", "", STATUS_USAGE},
    {SMALL "--hud on", "", STATUS_OK},
    {"t.obj --verify", "", STATUS_USAGE},
    {"--verify --shade unlit", "", STATUS_USAGE},
    {"--verify --size 64x64", "", STATUS_USAGE},
};

START_TEST(exit_status_tells_the_outcome)
{
    write_file("base.json", outcomes[_i].base);
    ck_assert_int_eq(run_bench(outcomes[_i].line), outcomes[_i].status);
}
END_TEST

START_TEST(a_failed_run_leaves_no_file)
{
    ck_assert_int_eq(run_bench(SMALL "missing.obj --csv a.csv --plot a.svg"), STATUS_FAILED);
    ck_assert(access("a.csv", F_OK) != 0 && access("a.svg", F_OK) != 0);
}
END_TEST

static const char *text_of_result(const json_t *report, size_t index, const char *key)
{
    const json_t *result = json_array_get(json_object_get(report, "results"), index);
    const char *text = json_string_value(json_object_get(result, key));
    ck_assert_msg(text != NULL, "no %s in result %zu", key, index);
    return text;
}

START_TEST(a_sweep_gives_one_hash_for_each_size)
{
    ck_assert_int_eq(
        run_bench("t.obj --size 32x24,24x16 --threads 1,3 --frames 2 --passes 2 --hash --json"),
        STATUS_OK);
    json_t *report = json_load_file("out", 0, NULL);
    ck_assert_uint_eq(json_array_size(json_object_get(report, "results")), 4);
    ck_assert_str_eq(text_of_result(report, 0, "hash"), text_of_result(report, 1, "hash"));
    ck_assert_str_eq(text_of_result(report, 2, "hash"), text_of_result(report, 3, "hash"));
    ck_assert_str_ne(text_of_result(report, 0, "hash"), text_of_result(report, 2, "hash"));
    json_decref(report);
}
END_TEST

START_TEST(the_hash_covers_each_frame_once)
{
    ck_assert_int_eq(run_bench("t.obj --size 1x1 --frames 2 --passes 3 --hash --json --shade unlit "
                               "--background 102030 --eye 9,9,9 --look 1,0,0"),
                     STATUS_OK);
    uint32_t two_frames[] = {0x102030, 0x102030};
    char expected[17];
    snprintf(
        expected, sizeof expected, DIGEST_FORMAT,
        digest_frame(DIGEST_START, &(hi_target){.pixels = two_frames, .width = 2, .height = 1}));
    json_t *report = json_load_file("out", 0, NULL);
    ck_assert_str_eq(text_of_result(report, 0, "hash"), expected);
    json_decref(report);
}
END_TEST

START_TEST(a_name_that_is_not_utf8_still_gives_json)
{
    write_file("caf\xE9.obj", TRIANGLE);
    ck_assert_int_eq(run_bench("caf\xE9.obj --size 8x8 --frames 1 --json"), STATUS_OK);
    json_t *report = json_load_file("out", 0, NULL);
    ck_assert_str_eq(text_of_result(report, 0, "scene"), "caf\xC3\xA9.obj");
    json_decref(report);
}
END_TEST

TCase *command_cases(void)
{
    TCase *cases = tcase_create("command");
    tcase_add_checked_fixture(cases, enter_scratch_folder, leave_scratch_folder);
    tcase_add_loop_test(cases, exit_status_tells_the_outcome, 0,
                        sizeof outcomes / sizeof *outcomes);
    tcase_add_test(cases, a_failed_run_leaves_no_file);
    tcase_add_test(cases, a_sweep_gives_one_hash_for_each_size);
    tcase_add_test(cases, the_hash_covers_each_frame_once);
    tcase_add_test(cases, a_name_that_is_not_utf8_still_gives_json);
    return cases;
}
