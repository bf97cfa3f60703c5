#include "app/bench/suite.h"

#include "app/cli/flags.h"
#include "io/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const char embedded_suite_txt[];

bench_suite suite_builtin(void)
{
    bench_suite suite = {0};
    text_lines lines = {.rest = text_of(embedded_suite_txt)};
    text_span line, name, hash;
    while (suite.count < SUITE_MAX_SCENES && text_next_line(&lines, &line)) {
        line = text_before_comment(line);
        if (!text_next_word(&line, &name) || !text_next_word(&line, &hash))
            continue;
        suite_scene *scene = &suite.scenes[suite.count++];
        snprintf(scene->name, sizeof scene->name, "%.*s", TEXT_QUOTE(name));
        scene->pixels = strtoull(hash.begin, NULL, 16);
    }
    return suite;
}

const suite_scene *suite_find(const bench_suite *suite, const char *name)
{
    for (size_t i = 0; i < suite->count; i++)
        if (strcmp(suite->scenes[i].name, name) == 0)
            return &suite->scenes[i];
    return NULL;
}

/* Lists the harmless flags, so that a new one counts as a departure until it is added here. */
static bool keeps_frames(const options *parsed, flag given)
{
    switch (given) {
    case FLAG_SIZE:
        return parsed->size_count == 1 && parsed->sizes[0].width == SUITE_SIZE.width &&
               parsed->sizes[0].height == SUITE_SIZE.height;
    case FLAG_FRAMES:
        return parsed->frames == SUITE_FRAMES;
    case FLAG_HUD:
        return parsed->hud == HUD_OFF;
    case FLAG_ISA:
    case FLAG_THREADS:
    case FLAG_NO_SHORTCUT:
    case FLAG_JSON:
    case FLAG_HASH:
    case FLAG_CSV:
    case FLAG_PLOT:
    case FLAG_COMPARE:
    case FLAG_TOLERANCE:
    case FLAG_VERIFY:
    case FLAG_PASSES:
        return true;
    default:
        return false;
    }
}

const char *suite_departure(const options *parsed)
{
    for (flag each = 0; each < FLAG_COUNT; each++)
        if (parsed->given[each] && !keeps_frames(parsed, each))
            return flag_specs[each].name;
    return NULL;
}
