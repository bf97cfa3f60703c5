#include "settings.h"

#include "app/cli/parse.h"
#include "base/error.h"
#include "fatal.h"
#include "io/text/number.h"

#include <string.h>

static const char usage[] =
    "Usage: tools/compare [WORKLOAD or MODEL...] [FLAGS]\n"
    "Draws the same frames with Hither and with OpenGL on llvmpipe, and compares pictures (at\n"
    "1280x720) and times (at 1920x1080). Exits with 1 if the pictures are not the same.\n"
    "\n"
    "Workloads: sponza hotel spot bunny igea crowd (from the folder HITHER_MODELS names), torus "
    "city\n"
    "room (generated). With none named, all that are at hand. The physically based ones,\n"
    "sponza-pbr and gallery-pbr (generated), have a mean of their own. They are left out under\n"
    "another --shade unless they are named, and then ignore it.\n"
    "\n"
    "  --picture         compare only the pictures\n"
    "  --speed           compare only the times\n"
    "  --alone           no OpenGL: print Hither's digest and the time of each stage\n"
    "  --digests         no OpenGL: demand one digest from every instruction set, from 1, 2, 3\n"
    "                    and 7 threads, and with each shortcut off\n"
    "  --rounds N        timed rounds, of which the median counts (3)\n"
    "  --random N        N cameras in and around the model, in place of its path\n"
    "  --seed S          of the first of those cameras; the next has S + 1 (1)\n"
    "  --torus MILLIONS  triangles in the torus, 1 to 10 (1)\n"
    "  --save FOLDER     write both pictures of the worst frame, and their difference\n"
    "\n"
    "hither's view flags apply, and --frames, --size, --shade unlit|gouraud, --filter, --cull,\n"
    "--light, --background, --isa, --threads (for both renderers) and --no-shortcut.\n"
    "\n"
    "tools/compare --against COMMIT [NAME...] [FLAGS] sets the checkout beside another commit of\n"
    "Hither instead, in time and picture. See tools/compare --against --help.\n";

static _Noreturn void refuse_flag(const char *name, const char *reason)
{
    hi_error error;
    error_set(&error, HI_ERROR_ARGUMENT, "%s %s", name, reason);
    fatal(STATUS_USAGE, error.message);
}

static int32_t whole_number(const char *name, const char *word, int32_t low, int32_t high)
{
    int64_t value = 0;
    if (word == NULL || !number_parse_integer(text_of(word), &value) || value < low ||
        value > high) {
        char reason[64];
        snprintf(reason, sizeof reason, "takes a whole number from %d to %d", low, high);
        refuse_flag(name, reason);
    }
    return (int32_t)value;
}

/* Returns how many words it used: none for a flag of hither's. `value` may be NULL. */
static int take_own_flag(const char *name, const char *value, settings *parsed)
{
    static const char *const tasks[] = {[TASK_PICTURE] = "--picture",
                                        [TASK_SPEED] = "--speed",
                                        [TASK_ALONE] = "--alone",
                                        [TASK_DIGESTS] = "--digests"};
    for (task each = TASK_PICTURE; each <= TASK_DIGESTS; each++) {
        if (strcmp(name, tasks[each]) != 0)
            continue;
        if (parsed->task != TASK_BOTH)
            refuse_flag(tasks[parsed->task], "runs by itself");
        parsed->task = each;
        return 1;
    }
    if (strcmp(name, "--rounds") == 0)
        parsed->rounds = whole_number(name, value, 1, MAX_ROUNDS);
    else if (strcmp(name, "--random") == 0)
        parsed->random_cameras = whole_number(name, value, 1, 100000);
    else if (strcmp(name, "--seed") == 0)
        parsed->seed = whole_number(name, value, 0, 1000000000);
    else if (strcmp(name, "--torus") == 0)
        parsed->torus_millions = whole_number(name, value, 1, 10);
    else if (strcmp(name, "--save") != 0)
        return 0;
    else if (value == NULL)
        refuse_flag(name, "takes a folder");
    else
        parsed->save = value;
    return 2;
}

static void check_comparable(const settings *parsed)
{
    const options *flags = &parsed->hither;
    if (flags->size_count > 1 || flags->isa_count > 1 || flags->thread_count > 1)
        refuse_flag("each of --size, --isa and --threads", "takes one value here");
    if (parsed->random_cameras > 0 && (flags->given[FLAG_PATH] || flags->given[FLAG_FRAMES]))
        refuse_flag("--random", "replaces --path and --frames");
    if (parsed->task == TASK_ALONE || parsed->task == TASK_DIGESTS)
        return;
    if (flags->given[FLAG_SHADE] && flags->shade != HI_SHADE_GOURAUD &&
        flags->shade != HI_SHADE_UNLIT)
        refuse_flag("--shade", "must be unlit or gouraud beside OpenGL");
    if (flags->shadows || flags->smoothing != SMOOTHING_OFF)
        refuse_flag("--shadows and --aa", "must be off beside OpenGL");
}

void settings_parse(int argc, char **argv, settings *parsed)
{
    *parsed = (settings){.rounds = 3, .seed = 1, .torus_millions = 1};
    int kept = 1;
    for (int next = 1; next < argc;) {
        const int used = take_own_flag(argv[next], argv[next + 1], parsed);
        if (used == 0)
            argv[kept++] = argv[next++];
        next += used;
    }
    argv[kept] = NULL;

    hi_error error;
    if (!options_parse_as(COMMAND_BENCH, kept, argv, &parsed->hither, &error))
        fatal(STATUS_USAGE, error.message);
    if (parsed->hither.given[FLAG_HELP]) {
        fputs(usage, stdout);
        exit(STATUS_OK);
    }
    check_comparable(parsed);
    parsed->speed_size = parsed->hither.sizes[0];
    parsed->picture_size =
        parsed->hither.given[FLAG_SIZE] ? parsed->speed_size : (frame_size){1280, 720};
}
