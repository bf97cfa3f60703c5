#include "view/validate.h"

#include "base/error.h"

#include <math.h>

bool view_require(bool condition, const char *message, hi_error *error)
{
    if (!condition) {
        error_set(error, HI_ERROR_ARGUMENT, "%s", message);
    }
    return condition;
}

bool view_require_finite(const char *name, double value, hi_error *error)
{
    if (!isfinite(value)) {
        error_set(error, HI_ERROR_ARGUMENT, "%s must be finite", name);
        return false;
    }
    return true;
}

bool view_require_vector(const char *name, hi_vec3 value, hi_error *error)
{
    return view_require_finite(name, hi_vec3_length(value), error);
}

bool view_require_positive(const char *name, double value, hi_error *error)
{
    if (value <= 0) {
        error_set(error, HI_ERROR_ARGUMENT, "%s (%g) must be greater than 0", name, value);
        return false;
    }
    return view_require_finite(name, value, error);
}

bool view_require_order(const char *low_name, double low, const char *high_name, double high,
                        hi_error *error)
{
    if (low >= high) {
        error_set(error, HI_ERROR_ARGUMENT, "%s (%g) must be less than %s (%g)", low_name, low,
                  high_name, high);
        return false;
    }
    return view_require_finite(low_name, low, error) && view_require_finite(high_name, high, error);
}

bool view_require_window(hi_window window, hi_error *error)
{
    return view_require_order("window left", window.left, "window right", window.right, error) &&
           view_require_order("window bottom", window.bottom, "window top", window.top, error);
}
