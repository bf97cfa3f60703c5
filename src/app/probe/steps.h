/* Putting the findings into words, as numbered steps. */
#ifndef HITHER_APP_PROBE_STEPS_H
#define HITHER_APP_PROBE_STEPS_H

#include "app/probe/findings.h"
#include "app/probe/sheet.h"

void steps_write(sheet *report, const findings *found);

/* steps_geometry.c. From the mesh to the pixel's depth. */
void steps_write_geometry(sheet *report, const findings *found);

#endif
