#include "platform/confinement.h"

#include "platform/thread.h"
#include "platform/windows/channel.h"
#include "platform/windows/system.h"

#include <psapi.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <wchar.h>

enum { TICKS_A_SECOND = 10000000, WATCH_MS = 100, STREAM_BUFFER_BYTES = 1 << 16 };

static HANDLE channel, job;
static thread_handle watcher;
static _Atomic uint64_t last_tick = UINT64_MAX;
static atomic_char word_at_timeout;

static uint64_t ticks_used(void)
{
    FILETIME began, ended, kernel = {0}, user = {0};
    GetProcessTimes(GetCurrentProcess(), &began, &ended, &kernel, &user);
    return ((uint64_t)(kernel.dwHighDateTime + user.dwHighDateTime) << 32) + kernel.dwLowDateTime +
           user.dwLowDateTime;
}

/* A job object could end the process by itself, but not with a last word. */
static void watch_time(void *unused)
{
    (void)unused;
    while (ticks_used() <= last_tick) {
        Sleep(WATCH_MS);
    }
    const char word = word_at_timeout;
    DWORD written = 0;
    if (word != 0) {
        WriteFile(channel, &word, 1, &written, NULL);
    }
    TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
}

/* Otherwise a crash would wait for the user to close a dialog. */
static LONG WINAPI end_on_exception(EXCEPTION_POINTERS *unused)
{
    (void)unused;
    TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
    return EXCEPTION_EXECUTE_HANDLER;
}

static void end_on_abort(int number)
{
    (void)number;
    _exit(EXIT_FAILURE);
}

static FILE *open_end(const char *mode)
{
    HANDLE self = GetCurrentProcess(), copy = INVALID_HANDLE_VALUE;
    FILE *stream = DuplicateHandle(self, channel, self, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS)
                       ? stream_from_handle(copy, mode)
                       : NULL;
    if (stream != NULL) {
        (void)setvbuf(stream, NULL, _IOFBF, STREAM_BUFFER_BYTES);
    }
    return stream;
}

bool confinement_enter(FILE **from_parent, FILE **to_parent)
{
    const wchar_t *command = GetCommandLineW();
    const size_t length = wcslen(CHANNEL_COMMAND);
    if (wcsncmp(command, CHANNEL_COMMAND, length) != 0) {
        return false;
    }
    channel = ULongToHandle(wcstoul(command + length, NULL, 10));
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(end_on_exception);
    (void)signal(SIGABRT, end_on_abort);
    job = CreateJobObjectW(NULL, NULL);
    AssignProcessToJobObject(job, GetCurrentProcess());
    *from_parent = open_end("rb");
    *to_parent = open_end("wb");
    return *from_parent != NULL && *to_parent != NULL && thread_start(&watcher, watch_time, NULL);
}

/* 0 sets no limit. */
static void limit_memory(uint64_t bytes)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
        .BasicLimitInformation.LimitFlags = bytes > 0 ? JOB_OBJECT_LIMIT_PROCESS_MEMORY : 0,
        .ProcessMemoryLimit = bytes};
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

void confinement_limit(uint64_t memory_bytes, uint64_t cpu_seconds, char last_word)
{
    PROCESS_MEMORY_COUNTERS used = {0};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &used, sizeof used);
    limit_memory(used.PagefileUsage + memory_bytes);
    word_at_timeout = last_word;
    last_tick = ticks_used() + cpu_seconds * TICKS_A_SECOND;
}

void confinement_hush(void)
{
    word_at_timeout = 0;
}

void confinement_lift(void)
{
    last_tick = UINT64_MAX;
    limit_memory(0);
}
