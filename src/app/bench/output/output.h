/* The forms of a report. Each needs at least one result. The caller checks the stream. */
#ifndef HITHER_APP_BENCH_OUTPUT_OUTPUT_H
#define HITHER_APP_BENCH_OUTPUT_OUTPUT_H

#include "app/bench/result.h"

#include <jansson.h>
#include <stdio.h>

/* Keys may be added under one schema; none is removed or changes its meaning. */
#define BENCH_SCHEMA 1
/* Significant digits of each real number. */
#define BENCH_JSON_DIGITS 7

void write_table(FILE *stream, const bench_report *report);
void write_csv(FILE *stream, const bench_report *report);
void write_plot(FILE *stream, const bench_report *report);
/* NULL if memory is short. */
json_t *report_to_json(const bench_report *report);

/* As "1920x1080, avx2, 2 threads". */
void write_setup(FILE *stream, bench_setup setup);
/* Writes '?' for each control character, so that a file's name cannot steer a terminal. */
void write_printable(FILE *stream, const char *text);

static inline char printable(char character)
{
    return (unsigned char)character < ' ' || character == 127 ? '?' : character;
}

#endif
