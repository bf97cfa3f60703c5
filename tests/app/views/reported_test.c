/* Draws the glTF files of inputs/reported/cases.tsv, which lies beside HITHER_MODELS, and holds
 * each against its plainly written twin. */
#include "app/cli/parse.h"
#include "app/commands.h"
#include "io/file/file_name.h"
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
    char file[FIELD_SIZE], twin[FIELD_SIZE], flags[FIELD_SIZE];
} row;

static char folder[PATH_MAX];
static row rows[MAX_ROWS];

static image draw(const char *name, const char *flags)
{
    char model[PATH_MAX + FIELD_SIZE];
    char output[] = "/tmp/hither-reported-XXXXXX.png";
    char text[2 * FIELD_SIZE];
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

START_TEST(a_file_looks_like_its_twin)
{
    image drawn = draw(rows[_i].file, rows[_i].flags);
    image twin = draw(rows[_i].twin, rows[_i].flags);
    const double likeness = psnr_db(&drawn, &twin);
    ck_assert_msg(likeness >= MARK_DB, "%s: %.1f dB beside its twin", rows[_i].file, likeness);
    image_free(&drawn);
    image_free(&twin);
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
    static const char *const extensions[] = {"gltf", "glb", NULL};
    FILE *table = open_table();
    char line[3 * FIELD_SIZE];
    int count = 0;
    while (table != NULL && count < MAX_ROWS && fgets(line, sizeof line, table) != NULL) {
        row next = {0};
        if (sscanf(line, "%255s same as %255s %255[^\r\n]", next.file, next.twin, next.flags) >=
                2 &&
            file_name_has_any_extension(next.file, extensions)) {
            rows[count++] = next;
        }
    }
    if (table == NULL || fclose(table) != 0 || count == 0) {
        (void)fprintf(stderr, "%s/cases.tsv lists no glTF files\n", folder);
        exit(EXIT_FAILURE);
    }
    return count;
}

Suite *test_suite(void)
{
    TCase *tests = tcase_create("reported");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_file_looks_like_its_twin, 0, read_rows());
    Suite *suite = suite_create("reported");
    suite_add_tcase(suite, tests);
    return suite;
}
