/* Holds each file of inputs/reported/cases.tsv, which lies beside HITHER_MODELS, to its right
 * result. */
#include "app/cli/parse.h"
#include "app/commands.h"
#include "io/image/read.h"
#include "support/suite.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_ROWS = 64, MAX_WORDS = 32, FIELD_SIZE = 256 };

static const double MARK_DB = 33;

typedef struct row {
    char file[FIELD_SIZE], result[FIELD_SIZE], flags[FIELD_SIZE];
} row;

static char folder[PATH_MAX];
static row rows[MAX_ROWS];

static image draw(const char *name, const char *flags)
{
    char model[PATH_MAX + FIELD_SIZE];
    char output[] = "/tmp/hither-reported-XXXXXX.png";
    char text[3 * FIELD_SIZE];
    ck_assert_int_eq(close(mkstemps(output, (int)strlen(".png"))), 0);
    (void)snprintf(model, sizeof model, "%s/%s", folder, name);
    (void)snprintf(text, sizeof text, "--size 320x240 -o %s %s", output, flags);
    char *words[MAX_WORDS] = {(char[]){"render"}, model};
    int count = 2;
    char *rest = NULL;
    for (char *word = strtok_r(text, " ", &rest); word != NULL && count < MAX_WORDS;
         word = strtok_r(NULL, " ", &rest)) {
        words[count++] = word;
    }
    options parsed;
    image picture = {0};
    hi_error error = {0};
    const bool drawn = options_parse_as(COMMAND_RENDER, count, words, &parsed, &error) &&
                       render_run(&parsed) == STATUS_OK && image_read(output, &picture, &error);
    ck_assert_int_eq(remove(output), 0);
    ck_assert_msg(drawn, "%s was not drawn. %s", name, error.message);
    return picture;
}

static double psnr_db(const image *a, const image *b)
{
    double squares = 0;
    for (size_t i = 0; i < image_byte_count(a); i++) {
        squares += (a->rgba[i] - b->rgba[i]) * (a->rgba[i] - b->rgba[i]);
    }
    return 10 * log10(255.0 * 255 * 3 * a->width * a->height / squares);
}

static void assert_alike(const row *given, const char *twin, const char *more_flags)
{
    char flags[2 * FIELD_SIZE];
    (void)snprintf(flags, sizeof flags, "%s %s", given->flags, more_flags);
    image drawn = draw(given->file, given->flags);
    image expected = draw(twin, flags);
    const double likeness = psnr_db(&drawn, &expected);
    ck_assert_msg(likeness >= MARK_DB, "%s: %.1f dB beside its twin", given->file, likeness);
    image_free(&drawn);
    image_free(&expected);
}

/* A load that made anything would have reported progress. */
static void assert_refused(const row *given, const char *word)
{
    char model[PATH_MAX + FIELD_SIZE];
    (void)snprintf(model, sizeof model, "%s/%s", folder, given->file);
    load_monitor monitor = {0};
    hi_error error = {0};
    ck_assert_ptr_null(world_load(model, &monitor, &error));
    ck_assert_msg(strstr(error.message, word) != NULL && strstr(error.message, "damaged") == NULL,
                  "%s", error.message);
    ck_assert_int_eq(monitor.percent, 0);
}

/* Where a warning would also do, the picture is demanded all the same. */
START_TEST(a_file_gives_its_right_result)
{
    const row *given = &rows[_i];
    char rest[FIELD_SIZE];
    if (sscanf(given->result, "same as %255s", rest) == 1) {
        assert_alike(given, rest, "");
    } else if (sscanf(given->result, "same with %255[^\t]", rest) == 1) {
        assert_alike(given, given->file, rest);
    } else {
        ck_assert_int_eq(sscanf(given->result, "refused naming %255s", rest), 1);
        assert_refused(given, rest);
    }
}
END_TEST

static FILE *open_table(void)
{
    const char *models = getenv("HITHER_MODELS");
    char file[PATH_MAX + FIELD_SIZE];
    (void)snprintf(file, sizeof file, "%s/../inputs/reported", models != NULL ? models : "");
    if (models == NULL || realpath(file, folder) == NULL) {
        puts("skipped: there is no folder 'inputs/reported' beside HITHER_MODELS");
        exit(77); /* Meson counts this as a skip. */
    }
    (void)snprintf(file, sizeof file, "%s/cases.tsv", folder);
    return fopen(file, "r");
}

static int read_rows(void)
{
    FILE *table = open_table();
    char line[3 * FIELD_SIZE];
    int count = 0;
    while (table != NULL && count < MAX_ROWS && fgets(line, sizeof line, table) != NULL) {
        row next = {0};
        if (sscanf(line, "%255[^\t]\t%255[^\t\r\n]%*[\t]%255[^\r\n]", next.file, next.result,
                   next.flags) >= 2 &&
            strcmp(next.file, "file") != 0) {
            rows[count++] = next;
        }
    }
    if (table == NULL || fclose(table) != 0 || count == 0) {
        (void)fprintf(stderr, "%s/cases.tsv lists no files\n", folder);
        exit(EXIT_FAILURE);
    }
    return count;
}

Suite *test_suite(void)
{
    TCase *tests = tcase_create("reported");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_file_gives_its_right_result, 0, read_rows());
    Suite *suite = suite_create("reported");
    suite_add_tcase(suite, tests);
    return suite;
}
