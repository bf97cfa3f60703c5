#ifndef HITHER_PEER_GL_TEXTURE_H
#define HITHER_PEER_GL_TEXTURE_H

#include "io/model/model.h"

#include <GLES3/gl31.h>
#include <hither/render.h>

GLuint gl_texture_create(const model_texture *source, hi_filter filter);
/* The same, but red, green and blue are averaged in linear light. They are still read as stored. */
GLuint gl_texture_create_srgb(const model_texture *source, hi_filter filter);

#endif
