/* Measures how brightly a model's own lights shine on it. */
#ifndef HITHER_WORLD_LIGHT_METER_H
#define HITHER_WORLD_LIGHT_METER_H

#include "io/model/model.h"
#include "world/physical.h"

/* Sets `metered_lights` and `fill`, unless the lights reach nothing. The model must still have its
 * meshes. False if memory is short. */
bool light_meter_read(const model *source, physical_light *physical, hi_error *error);

#endif
