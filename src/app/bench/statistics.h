#ifndef HITHER_APP_BENCH_STATISTICS_H
#define HITHER_APP_BENCH_STATISTICS_H

#include <stddef.h>

/* Percentiles are by nearest rank, so each is a value that was really measured. */
typedef struct summary {
    double mean, min, p50, p95, p99, max;
} summary;

/* Sorts the values, of which there must be at least one. */
summary summarize(double *values, size_t count);

#endif
