/* Draws the reference views, which lie in the folder `views` beside HITHER_MODELS, and holds them
 * to the marks of its README. */
#include "app/cli/parse.h"
#include "app/commands.h"
#include "io/image/read.h"
#include "support/suite.h"

#include <jansson.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_WORDS = 64 };

static const double DIRECT_MARK_DB = 30, ENVIRONMENT_MARK_DB = 25.5, MOST_UNSHARED_PERCENT = 1;

static char folder[PATH_MAX];
static json_t *views;

typedef struct command_line {
    char text[MAX_WORDS][PATH_MAX + 256];
    char *words[MAX_WORDS];
    int count;
} command_line;

typedef struct likeness {
    double psnr_db, unshared_percent;
} likeness;

PRINTF_LIKE(2, 3) static void add_word(command_line *line, const char *format, ...)
{
    ck_assert_int_lt(line->count, MAX_WORDS);
    char *word = line->words[line->count] = line->text[line->count];
    line->count++;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(word, sizeof line->text[0], format, arguments);
    va_end(arguments);
}

static void add_entry(command_line *line, const char *key, const json_t *value)
{
    const char *text = json_string_value(value);
    if (strcmp(key, "model") == 0)
        add_word(line, "%s/%s", folder, text);
    else if (strcmp(key, "environment") == 0)
        add_word(line, "--environment=%s/%s", folder, text);
    else if (text != NULL)
        add_word(line, "--%s=%s", key, text);
    else
        add_word(line, "--%s=%.17g", key, json_number_value(value));
}

/* Into the working folder, under the reference's name. Of two equal flags the later counts. */
static void draw(json_t *view)
{
    static const char *const common[] = {"render",
                                         "--shade=pbr",
                                         "--effects=off",
                                         "--filter=trilinear",
                                         "--environment=none",
                                         "--animation=none"};
    static command_line line;
    line.count = 0;
    for (size_t i = 0; i < sizeof common / sizeof *common; i++)
        add_word(&line, "%s", common[i]);
    for (void *at = json_object_iter(view); at != NULL; at = json_object_iter_next(view, at))
        add_entry(&line, json_object_iter_key(at), json_object_iter_value(at));
    options parsed;
    hi_error error = {0};
    ck_assert_msg(options_parse_as(COMMAND_RENDER, line.count, line.words, &parsed, &error), "%s",
                  error.message);
    ck_assert_int_eq(render_run(&parsed), STATUS_OK);
}

static image read_picture(const char *place, const char *name)
{
    char file[PATH_MAX + 256];
    (void)snprintf(file, sizeof file, "%s/%s", place, name);
    image picture;
    hi_error error = {0};
    ck_assert_msg(image_read(file, &picture, &error), "%s", error.message);
    return picture;
}

static bool is_covered(const uint8_t *pixel)
{
    return pixel[0] != 255 || pixel[1] != 0 || pixel[2] != 255;
}

static likeness compare(const image *drawn, const image *reference)
{
    ck_assert(drawn->width == reference->width && drawn->height == reference->height);
    double squares = 0, shared = 0, unshared = 0;
    for (size_t i = 0; i < image_byte_count(drawn); i += 4) {
        const uint8_t *a = drawn->rgba + i, *b = reference->rgba + i;
        unshared += is_covered(a) != is_covered(b);
        if (!is_covered(a) || !is_covered(b))
            continue;
        shared++;
        for (size_t channel = 0; channel < 3; channel++)
            squares += (a[channel] - b[channel]) * (a[channel] - b[channel]);
    }
    return (likeness){10 * log10(255.0 * 255 * 3 * shared / squares),
                      100 * unshared / (shared + unshared)};
}

/* A picture that misses its marks stays in the working folder. */
START_TEST(a_view_meets_its_marks)
{
    json_t *view = json_array_get(views, (size_t)_i);
    const char *name = json_string_value(json_object_get(view, "output"));
    ck_assert_msg(name != NULL && access("views.json", F_OK) != 0, "would overwrite a reference");
    draw(view);
    image drawn = read_picture(".", name), reference = read_picture(folder, name);
    const likeness found = compare(&drawn, &reference);
    image_free(&drawn);
    image_free(&reference);
    printf("%-40s %5.1f dB %5.2f%% covered in only one\n", name, found.psnr_db,
           found.unshared_percent);
    (void)fflush(stdout);
    const double mark =
        json_object_get(view, "environment") != NULL ? ENVIRONMENT_MARK_DB : DIRECT_MARK_DB;
    ck_assert_msg(found.psnr_db >= mark, "%s: %.1f dB is under %.1f", name, found.psnr_db, mark);
    ck_assert_msg(found.unshared_percent <= MOST_UNSHARED_PERCENT, "%s covers other pixels", name);
    ck_assert_int_eq(remove(name), 0);
}
END_TEST

static json_t *read_views(void)
{
    const char *models = getenv("HITHER_MODELS");
    char file[PATH_MAX + 256];
    (void)snprintf(file, sizeof file, "%s/../views", models != NULL ? models : "");
    if (models == NULL || realpath(file, folder) == NULL) {
        puts("skipped: there is no folder 'views' beside HITHER_MODELS");
        exit(77); /* Meson counts this as a skip. */
    }
    (void)snprintf(file, sizeof file, "%s/views.json", folder);
    json_error_t error;
    json_t *list = json_load_file(file, 0, &error);
    if (json_array_size(list) == 0) {
        (void)fprintf(stderr, "%s lists no views: %s\n", file, error.text);
        exit(EXIT_FAILURE);
    }
    return list;
}

Suite *test_suite(void)
{
    views = read_views();
    TCase *tests = tcase_create("views");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_view_meets_its_marks, 0, (int)json_array_size(views));
    Suite *suite = suite_create("views");
    suite_add_tcase(suite, tests);
    return suite;
}
