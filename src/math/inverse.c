/* Gauss-Jordan elimination. Cofactors would be shorter, but lose most of their digits on a
 * perspective view that stands far from the origin. */
#include <float.h>
#include <hither/math.h>
#include <math.h>

typedef struct equation {
    double value[8];     /* A row of the matrix, then the same row of the growing inverse. */
    double magnitude[4]; /* Of all that was summed into each value: the measure of its rounding. */
    double scale;        /* Makes the choice of pivot independent of the row's units. */
} equation;

static equation equation_from_row(const double row[4], size_t index)
{
    equation result = {.scale = fabs(row[0]) + fabs(row[1]) + fabs(row[2])};
    for (size_t column = 0; column < 4; column++) {
        result.value[column] = row[column];
        result.magnitude[column] = fabs(row[column]);
    }
    result.value[4 + index] = 1;
    result.scale = result.scale > 0 ? result.scale : 1;
    return result;
}

/* Swaps the best row into place. False if nothing but rounding is left in the column. */
static bool choose_pivot(equation rows[4], size_t column)
{
    size_t best = column;
    double best_size = 0;
    for (size_t row = column; row < 4; row++) {
        const double size = fabs(rows[row].value[column]);
        if (size > 2 * DBL_EPSILON * rows[row].magnitude[column] &&
            size / rows[row].scale > best_size) {
            best = row;
            best_size = size / rows[row].scale;
        }
    }
    const equation pivot = rows[best];
    rows[best] = rows[column];
    rows[column] = pivot;
    return best_size > 0;
}

static void eliminate(equation *row, const equation *pivot, size_t column)
{
    const double factor = row->value[column] / pivot->value[column];
    for (size_t i = column + 1; i < 8; i++) {
        row->value[i] -= factor * pivot->value[i];
    }
    for (size_t i = column + 1; i < 4; i++) {
        row->magnitude[i] += fabs(factor) * pivot->magnitude[i];
    }
}

bool hi_mat4_invert(hi_mat4 matrix, hi_mat4 *inverse)
{
    equation rows[4];
    for (size_t row = 0; row < 4; row++) {
        rows[row] = equation_from_row(matrix.m[row], row);
    }
    for (size_t column = 0; column < 4; column++) {
        if (!choose_pivot(rows, column)) {
            return false;
        }
        for (size_t other = 1; other < 4; other++) {
            eliminate(&rows[(column + other) % 4], &rows[column], column);
        }
    }
    hi_mat4 result;
    for (size_t row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            result.m[row][column] = rows[row].value[4 + column] / rows[row].value[row];
            if (!isfinite(result.m[row][column])) {
                return false;
            }
        }
    }
    *inverse = result;
    return true;
}
