/* Pictures of a tile's depths and of its overdraw. Both leave the background as it is. */
#ifndef HITHER_PIPELINE_LIGHT_DIAGNOSTIC_H
#define HITHER_PIPELINE_LIGHT_DIAGNOSTIC_H

#include "pipeline/plan.h"

/* For a count of 1 or more. */
argb overdraw_color(int32_t count);
void show_overdraw(const block *counts, block *colors);
void show_fitted_depth(const grey_scale *greys, const block *depths, block *colors);

#endif
