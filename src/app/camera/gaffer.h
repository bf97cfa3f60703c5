/* Lights physically based frames, from the flags and what a world asks for. */
#ifndef HITHER_APP_CAMERA_GAFFER_H
#define HITHER_APP_CAMERA_GAFFER_H

#include "app/cli/options.h"

/* Serves one world. */
typedef struct gaffer gaffer;

/* Reads the picture that --environment names, if any. */
gaffer *gaffer_create(const options *parsed, hi_error *error);
/* Accepts NULL. */
void gaffer_destroy(gaffer *crew);
/* Builds the environment, the first time that the flags and the world call for one. */
bool gaffer_prepare(gaffer *crew, const options *parsed, const world_info *info, hi_error *error);
/* The same for bounced light, after that. */
bool gaffer_prepare_bounce(gaffer *crew, const options *parsed, world *loaded, hi_error *error);
/* After that: captures the world as it stands, the first time that it asks for this. */
bool gaffer_capture(gaffer *crew, const options *parsed, const world *loaded, hi_error *error);
/* Completes a frame from look_from_flags, which then points into `crew` until the next call. Other
 * shadings than HI_SHADE_PBR are left as they are. */
void gaffer_light(gaffer *crew, const options *parsed, const world_info *info,
                  hi_frame_desc *frame);
/* After that, raises the exposure of a model file whose eye is in a dim interior. */
void gaffer_adapt(const gaffer *crew, const options *parsed, const world_info *info, hi_vec3 eye,
                  hi_frame_desc *frame);

#endif
