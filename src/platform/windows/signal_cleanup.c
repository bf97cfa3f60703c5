/* Windows tells of Ctrl-C, and of a console that closes, on a thread of its own. */
#include "platform/signal_cleanup.h"

#include "platform/file.h"
#include "platform/windows/system.h"

enum { SLOT_COUNT = 64 };

/* The handler has no context. */
static struct {
    const char *files[SLOT_COUNT];
    SRWLOCK lock;
} watched = {.lock = SRWLOCK_INIT};

/* The lock is kept, so that no file is begun before the next handler ends the process. */
static BOOL WINAPI remove_and_pass_on(DWORD event)
{
    (void)event;
    AcquireSRWLockExclusive(&watched.lock);
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if (watched.files[i] != NULL) {
            file_remove(watched.files[i]);
        }
    }
    return FALSE;
}

static void replace_slot(const char *from, const char *to)
{
    AcquireSRWLockExclusive(&watched.lock);
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if (watched.files[i] == from) {
            watched.files[i] = to;
            break;
        }
    }
    ReleaseSRWLockExclusive(&watched.lock);
}

void signal_cleanup_allow(void)
{
    SetConsoleCtrlHandler(remove_and_pass_on, TRUE);
}

void signal_cleanup_watch(const char *file)
{
    replace_slot(NULL, file);
}

void signal_cleanup_forget(const char *file)
{
    replace_slot(file, NULL);
}
