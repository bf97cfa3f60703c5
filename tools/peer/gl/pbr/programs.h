/* A physically based program for each material and pass, with the light and the material's factors
 * compiled in. */
#ifndef HITHER_PEER_GL_PBR_PROGRAMS_H
#define HITHER_PEER_GL_PBR_PROGRAMS_H

#include "gl/draws.h"

typedef struct pbr_programs pbr_programs;

/* Takes the sun and the environment from `look`, and binds the latter to its unit for good. */
pbr_programs *pbr_programs_create(const hi_frame_desc *look);
/* Accepts NULL. */
void pbr_programs_destroy(pbr_programs *programs);

/* Fills in the call's programs from the rest of it. Calls that come to the same text share one. */
void pbr_programs_assign(pbr_programs *programs, const model_material *source, draw *call);
/* Lights what PASS_STORE left, for any material. Without `some_sharp`, it discards the pixels that
 * need the environment's maps. */
const gl_program *pbr_programs_for_stored(pbr_programs *programs, bool some_sharp);

#endif
