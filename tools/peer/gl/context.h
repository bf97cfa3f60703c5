/* OpenGL ES 3 on llvmpipe, with no display. The context lasts as long as the process. */
#ifndef HITHER_PEER_GL_CONTEXT_H
#define HITHER_PEER_GL_CONTEXT_H

#include <hither/render.h>

/* `threads` as in hi_renderer_desc. Returns the renderer's name. */
const char *gl_open(int32_t threads);
/* Gives the colour and depth buffers this size. */
void gl_resize(int32_t width, int32_t height);
/* Words 0xAARRGGBB, top row first. Alpha is 0 where nothing was drawn. */
void gl_read(uint32_t *pixels, int32_t width, int32_t height);
/* Ends the program if any call so far has failed. */
void gl_check(void);

#endif
