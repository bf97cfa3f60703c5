#include "app/cli/rules.h"

#include "app/cli/flags.h"
#include "base/error.h"

/* Holds only the flags before FLAG_OUTPUT. */
typedef uint64_t flag_set;
_Static_assert(FLAG_OUTPUT < 64, "a set of flags is one word");

#define ONE(name) ((flag_set)1 << FLAG_##name)
#define SPAN(first, last) (ONE(last) * 2 - ONE(first))
#define PHIGS SPAN(VRP, PARALLEL)
#define LENSES (ONE(FOV) | ONE(FRUSTUM) | ONE(ORTHO) | ONE(BOX))

/* No flag of the one set goes with a different flag of the other. */
static const struct {
    flag_set one, other;
} conflicts[] = {
    {ONE(AT), ONE(LOOK)},
    {LENSES, LENSES},
    {SPAN(EYE, PATH), PHIGS},
    {ONE(PATH), ONE(EYE) | ONE(AT) | ONE(LOOK)},
    {ONE(PRESET), SPAN(EYE, UP) | LENSES | ONE(OBLIQUE) | ONE(PATH)},
};

static const struct {
    flag given, needed, alternative;
} needs[] = {
    {FLAG_OBLIQUE, FLAG_ORTHO, FLAG_BOX},
    {FLAG_RANGE, FLAG_FRAMES, FLAG_FRAMES},
    {FLAG_TOLERANCE, FLAG_COMPARE, FLAG_COMPARE},
};

/* FLAG_COUNT if none of the set is given. */
static flag first_given(const options *parsed, flag_set among)
{
    for (flag id = 0; id < FLAG_OUTPUT; id++) {
        if (parsed->given[id] && (among >> id & 1) != 0)
            return id;
    }
    return FLAG_COUNT;
}

bool uses_phigs(const options *parsed)
{
    return first_given(parsed, PHIGS) != FLAG_COUNT;
}

bool uses_view_flags(const options *parsed)
{
    return first_given(parsed, SPAN(EYE, PATH) | PHIGS) != FLAG_COUNT;
}

bool uses_inspector(const options *parsed)
{
    return first_given(parsed, SPAN(INSPECT, OBSERVER_AT)) != FLAG_COUNT;
}

void options_forget_view(options *parsed)
{
    for (flag id = FLAG_EYE; id <= FLAG_PARALLEL; id++)
        parsed->given[id] = false;
    for (flag id = FLAG_INSPECT; id <= FLAG_OBSERVER_AT; id++)
        parsed->given[id] = false;
    parsed->given[FLAG_PROBE] = false;
    parsed->time = parsed->stage = parsed->oblique_ratio = 0;
}

static bool flags_agree(const options *parsed, hi_error *error)
{
    for (size_t i = 0; i < sizeof conflicts / sizeof *conflicts; i++) {
        const flag one = first_given(parsed, conflicts[i].one);
        if (one == FLAG_COUNT)
            continue;
        const flag other = first_given(parsed, conflicts[i].other & ~((flag_set)1 << one));
        if (other != FLAG_COUNT)
            return refuse(error, "--%s conflicts with --%s", flag_specs[one].name,
                          flag_specs[other].name);
    }
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++) {
        if (parsed->given[needs[i].given] && !parsed->given[needs[i].needed] &&
            !parsed->given[needs[i].alternative])
            return refuse(error, "--%s needs --%s", flag_specs[needs[i].given].name,
                          flag_specs[needs[i].needed].name);
    }
    return true;
}

static bool values_agree(const options *parsed, hi_error *error)
{
    const bool *given = parsed->given;
    if (given[FLAG_NEAR] && given[FLAG_FAR] && parsed->near >= parsed->far)
        return refuse(error, "--near must be less than --far");
    if (given[FLAG_FRONT] && given[FLAG_BACK] && parsed->front <= parsed->back)
        return refuse(error, "--front must be greater than --back");
    if (given[FLAG_RANGE] && parsed->range_last >= parsed->frames)
        return refuse(error, "--range goes past the last frame, which is %d", parsed->frames - 1);
    const frame_size size = parsed->sizes[0];
    if (given[FLAG_PROBE] && (parsed->probe.x >= size.width || parsed->probe.y >= size.height))
        return refuse(error, "--probe lies outside the frame of %dx%d", size.width, size.height);
    if (given[FLAG_FRAMES] && given[FLAG_PATH] && given[FLAG_TIME])
        return refuse(error, "--time conflicts with --frames, which spans the whole of --path");
    if (parsed->command == COMMAND_BENCH && given[FLAG_TARGET_FPS] && !given[FLAG_BENCH_WINDOW])
        return refuse(error, "--target-fps needs --window: without one, bench draws at full size");
    if (parsed->command != COMMAND_BENCH &&
        parsed->size_count + parsed->isa_count + parsed->thread_count > 3)
        return refuse(error, "only bench takes a list for --size, --isa or --threads");
    return true;
}

static bool command_is_complete(const options *parsed, hi_error *error)
{
    const size_t most = parsed->command == COMMAND_LIST ? 0 : 1;
    if (parsed->command != COMMAND_BENCH && parsed->scene_count > most)
        return refuse(error, "unexpected argument '%s'; see hither --help", parsed->scenes[most]);
    if (parsed->command == COMMAND_RENDER && parsed->scene_count == 0)
        return refuse(error, "render needs a scene: hither render SCENE -o FILE.png");
    if (parsed->command == COMMAND_RENDER && !parsed->given[FLAG_OUTPUT])
        return refuse(error, "render needs -o FILE.png, or -o - for stdout");
    if (parsed->command == COMMAND_EXPLAIN && !parsed->given[FLAG_POINT])
        return refuse(error, "explain needs --point X,Y,Z");
    return true;
}

bool rules_hold(const options *parsed, hi_error *error)
{
    return flags_agree(parsed, error) && values_agree(parsed, error) &&
           command_is_complete(parsed, error);
}
