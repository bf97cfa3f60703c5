/* What the observer sees: the deformed scene, coloured by fate, and the guides' lines. */
#ifndef HITHER_APP_INSPECTOR_OUTSIDE_H
#define HITHER_APP_INSPECTOR_OUTSIDE_H

#include "app/inspector/inspection.h"

/* Fills the target. `kept` must hold a depth buffer for its size. */
bool outside_draw(inspector *kept, hi_renderer *renderer, const inspection *what, hi_error *error);

#endif
