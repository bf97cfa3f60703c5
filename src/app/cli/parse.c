#include "app/cli/parse.h"

#include "app/cli/flags.h"
#include "app/cli/rules.h"
#include "base/error.h"

#include <string.h>

/* The words that are yet to be read. */
typedef struct word_queue {
    char **next, **end;
} word_queue;

static const char *const command_words[] = {"the window", "render", "bench", "explain", "list"};

static const char *peek_word(const word_queue *words)
{
    return words->next < words->end ? *words->next : NULL;
}

static const char *take_word(word_queue *words)
{
    return words->next < words->end ? *words->next++ : NULL;
}

/* The flag of this name, or else the only one that starts with it; FLAG_COUNT if there is none. */
static flag find_flag(const char *name, size_t length)
{
    flag found = FLAG_COUNT;
    int32_t matches = 0;
    for (flag id = 0; id < FLAG_COUNT; id++) {
        if (id == FLAG_BENCH_WINDOW || strncmp(flag_specs[id].name, name, length) != 0)
            continue;
        if (flag_specs[id].name[length] == '\0')
            return id;
        found = id;
        matches++;
    }
    return matches == 1 ? found : FLAG_COUNT;
}

static bool refuse_unknown(const char *word, hi_error *error)
{
    return refuse(error, "unknown flag '%s'; see hither --help", word);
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
static bool take_bench_window(word_queue *words, options *parsed, hi_error *error)
{
    const char *next = peek_word(words);
    double first = 0;
    char head[64] = "";
    if (next != NULL && strchr(next, ',') != NULL)
        (void)snprintf(head, sizeof head, "%.*s", (int)strcspn(next, ","), next);
    if (!read_numbers(head, &first, 1))
        return take_flag(FLAG_BENCH_WINDOW, "", parsed, error);
    return take_flag(FLAG_VIEW_WINDOW, take_word(words), parsed, error);
}

static bool read_long_flag(const char *word, word_queue *words, options *parsed, hi_error *error)
{
    const char *name = word + 2;
    const size_t length = strcspn(name, "=");
    const flag id = find_flag(name, length);
    if (id == FLAG_COUNT)
        return refuse_unknown(word, error);
    const flag_spec *spec = &flag_specs[id];
    const char *value = name[length] == '=' ? name + length + 1 : NULL;
    if (spec->kind == NULL && value != NULL)
        return refuse(error, "--%s takes no value", spec->name);
    const bool either_window =
        id == FLAG_VIEW_WINDOW && parsed->command == COMMAND_BENCH && value == NULL;
    if (spec->kind != NULL && value == NULL && !either_window) {
        value = take_word(words);
        if (value == NULL)
            return refuse(error, "%s needs a value", word);
    }
    /* The next new flag would break an abbreviation in people's scripts. */
    if (spec->name[length] != '\0')
        return refuse_unknown(word, error);
    return either_window ? take_bench_window(words, parsed, error)
                         : take_flag(id, value, parsed, error);
}

/* They may share a word, whose rest after -o is the value. */
static bool read_short_flags(const char *word, word_queue *words, options *parsed, hi_error *error)
{
    const char *letter = word + 1;
    for (; *letter == 'h'; letter++) {
        if (!take_flag(FLAG_HELP, "", parsed, error))
            return false;
    }
    if (*letter != 'o')
        return *letter == '\0' || refuse_unknown(word, error);
    const char *value = letter[1] != '\0' ? letter + 1 : take_word(words);
    if (value == NULL)
        return refuse(error, "%s needs a value", word);
    return take_flag(FLAG_OUTPUT, value, parsed, error);
}

/* The scenes gather at the front of argv, over words that have been read. */
static bool read_words(int argc, char **argv, options *parsed, hi_error *error)
{
    word_queue words = {argv + 1, argv + argc};
    bool ok = true, flags_ended = false;
    while (ok && words.next < words.end) {
        char *word = *words.next++;
        if (flags_ended || word[0] != '-' || word[1] == '\0')
            argv[1 + parsed->scene_count++] = word;
        else if (strcmp(word, "--") == 0)
            flags_ended = true;
        else if (word[1] == '-')
            ok = read_long_flag(word, &words, parsed, error);
        else
            ok = read_short_flags(word, &words, parsed, error);
    }
    return ok;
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
