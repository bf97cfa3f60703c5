#include "app/bench/usage.h"

#include "base/error.h"
#include "io/file/file_name.h"
#include "platform/file.h"

#include <string.h>

/* Either may be NULL. */
static bool same_file(const char *a, const char *b)
{
    file_facts first, second;
    if (a == NULL || b == NULL)
        return false;
    if (!file_examine(a, &first) || !file_examine(b, &second))
        return strcmp(a, b) == 0;
    return first.regular && first.volume == second.volume && first.serial == second.serial;
}

static bool is_stdout(const char *file)
{
    return file != NULL && strcmp(file, "-") == 0;
}

static bool is_input(const options *parsed, const char *file)
{
    for (size_t i = 0; i < parsed->scene_count; i++)
        if (same_file(file, parsed->scenes[i]))
            return true;
    return same_file(file, parsed->compare) || same_file(file, parsed->path) ||
           same_file(file, parsed->environment);
}

bool usage_replaces_table(const options *parsed)
{
    return is_stdout(parsed->csv) || is_stdout(parsed->plot);
}

static hi_status check_outputs(const options *parsed, hi_error *error)
{
    static const char *const not_svg[] = {"png", "jpg", "jpeg", "pdf", NULL};
    if (parsed->plot != NULL && file_name_has_any_extension(parsed->plot, not_svg))
        return error_set(error, HI_ERROR_ARGUMENT, "--plot writes SVG, so name the file FILE.svg");
    if (same_file(parsed->csv, parsed->plot))
        return error_set(error, HI_ERROR_ARGUMENT, "--csv and --plot name the same file");
    if (parsed->given[FLAG_JSON] && usage_replaces_table(parsed))
        return error_set(error, HI_ERROR_ARGUMENT,
                         "--json takes standard output, so --csv and --plot need files");
    if (is_input(parsed, parsed->csv) || is_input(parsed, parsed->plot))
        return error_set(error, HI_ERROR_ARGUMENT, "--csv or --plot would overwrite an input file");
    return HI_OK;
}

static hi_status check_verifiable(const options *parsed, const bench_suite *suite, hi_error *error)
{
    if (!parsed->given[FLAG_VERIFY])
        return HI_OK;
    const char *departure = suite_departure(parsed);
    if (departure != NULL)
        return error_set(error, HI_ERROR_ARGUMENT,
                         "--verify checks the frames as recorded, which --%s changes", departure);
    for (size_t i = 0; i < parsed->scene_count; i++)
        if (suite_find(suite, parsed->scenes[i]) == NULL)
            return error_set(error, HI_ERROR_ARGUMENT,
                             "--verify has no digest for %s, which is not in the suite",
                             parsed->scenes[i]);
    return HI_OK;
}

bool usage_check(const options *parsed, const bench_suite *suite, hi_error *error)
{
    return check_outputs(parsed, error) == HI_OK && check_verifiable(parsed, suite, error) == HI_OK;
}
