#include "gl/context.h"

#include "fatal.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl31.h>
#include <string.h>

#include <GLES2/gl2ext.h> /* Needs the types of the headers above. */

static void choose_llvmpipe(int32_t threads)
{
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    unsetenv("LP_NUM_THREADS");
    if (threads > 0) {
        /* llvmpipe's count leaves out the caller, which rasterises only when it is zero. */
        char count[16];
        snprintf(count, sizeof count, "%d", threads == 1 ? 0 : threads);
        setenv("LP_NUM_THREADS", count, 1);
    }
}

static void attach_renderbuffer(GLenum attachment)
{
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

/* Floats with 0 at the far plane keep surfaces apart where 24 fixed bits would let them flicker,
 * which would be counted against the picture. They cost llvmpipe no more time. */
static void use_reversed_depth(void)
{
    if (strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_clip_control") == NULL)
        fatal(STATUS_FAILED, "this Mesa lacks GL_EXT_clip_control");
    ((PFNGLCLIPCONTROLEXTPROC)eglGetProcAddress("glClipControlEXT"))(GL_LOWER_LEFT_EXT,
                                                                     GL_ZERO_TO_ONE_EXT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_GREATER);
    glClearDepthf(0);
}

const char *gl_open(int32_t threads)
{
    choose_llvmpipe(threads);
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(egl, NULL, NULL) || !eglBindAPI(EGL_OPENGL_ES_API))
        fatal(STATUS_FAILED, "Mesa's surfaceless EGL is not available");
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    EGLContext context = eglCreateContext(egl, NULL, NULL, version);
    if (context == NULL || !eglMakeCurrent(egl, NULL, NULL, context))
        fatal(STATUS_FAILED, "OpenGL ES 3 is not available");
    const char *name = (const char *)glGetString(GL_RENDERER);
    if (strstr(name, "llvmpipe") == NULL)
        fatal(STATUS_FAILED, "Mesa did not give its llvmpipe driver");

    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT);
    use_reversed_depth();
    glDisable(GL_DITHER);

    static char description[160];
    snprintf(description, sizeof description, "%s, %s", name, glGetString(GL_VERSION));
    return description;
}

static void allocate_attachment(GLenum attachment, GLenum format, int32_t width, int32_t height)
{
    GLint buffer = 0;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment,
                                          GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, (GLuint)buffer);
    glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
}

void gl_resize(int32_t width, int32_t height)
{
    allocate_attachment(GL_COLOR_ATTACHMENT0, GL_RGBA8, width, height);
    allocate_attachment(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, width, height);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        fatal(STATUS_FAILED, "OpenGL cannot draw a frame of this size");
    glViewport(0, 0, width, height);
}

void gl_read(uint32_t *pixels, int32_t width, int32_t height)
{
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    gl_check();
    for (size_t i = 0; i < (size_t)width * (size_t)height; i++) {
        const uint8_t *rgba = (const uint8_t *)&pixels[i];
        pixels[i] =
            (uint32_t)rgba[3] << 24 | (uint32_t)rgba[0] << 16 | (uint32_t)rgba[1] << 8 | rgba[2];
    }
}

void gl_check(void)
{
    const GLenum code = glGetError();
    if (code != GL_NO_ERROR) {
        char message[32];
        snprintf(message, sizeof message, "OpenGL error 0x%X", code);
        fatal(STATUS_FAILED, message);
    }
}
