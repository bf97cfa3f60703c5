#include "platform/spawned.h"

#include "platform/windows/channel.h"
#include "platform/windows/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { PIPE_BYTES = 1 << 18 };

/* A transfer that is not over in time goes on, and the next call takes it up. It has memory of its
 * own, since the caller may give up and free what it passed. */
typedef struct channel {
    HANDLE pipe, job;
    OVERLAPPED transfer;
    bool is_under_way;
    uint8_t bytes[PIPE_BYTES];
} channel;

/* Only a named pipe can be waited for with a limit. Returns the child's end. */
static HANDLE open_pipe(channel *link)
{
    wchar_t name[80];
    (void)swprintf(name, sizeof name / sizeof *name, L"\\\\.\\pipe\\hither-%lu-%p",
                   GetCurrentProcessId(), (void *)link);
    link->pipe = CreateNamedPipeW(
        name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
        PIPE_REJECT_REMOTE_CLIENTS, 1, PIPE_BYTES, PIPE_BYTES, 0, NULL);
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
    return link->pipe == INVALID_HANDLE_VALUE ? INVALID_HANDLE_VALUE
                                              : CreateFileW(name, GENERIC_READ | GENERIC_WRITE, 0,
                                                            &inherited, OPEN_EXISTING, 0, NULL);
}

/* The list keeps other threads' handles out of the child. */
static bool launch(const wchar_t *program, HANDLE far_end, PROCESS_INFORMATION *started)
{
    uint64_t room[32];
    SIZE_T size = sizeof room;
    STARTUPINFOEXW plan = {{.cb = sizeof plan}, (LPPROC_THREAD_ATTRIBUTE_LIST)room};
    wchar_t command[64];
    (void)swprintf(command, sizeof command / sizeof *command, CHANNEL_COMMAND L"%lu",
                   HandleToULong(far_end));
    if (!InitializeProcThreadAttributeList(plan.lpAttributeList, 1, 0, &size)) {
        return system_failed();
    }
    const bool ok =
        (UpdateProcThreadAttribute(plan.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                   &far_end, sizeof far_end, NULL, NULL) &&
         CreateProcessW(program, command, NULL, NULL, TRUE,
                        EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS, NULL, NULL,
                        &plan.StartupInfo, started)) ||
        system_failed();
    DeleteProcThreadAttributeList(plan.lpAttributeList);
    return ok;
}

/* So that the child ends with this process, however that ends. */
static HANDLE bind_to_this_process(HANDLE process)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits)) {
        AssignProcessToJobObject(job, process);
    }
    return job;
}

static void close_channel(channel *link)
{
    DWORD moved = 0;
    if (link->is_under_way) {
        CancelIoEx(link->pipe, &link->transfer);
        GetOverlappedResult(link->pipe, &link->transfer, &moved, TRUE);
    }
    const HANDLE handles[] = {link->pipe, link->job, link->transfer.hEvent};
    for (size_t i = 0; i < sizeof handles / sizeof *handles; i++) {
        if (handles[i] != NULL && handles[i] != INVALID_HANDLE_VALUE) {
            CloseHandle(handles[i]);
        }
    }
    free(link);
}

/* NULL on failure. */
static HANDLE start_on(channel *link, const wchar_t *program)
{
    link->transfer.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL);
    HANDLE far_end = link->transfer.hEvent != NULL ? open_pipe(link) : INVALID_HANDLE_VALUE;
    if (far_end == INVALID_HANDLE_VALUE) {
        system_failed();
        return NULL;
    }
    PROCESS_INFORMATION started = {0};
    if (launch(program, far_end, &started)) {
        CloseHandle(started.hThread);
        link->job = bind_to_this_process(started.hProcess);
    }
    CloseHandle(far_end);
    return started.hProcess;
}

bool spawn_start(const char *program, spawned *child)
{
    wchar_t *name = wide_from_utf8(program);
    child->channel = name != NULL ? calloc(1, sizeof *child->channel) : NULL;
    child->process = child->channel != NULL ? start_on(child->channel, name) : NULL;
    if (child->process == NULL && child->channel != NULL) {
        close_channel(child->channel);
    }
    free(name);
    return child->process != NULL;
}

void spawn_stop(spawned *child)
{
    HANDLE process = child->process;
    TerminateProcess(process, EXIT_FAILURE);
    WaitForSingleObject(process, INFINITE);
    CloseHandle(process);
    close_channel(child->channel);
}

static bool has_begun(BOOL is_done)
{
    return is_done || GetLastError() == ERROR_IO_PENDING;
}

static ptrdiff_t await_transfer(channel *link)
{
    if (!link->is_under_way) {
        return SPAWN_CLOSED;
    }
    if (WaitForSingleObject(link->transfer.hEvent, SPAWN_WAIT_MS) == WAIT_TIMEOUT) {
        return 0;
    }
    DWORD moved = 0;
    link->is_under_way = false;
    return GetOverlappedResult(link->pipe, &link->transfer, &moved, FALSE) ? (ptrdiff_t)moved
                                                                           : SPAWN_CLOSED;
}

static DWORD portion_of(size_t size)
{
    return size < PIPE_BYTES ? (DWORD)size : PIPE_BYTES;
}

ptrdiff_t spawn_send(spawned *child, const void *bytes, size_t size)
{
    channel *link = child->channel;
    if (!link->is_under_way) {
        memcpy(link->bytes, bytes, portion_of(size));
        link->is_under_way =
            has_begun(WriteFile(link->pipe, link->bytes, portion_of(size), NULL, &link->transfer));
    }
    return await_transfer(link);
}

ptrdiff_t spawn_receive(spawned *child, void *bytes, size_t size)
{
    channel *link = child->channel;
    if (!link->is_under_way) {
        link->is_under_way =
            has_begun(ReadFile(link->pipe, link->bytes, portion_of(size), NULL, &link->transfer));
    }
    const ptrdiff_t moved = await_transfer(link);
    if (moved > 0) {
        memcpy(bytes, link->bytes, (size_t)moved);
    }
    return moved;
}
