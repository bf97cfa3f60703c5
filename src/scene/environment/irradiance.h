/* What a matte surface gets of an environment. */
#ifndef HITHER_SCENE_ENVIRONMENT_IRRADIANCE_H
#define HITHER_SCENE_ENVIRONMENT_IRRADIANCE_H

#include "scene/environment.h"
#include "scene/environment/tree.h"

void fit_irradiance(const light_tree *tree, irradiance_form forms[3]);

#endif
