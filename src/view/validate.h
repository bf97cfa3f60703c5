/* Checks of a view's parameters. Each returns false after naming the one at fault. */
#ifndef HITHER_VIEW_VALIDATE_H
#define HITHER_VIEW_VALIDATE_H

#include <hither/view.h>

/* Reports `message` unless the condition holds. */
bool view_require(bool condition, const char *message, hi_error *error);
bool view_require_finite(const char *name, double value, hi_error *error);
bool view_require_vector(const char *name, hi_vec3 value, hi_error *error);
bool view_require_positive(const char *name, double value, hi_error *error);
/* Both are finite, and low < high. */
bool view_require_order(const char *low_name, double low, const char *high_name, double high,
                        hi_error *error);
bool view_require_window(hi_window window, hi_error *error);

#endif
