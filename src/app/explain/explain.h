/* `hither explain`: one point's way through every matrix of a view. */
#ifndef HITHER_APP_EXPLAIN_EXPLAIN_H
#define HITHER_APP_EXPLAIN_EXPLAIN_H

#include <hither/view.h>
#include <stdio.h>

typedef enum explain_format { EXPLAIN_TEXT = 0, EXPLAIN_JSON } explain_format;

/* HI_ERROR_ARGUMENT means bad usage. After a failure nothing has been printed. The caller checks
 * the stream for write errors. */
hi_status explain_print(FILE *out, const hi_view *view, int32_t width, int32_t height,
                        hi_vec3 point, explain_format format, hi_error *error);

#endif
