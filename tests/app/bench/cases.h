#ifndef HITHER_TESTS_APP_BENCH_CASES_H
#define HITHER_TESTS_APP_BENCH_CASES_H

#include "app/bench/output/output.h"
#include "support/suite.h"

TCase *baseline_cases(void);
TCase *command_cases(void);
TCase *figure_cases(void);
TCase *output_cases(void);

/* One result on "Test CPU" at 640x360, scalar, 2 threads, with 1000 triangles. Its two passes take
 * 1 and 3 ms, then 2 and 4 ms, times `scale`; a quarter is raster and the rest shade. */
bench_report sample_report(const char *scene, double scale);

/* Collects what is written to `stream`. */
typedef struct captured {
    FILE *stream;
    char *text; /* Valid after capture_end; free it. */
    size_t size;
} captured;

void capture_begin(captured *output);
void capture_end(captured *output);

/* A Check fixture: the test runs in an empty folder of its own. */
void enter_scratch_folder(void);
void leave_scratch_folder(void);
void write_file(const char *name, const char *content);

void assert_contains(const char *text, const char *part);

#endif
