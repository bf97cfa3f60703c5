#include "app/bench/statistics.h"

#include <stdlib.h>

static int ascending(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double mean_of(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum / (double)count;
}

/* How many of `count` values make up at least `percent`. */
static size_t rank(size_t count, size_t percent)
{
    return (count * percent + 99) / 100;
}

summary summarize(double *values, size_t count)
{
    qsort(values, count, sizeof *values, ascending);
    return (summary){.mean = mean_of(values, count),
                     .min = values[0],
                     .p50 = values[rank(count, 50) - 1],
                     .p95 = values[rank(count, 95) - 1],
                     .p99 = values[rank(count, 99) - 1],
                     .max = values[count - 1]};
}
