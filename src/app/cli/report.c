#include "app/cli/report.h"

void report(const char *message)
{
    /* A file's name or content may hold line breaks and terminal escapes. */
    char line[1024];
    (void)snprintf(line, sizeof line, "%s", message);
    for (char *at = line; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' || *at == 0x7F)
            *at = '?';
    }
    fprintf(stderr, "hither: %s\n", line);
    fflush(stderr);
}

exit_status report_failure(exit_status status, const hi_error *error)
{
    report(error->message);
    return status;
}
