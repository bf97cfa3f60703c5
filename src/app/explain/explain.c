#include "app/explain/explain.h"

#include "base/error.h"

#include <hither/hither.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

enum { STAGE_COUNT = HI_FACTOR_UNHINGE + 1 };

static const char *const plane_names[] = {"left", "right", "bottom", "top", "near", "far"};
enum { PLANE_COUNT = sizeof plane_names / sizeof *plane_names };

typedef struct journey {
    const hi_view *view;
    hi_rect viewport;
    hi_vec3 start;
    hi_vec4 after[STAGE_COUNT];
    hi_projected end;
} journey;

static bool is_inside(const hi_projected *end)
{
    return end->in_front && end->outcode == 0;
}

static bool is_outside_plane(const hi_projected *end, size_t plane)
{
    return (end->outcode >> plane & 1) != 0;
}

/* Adding zero turns -0 into 0. */
static double tidy(double value)
{
    return value + 0.0;
}

static void print_number(FILE *out, double value)
{
    const double size = fabs(value);
    if (size == 0 || (size >= 1e-4 && size < 1e6)) {
        fprintf(out, " %14.6f", tidy(value));
    } else {
        fprintf(out, " %14.6e", value);
    }
}

/* Zero in place of what rounding left of a zero, judged against the first three values. */
static double denoised(const double values[4], size_t index)
{
    const double noise = 1e-14 * hi_vec3_length((hi_vec3){values[0], values[1], values[2]});
    return fabs(values[index]) < fmin(noise, 1e-12) ? 0 : values[index];
}

static void print_line(FILE *out, const char *name, const double values[4])
{
    fprintf(out, "%-9s", name);
    for (size_t i = 0; i < 4; i++) {
        print_number(out, denoised(values, i));
    }
}

static void print_stage(FILE *out, const char *name, const hi_mat4 *matrix, hi_vec4 point)
{
    const double coordinates[] = {point.x, point.y, point.z, point.w};
    for (size_t row = 0; row < 4; row++) {
        print_line(out, row == 0 ? name : "", matrix->m[row]);
        fprintf(out, "  | %c", "xyzw"[row]);
        print_number(out, denoised(coordinates, row));
        fputc('\n', out);
    }
    fputc('\n', out);
}

static void print_outcome(FILE *out, const hi_projected *end)
{
    fprintf(out, "%-9s %8s", "outcode", "");
    for (size_t plane = PLANE_COUNT; plane > 0; plane--) {
        fputc(is_outside_plane(end, plane - 1) ? '1' : '0', out);
    }
    fputs(is_inside(end) ? "  inside" : "  outside:", out);
    for (size_t plane = 0; plane < PLANE_COUNT; plane++) {
        if (is_outside_plane(end, plane)) {
            fprintf(out, " %s", plane_names[plane]);
        }
    }
    fputc('\n', out);
    if (!end->in_front) {
        fputs("The point is at or behind the eye, so it has no NDC and no pixel.\n", out);
        return;
    }
    fprintf(out, "%-9s %14.6f %14.6f %14.6f\n", "ndc", tidy(end->ndc.x), tidy(end->ndc.y),
            tidy(end->ndc.z));
    fprintf(out, "%-9s %14.3f %14.3f\n", "pixel", tidy(end->pixel_x), tidy(end->pixel_y));
}

static void print_text(FILE *out, const journey *trip)
{
    print_line(out, "world", (const double[]){trip->start.x, trip->start.y, trip->start.z, 1});
    fprintf(out, "\n\n%-9s %14s %44s  | %16s\n", "stage", "matrix", "", "point after it");
    for (hi_factor factor = HI_FACTOR_TRANSLATE; factor <= HI_FACTOR_UNHINGE; factor++) {
        print_stage(out, hi_factor_name(factor), &trip->view->factors[factor], trip->after[factor]);
    }
    print_stage(out, "product", &trip->view->matrix, trip->after[HI_FACTOR_UNHINGE]);
    print_outcome(out, &trip->end);
}

/* The builders return NULL when memory runs out, and json_pack passes that on. */
static json_t *appended(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *numbers_json(const double *values, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        array = appended(array, json_real(tidy(values[i])));
    }
    return array;
}

static json_t *matrix_json(const hi_mat4 *matrix)
{
    json_t *rows = json_array();
    for (size_t row = 0; row < 4; row++) {
        rows = appended(rows, numbers_json(matrix->m[row], 4));
    }
    return rows;
}

static json_t *stages_json(const journey *trip)
{
    json_t *stages = json_array();
    for (hi_factor factor = HI_FACTOR_TRANSLATE; factor <= HI_FACTOR_UNHINGE; factor++) {
        const hi_vec4 p = trip->after[factor];
        stages = appended(stages, json_pack("{ss so so}", "name", hi_factor_name(factor), "matrix",
                                            matrix_json(&trip->view->factors[factor]), "point",
                                            numbers_json((const double[]){p.x, p.y, p.z, p.w}, 4)));
    }
    return stages;
}

static hi_status print_json(FILE *out, const journey *trip, hi_error *error)
{
    const hi_projected *end = &trip->end;
    const double ndc[] = {end->ndc.x, end->ndc.y, end->ndc.z};
    const double pixel[] = {end->pixel_x, end->pixel_y};
    /* clang-format off */
    json_t *report = json_pack("{si s[ii] so so so si so so sb}",
        "schema", 1,
        "size", trip->viewport.width, trip->viewport.height,
        "stages", stages_json(trip),
        "matrix", matrix_json(&trip->view->matrix),
        "inverse", matrix_json(&trip->view->inverse),
        "outcode", (int)end->outcode,
        "ndc", end->in_front ? numbers_json(ndc, 3) : json_null(),
        "pixel", end->in_front ? numbers_json(pixel, 2) : json_null(),
        "inside", is_inside(end));
    /* clang-format on */
    char *text = json_dumps(report, 0);
    json_decref(report);
    if (text == NULL) {
        return error_no_memory(error);
    }
    fprintf(out, "%s\n", text);
    free(text);
    return HI_OK;
}

hi_status explain_print(FILE *out, const hi_view *view, int32_t width, int32_t height,
                        hi_vec3 point, explain_format format, hi_error *error)
{
    journey trip = {.view = view, .viewport = {0, 0, width, height}, .start = point};
    hi_vec4 p = {point.x, point.y, point.z, 1};
    for (size_t i = 0; i < STAGE_COUNT; i++) {
        p = trip.after[i] = hi_mat4_apply(view->factors[i], p);
    }
    if (!isfinite(p.x + p.y + p.z + p.w)) {
        return error_set(error, HI_ERROR_ARGUMENT, "point lies too far away for this view");
    }
    const hi_status status =
        hi_project_fixed(&view->matrix, trip.viewport, point, &trip.end, error);
    if (status != HI_OK) {
        return status;
    }
    if (format == EXPLAIN_JSON) {
        return print_json(out, &trip, error);
    }
    print_text(out, &trip);
    return HI_OK;
}
