#include "app/cli/help.h"
#include "app/cli/parse.h"
#include "app/commands.h"
#include "platform/process.h"
#include "platform/signal_cleanup.h"

static int run(const options *parsed)
{
    if (parsed->given[FLAG_HELP]) {
        print_help(stdout);
        return STATUS_OK;
    }
    if (parsed->given[FLAG_VERSION]) {
        printf("hither %s\n", hi_version());
        return STATUS_OK;
    }
    switch (parsed->command) {
    case COMMAND_WINDOW:
        return window_run(parsed);
    case COMMAND_RENDER:
        return render_run(parsed);
    case COMMAND_BENCH:
        return bench_run(parsed);
    case COMMAND_EXPLAIN:
        return explain_run(parsed);
    case COMMAND_LIST:
        print_scene_list(stdout);
        break;
    }
    return STATUS_OK;
}

int main(int argc, char **argv)
{
    options parsed;
    hi_error error;
    if (!process_begin(&argc, &argv)) {
        report("out of memory");
        return STATUS_FAILED;
    }
    if (!options_parse(argc, argv, &parsed, &error))
        return report_failure(STATUS_USAGE, &error);
    signal_cleanup_allow();
    const int status = run(&parsed);
    if ((fflush(stdout) == 0 && !ferror(stdout)) || status == STATUS_FAILED)
        return status;
    report("cannot write to standard output");
    return STATUS_FAILED;
}
