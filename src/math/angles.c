/* Trigonometry from series, because C libraries disagree about the last bit of theirs. */
#include <hither/math.h>
#include <math.h>

static const double radians_per_degree = 0.017453292519943295;

/* The sum of (-1)^n x^2n / (2n + offset)!: cos x for offset 0, sin x / x for offset 1. Nine terms
 * reach the precision of a double up to 45 degrees. */
static double factorial_series(double x, int32_t offset)
{
    double sum = 1;
    for (int32_t n = 16 + offset; n > 1; n -= 2) {
        sum = 1 - sum * x * x / (n * (n - 1));
    }
    return sum;
}

/* For 0 to 90 degrees. */
static double acute_sine(double degrees)
{
    if (degrees == 45) {
        return sqrt(0.5);
    }
    if (degrees > 45) {
        return factorial_series((90 - degrees) * radians_per_degree, 0);
    }
    const double x = degrees * radians_per_degree;
    return x * factorial_series(x, 1);
}

/* For -270 to 360 degrees. Subtracting from zero, unlike negating, never gives -0. */
static double folded_sine(double degrees)
{
    const bool negative = (degrees < 0) != (fabs(degrees) > 180);
    const double half_turn = fmod(fabs(degrees), 180);
    const double sine = acute_sine(half_turn > 90 ? 180 - half_turn : half_turn);
    return negative ? 0 - sine : sine;
}

double hi_sin(double degrees)
{
    return folded_sine(fmod(degrees, 360));
}

double hi_cos(double degrees)
{
    return folded_sine(90 - fmod(fabs(degrees), 360));
}

double hi_tan(double degrees)
{
    return hi_sin(degrees) / hi_cos(degrees);
}

/* For ratios from 0 to 1. Halving the angle twice makes the series converge in a dozen terms. */
static double small_arctangent(double ratio)
{
    if (ratio == 1) {
        return 45;
    }
    const double half = ratio / (1 + sqrt(1 + ratio * ratio));
    const double quarter = half / (1 + sqrt(1 + half * half));
    double sum = 0;
    for (int32_t n = 25; n > 0; n -= 2) {
        sum = 1.0 / n - sum * quarter * quarter;
    }
    return 4 * quarter * sum / radians_per_degree;
}

double hi_atan2(double y, double x)
{
    if (x == 0 && y == 0) {
        return 0;
    }
    const double acute =
        fabs(y) <= fabs(x) ? small_arctangent(fabs(y / x)) : 90 - small_arctangent(fabs(x / y));
    const double upper = x < 0 ? 180 - acute : acute;
    return y < 0 ? -upper : upper;
}
