#include "platform/clock.h"

#include "platform/windows/system.h"

enum { NANOSECONDS_A_SECOND = 1000000000, NANOSECONDS_A_MILLISECOND = 1000000 };

int64_t clock_nanoseconds(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * NANOSECONDS_A_SECOND +
           ticks.QuadPart % rate.QuadPart * NANOSECONDS_A_SECOND / rate.QuadPart;
}

/* While a window is open, SDL keeps the system's timer at a millisecond. */
void clock_sleep(int64_t nanoseconds)
{
    const int64_t milliseconds = nanoseconds / NANOSECONDS_A_MILLISECOND;
    Sleep(milliseconds < INFINITE ? (DWORD)milliseconds : INFINITE - 1);
}
