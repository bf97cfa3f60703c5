#include "app/cli/parse.h"

#include "app/cli/flags.h"
#include "app/cli/rules.h"
#include "base/error.h"

#include <getopt.h>
#include <string.h>

/* What getopt_long returns for a word that is no flag, and for flag number 0. */
enum { CODE_OPERAND = 1, CODE_FIRST_FLAG = 256 };

static const char *const command_words[] = {"the window", "render", "bench", "explain", "list"};

static void list_long_flags(command chosen, struct option *list)
{
    for (flag id = 0; id < FLAG_COUNT; id++) {
        if (id == FLAG_BENCH_WINDOW)
            continue;
        int argument = flag_specs[id].kind != NULL ? required_argument : no_argument;
        if (id == FLAG_VIEW_WINDOW && chosen == COMMAND_BENCH)
            argument = optional_argument;
        *list++ = (struct option){flag_specs[id].name, argument, NULL, CODE_FIRST_FLAG + (int)id};
    }
    *list = (struct option){0};
}

static flag flag_of(int code)
{
    if (code == 'o')
        return FLAG_OUTPUT;
    return code == 'h' ? FLAG_HELP : (flag)(code - CODE_FIRST_FLAG);
}

/* getopt_long takes abbreviations, which the next new flag would break in people's scripts. */
static bool spelled_out(const char *word, flag id)
{
    return word[1] != '-' || strcspn(word + 2, "=") == strlen(flag_specs[id].name);
}

static bool refuse_misplaced(const flag_spec *spec, command chosen, hi_error *error)
{
    command owner = COMMAND_WINDOW;
    while ((spec->commands & 1U << owner) == 0)
        owner++;
    return refuse(error, "--%s does not apply to %s; it is a flag of %s%s", spec->name,
                  command_words[chosen], owner == COMMAND_WINDOW ? "" : "hither ",
                  command_words[owner]);
}

static bool take_flag(flag id, const char *value, options *parsed, hi_error *error)
{
    const flag_spec *spec = &flag_specs[id];
    if ((spec->commands & 1U << parsed->command) == 0)
        return refuse_misplaced(spec, parsed->command, error);
    if (spec->kind != NULL && !spec->kind->read(value, (char *)parsed + spec->offset))
        return refuse(error, "--%s takes %s, not '%s'", spec->name, spec->kind->expected, value);
    parsed->given[id] = true;
    return true;
}

/* Under bench, --window is the PHIGS window if numbers follow, and else the real one. */
static bool take_bench_window(const char *next, options *parsed, hi_error *error)
{
    double first = 0;
    char head[64] = "";
    if (next != NULL && strchr(next, ',') != NULL)
        (void)snprintf(head, sizeof head, "%.*s", (int)strcspn(next, ","), next);
    if (!read_numbers(head, &first, 1))
        return take_flag(FLAG_BENCH_WINDOW, NULL, parsed, error);
    optind++;
    return take_flag(FLAG_VIEW_WINDOW, next, parsed, error);
}

static bool read_words(int argc, char **argv, options *parsed, hi_error *error)
{
    struct option long_flags[FLAG_COUNT + 1];
    list_long_flags(parsed->command, long_flags);
    /* Zero restarts the scanner; "-" keeps the words in order, so `word` is the one being read. */
    optind = 0;
    for (;;) {
        const int at = optind == 0 ? 1 : optind;
        const int code = getopt_long(argc, argv, "-:o:h", long_flags, NULL);
        if (code == -1)
            break;
        const char *word = argv[at];
        if (code == CODE_OPERAND) {
            argv[1 + parsed->scene_count++] = optarg;
            continue;
        }
        if (code == ':')
            return refuse(error, "%s needs a value", word);
        if (code == '?' && optopt >= CODE_FIRST_FLAG)
            return refuse(error, "--%s takes no value", flag_specs[flag_of(optopt)].name);
        if (code == '?' || !spelled_out(word, flag_of(code)))
            return refuse(error, "unknown flag '%s'; see hither --help", word);
        const bool taken =
            flag_of(code) == FLAG_VIEW_WINDOW && optarg == NULL
                ? take_bench_window(optind < argc ? argv[optind] : NULL, parsed, error)
                : take_flag(flag_of(code), optarg, parsed, error);
        if (!taken)
            return false;
    }
    while (optind < argc)
        argv[1 + parsed->scene_count++] = argv[optind++];
    return true;
}

bool options_parse_as(command chosen, int argc, char **argv, options *parsed, hi_error *error)
{
    *parsed = (options){
        .command = chosen,
        .scenes = argv + 1,
        .sizes = {chosen == COMMAND_BENCH ? (frame_size){1920, 1080} : (frame_size){1280, 720}},
        .size_count = 1,
        .isa_count = 1,
        .thread_count = 1,
        .tolerance = 10,
    };
    if (!read_words(argc, argv, parsed, error))
        return false;
    return parsed->given[FLAG_HELP] || parsed->given[FLAG_VERSION] || rules_hold(parsed, error);
}

bool options_parse(int argc, char **argv, options *parsed, hi_error *error)
{
    for (command chosen = COMMAND_RENDER; argc > 1 && chosen <= COMMAND_LIST; chosen++) {
        if (strcmp(argv[1], command_words[chosen]) == 0)
            return options_parse_as(chosen, argc - 1, argv + 1, parsed, error);
    }
    return options_parse_as(COMMAND_WINDOW, argc, argv, parsed, error);
}
