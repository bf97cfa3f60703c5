/* SPLINE: a rational B-spline, or else a cubic through its fit points. */
#include "io/model/array.h"
#include "io/model/dxf/drawing.h"

enum { FIT_POINT = 11, START_TANGENT = 12, END_TANGENT = 13, KNOT = 40, WEIGHT = 41, DEGREE = 71 };
enum { CLOSED = 1, MOST_DEGREE = 15, CHORDS_A_SPAN = 16 };

typedef struct number_list {
    double *items;
    size_t count;
} number_list;

typedef struct spline {
    hi_vec3 *controls;
    size_t control_count, degree;
    number_list knots, weights;
} spline;

typedef struct fit_point {
    hi_vec3 point, slope;
    double chord; /* To the next. */
    double carry; /* While solving: the share of the next slope that is still to be taken off. */
} fit_point;

static number_list numbers_of(dxf_pen *pen, const dxf_record *record, int32_t code)
{
    number_list list = {0};
    for (size_t i = 0; i < record->tag_count; i++) {
        if (record->tags[i].code == code) {
            pen->drawing->lacks_memory |=
                !ARRAY_APPEND(list.items, list.count, record->tags[i].number);
        }
    }
    return list;
}

/* De Boor's algorithm, between knots `span` and `span + 1`. */
static hi_vec3 point_at(const spline *curve, size_t span, double parameter)
{
    const size_t degree = curve->degree;
    const size_t first = span - degree;
    const double *knots = curve->knots.items + first;
    hi_vec3 points[MOST_DEGREE + 1] = {0};
    double weights[MOST_DEGREE + 1] = {0};
    for (size_t i = 0; i <= degree; i++) {
        weights[i] = first + i < curve->weights.count ? curve->weights.items[first + i] : 1;
        points[i] = hi_vec3_scale(curve->controls[first + i], weights[i]);
    }
    for (size_t round = 1; round <= degree; round++) {
        for (size_t i = degree; i >= round; i--) {
            const double share =
                (parameter - knots[i]) / (knots[i + 1 + degree - round] - knots[i]);
            points[i] = hi_vec3_lerp(points[i - 1], points[i], share);
            weights[i] = weights[i - 1] + (weights[i] - weights[i - 1]) * share;
        }
    }
    return hi_vec3_scale(points[degree], 1 / weights[degree]);
}

static void add_spans(dxf_pen *pen, const spline *curve)
{
    const int chords = curve->degree == 1 ? 1 : CHORDS_A_SPAN;
    for (size_t span = curve->degree; span < curve->control_count; span++) {
        const double from = curve->knots.items[span];
        const double length = curve->knots.items[span + 1] - from;
        const bool goes_on = pen->block->point_count > pen->first_point;
        for (int i = goes_on; length > 0 && i <= chords; i++) {
            dxf_add_point(pen, point_at(curve, span, from + length * i / chords));
        }
    }
}

static void add_by_controls(dxf_pen *pen, const dxf_record *record)
{
    spline curve = {.degree = (size_t)dxf_integer(record, DEGREE, 3),
                    .knots = numbers_of(pen, record, KNOT),
                    .weights = numbers_of(pen, record, WEIGHT)};
    for (dxf_record rest = *record, item; dxf_next_item(&rest, DXF_POINT, &item);) {
        pen->drawing->lacks_memory |=
            !ARRAY_APPEND(curve.controls, curve.control_count, dxf_point(&item, DXF_POINT));
    }
    if (curve.degree >= 1 && curve.degree <= MOST_DEGREE && curve.knots.items != NULL &&
        curve.knots.count == curve.control_count + curve.degree + 1) {
        add_spans(pen, &curve);
    }
    free(curve.controls);
    free(curve.knots.items);
    free(curve.weights.items);
}

static hi_vec3 heading(const fit_point *from)
{
    return hi_vec3_scale(hi_vec3_sub(from[1].point, from->point), 1 / from->chord);
}

/* The slopes that make the curvature continuous, with the chords' lengths for the parameter. An end
 * without a tangent is straight. The equations are tridiagonal. */
static void solve_slopes(fit_point *fits, size_t count, const hi_vec3 tangents[2])
{
    for (size_t i = 0; i < count; i++) {
        const bool is_first = i == 0;
        const bool is_last = i + 1 == count;
        if ((is_first || is_last) && hi_vec3_length(tangents[is_last]) > 0) {
            fits[i].slope = hi_vec3_unit(tangents[is_last]);
            continue;
        }
        const double after = is_last ? 0 : 1 / fits[i].chord;
        double pivot = 2 * after;
        hi_vec3 sum = is_last ? (hi_vec3){0, 0, 0} : hi_vec3_scale(heading(&fits[i]), 3 * after);
        if (!is_first) {
            const fit_point *before = &fits[i - 1];
            const hi_vec3 pull = hi_vec3_sub(hi_vec3_scale(heading(before), 3), before->slope);
            sum = hi_vec3_add(sum, hi_vec3_scale(pull, 1 / before->chord));
            pivot += (2 - before->carry) / before->chord;
        }
        fits[i].slope = hi_vec3_scale(sum, 1 / pivot);
        fits[i].carry = after / pivot;
    }
    for (size_t i = count - 1; i-- > 0;) {
        fits[i].slope = hi_vec3_sub(fits[i].slope, hi_vec3_scale(fits[i + 1].slope, fits[i].carry));
    }
}

static void add_cubic(dxf_pen *pen, const fit_point *from)
{
    const hi_vec3 controls[4] = {
        from->point, hi_vec3_add(from->point, hi_vec3_scale(from->slope, from->chord / 3)),
        hi_vec3_sub(from[1].point, hi_vec3_scale(from[1].slope, from->chord / 3)), from[1].point};
    dxf_add_point(pen, from->point);
    for (int i = 1; i < CHORDS_A_SPAN; i++) {
        const double t = (double)i / CHORDS_A_SPAN;
        const hi_vec3 middle = hi_vec3_lerp(controls[1], controls[2], t);
        const hi_vec3 early = hi_vec3_lerp(hi_vec3_lerp(controls[0], controls[1], t), middle, t);
        const hi_vec3 late = hi_vec3_lerp(middle, hi_vec3_lerp(controls[2], controls[3], t), t);
        dxf_add_point(pen, hi_vec3_lerp(early, late, t));
    }
    dxf_add_point(pen, from[1].point);
}

static void add_fit_point(dxf_pen *pen, fit_point **fits, size_t *count, hi_vec3 point)
{
    if (*count > 0) {
        fit_point *last = &(*fits)[*count - 1];
        last->chord = hi_vec3_length(hi_vec3_sub(point, last->point));
        if (last->chord == 0) {
            return;
        }
    }
    pen->drawing->lacks_memory |= !ARRAY_APPEND(*fits, *count, (fit_point){.point = point});
}

static void add_by_fit_points(dxf_pen *pen, const dxf_record *record)
{
    fit_point *fits = NULL;
    size_t count = 0;
    for (dxf_record rest = *record, item; dxf_next_item(&rest, FIT_POINT, &item);) {
        add_fit_point(pen, &fits, &count, dxf_point(&item, FIT_POINT));
    }
    hi_vec3 tangents[2] = {dxf_point(record, START_TANGENT), dxf_point(record, END_TANGENT)};
    if (count > 2 && (dxf_integer(record, DXF_FLAGS, 0) & CLOSED) != 0) {
        add_fit_point(pen, &fits, &count, fits->point);
        tangents[0] = tangents[1] = hi_vec3_add(heading(fits), heading(&fits[count - 2]));
    }
    if (count > 1) {
        solve_slopes(fits, count, tangents);
    }
    for (size_t i = 0; i + 1 < count; i++) {
        add_cubic(pen, &fits[i]);
    }
    free(fits);
}

void dxf_draw_spline(dxf_pen *pen, const dxf_record *record)
{
    add_by_controls(pen, record);
    if (pen->block->point_count == pen->first_point) {
        add_by_fit_points(pen, record);
    }
    if (pen->block->point_count == pen->first_point) {
        dxf_omit(pen->drawing, record->type);
    }
    dxf_end_shape(pen, HI_LINES);
}
