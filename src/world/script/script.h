/* Scene files, as docs/scenes.md describes them. */
#ifndef HITHER_WORLD_SCRIPT_SCRIPT_H
#define HITHER_WORLD_SCRIPT_SCRIPT_H

#include "world/content.h"
#include "world/script/source.h"

/* Fills a new world. After a failure that world is fit only to be destroyed. */
bool script_run(world *target, const script_source *source, hi_error *error);

#endif
