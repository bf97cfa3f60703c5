#include "platform/thread.h"

#include "platform/windows/system.h"

#include <process.h>

/* As on Linux. The default is the program's own, which may be an eighth of this. */
enum { STACK_BYTES = 8 << 20 };

static unsigned __stdcall enter(void *argument)
{
    const thread_handle *thread = argument;
    thread->function(thread->context);
    return 0;
}

bool thread_start(thread_handle *thread, thread_function *function, void *context)
{
    thread->function = function;
    thread->context = context;
    uintptr_t *handle = (uintptr_t *)thread->native;
    *handle =
        _beginthreadex(NULL, STACK_BYTES, enter, thread, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return *handle != 0;
}

void thread_join(thread_handle *thread)
{
    WaitForSingleObject(*(HANDLE *)thread->native, INFINITE);
    CloseHandle(*(HANDLE *)thread->native);
}

void thread_yield(void)
{
    SwitchToThread();
}

void mutex_init(mutex *lock)
{
    InitializeSRWLock((SRWLOCK *)lock->native);
}

/* Neither kind of object holds anything of the system's. */
void mutex_destroy(mutex *lock)
{
    (void)lock;
}

void mutex_lock(mutex *lock)
{
    AcquireSRWLockExclusive((SRWLOCK *)lock->native);
}

void mutex_unlock(mutex *lock)
{
    ReleaseSRWLockExclusive((SRWLOCK *)lock->native);
}

void condition_init(condition_variable *condition)
{
    InitializeConditionVariable((CONDITION_VARIABLE *)condition->native);
}

void condition_destroy(condition_variable *condition)
{
    (void)condition;
}

void condition_wait(condition_variable *condition, mutex *held)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition->native, (SRWLOCK *)held->native,
                              INFINITE, 0);
}

void condition_broadcast(condition_variable *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition->native);
}
