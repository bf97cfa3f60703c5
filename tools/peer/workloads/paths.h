/* Camera paths for models that bring none. Free them with camera_path_free. */
#ifndef HITHER_PEER_WORKLOADS_PATHS_H
#define HITHER_PEER_WORKLOADS_PATHS_H

#include "io/camera_path.h"
#include "io/model/model.h"

/* Once around the model, which about fills the frame's height. */
camera_path path_around(const model *subject);
/* A loop inside the model, looking across it at every wall in turn. */
camera_path path_inside(const model *subject);
/* The same in the half toward -z, which in the hotel is the furnished room. */
camera_path path_inside_far_half(const model *subject);
/* Down a street of the generated city, looking from side to side. */
camera_path path_down_street(const model *subject);
/* Key i, at time i, is a camera in or around the model that depends on seed + i alone. */
camera_path path_at_random(const model *subject, int32_t seed, int32_t count);

#endif
