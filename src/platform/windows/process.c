#include "platform/process.h"

#include "platform/stream.h"
#include "platform/windows/system.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>

/* The console outlives this process. */
static UINT earlier_code_page;

int64_t process_number(void)
{
    return GetCurrentProcessId();
}

static void restore_code_page(void)
{
    (void)fflush(NULL);
    SetConsoleOutputCP(earlier_code_page);
}

static void prepare_streams(void)
{
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    /* Unbuffered, a letter's bytes would reach the console one by one, and show as rubbish. */
    (void)setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    (void)setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
    earlier_code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8)) {
        (void)atexit(restore_code_page);
    }
}

/* What main is given has passed through the local code page, and lost the letters beyond it. */
bool process_begin(int *argc, char ***argv)
{
    prepare_streams();
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    char **words = wide != NULL ? calloc((size_t)*argc + 1, sizeof *words) : NULL;
    bool ok = words != NULL;
    for (int i = 0; ok && i < *argc; i++) {
        words[i] = utf8_from_wide(wide[i]);
        ok = words[i] != NULL;
    }
    LocalFree(wide);
    *argv = words;
    return ok;
}

bool process_leave_console(void)
{
    DWORD users[2];
    return stream_is_terminal(stderr) && GetConsoleProcessList(users, 2) == 1 && FreeConsole();
}
