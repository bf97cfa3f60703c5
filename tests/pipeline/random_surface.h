/* The physically based parts of a random scene. */
#ifndef HITHER_TESTS_PIPELINE_RANDOM_SURFACE_H
#define HITHER_TESTS_PIPELINE_RANDOM_SURFACE_H

#include "pipeline/random_scene.h"

hi_surface_desc choose_surface(random_scene *result, chooser *choices);
void choose_physical_light(random_scene *result, chooser *choices);

#endif
