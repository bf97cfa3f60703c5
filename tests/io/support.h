#ifndef HITHER_TESTS_IO_SUPPORT_H
#define HITHER_TESTS_IO_SUPPORT_H

#include "io/model/model.h"

/* Each test runs in an empty folder of its own. */
void enter_scratch_folder(void);
void remove_scratch_folder(void);

void write_bytes(const char *file, const void *bytes, size_t size);
void write_text(const char *file, const char *text);
void assert_contains(const char *text, const char *wanted);
void assert_near(hi_vec3 actual, hi_vec3 expected, double tolerance);

typedef struct loaded {
    model model;
    int warning_count;
    char warnings[2048];
} loaded;

/* For a load_monitor whose context is a `loaded`. */
void keep_warning(void *context, const char *message);
/* These fail the test if the file is refused. */
loaded load_file(const char *file);
loaded load_text(const char *file, const char *text);
/* The error must be one line that names the file and holds `wanted`. */
void assert_refused(const char *file, const char *wanted);

size_t primitive_count(const model *source, hi_primitive primitive);
/* The sum over all triangles, so those that face backwards subtract. */
hi_vec3 vector_area(const model_mesh *mesh);
double surface_area(const model_mesh *mesh);

/* A bad file, and what its error must say. */
typedef struct bad_file {
    const char *name, *text, *message;
} bad_file;

#endif
