#define _GNU_SOURCE
#include "platform/process.h"

#include <unistd.h>

int64_t process_number(void)
{
    return getpid();
}

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes both. */
bool process_begin(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    return true;
}

bool process_leave_console(void)
{
    return false;
}
