/* A model file as a world of its own, with a camera and light that suit it. */
#ifndef HITHER_WORLD_MODEL_FILE_H
#define HITHER_WORLD_MODEL_FILE_H

#include "world/content.h"

bool model_file_load(world *target, const char *file, load_monitor *monitor, hi_error *error);

#endif
