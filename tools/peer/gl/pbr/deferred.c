#include "gl/pbr/deferred.h"

#include "gl/pbr/glsl.h"

/* It shares the depth buffer of the bound framebuffer. */
gl_deferred gl_deferred_create(pbr_programs *programs)
{
    gl_deferred made = {.light_any = pbr_programs_for_stored(programs, true),
                        .light_blurred = pbr_programs_for_stored(programs, false)};
    GLint screen = 0, depth = 0;
    glGetIntegerv(GL_FRAMEBUFFER_BINDING, &screen);
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                                          GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &depth);
    glGenTextures(1, &made.surfaces);
    glActiveTexture(GL_TEXTURE0 + UNIT_SURFACES);
    glBindTexture(GL_TEXTURE_2D, made.surfaces);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glActiveTexture(GL_TEXTURE0);

    glGenFramebuffers(1, &made.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, made.framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, made.surfaces, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, (GLuint)depth);
    glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)screen);
    return made;
}

void gl_deferred_destroy(const gl_deferred *deferred)
{
    glDeleteFramebuffers(1, &deferred->framebuffer);
    glDeleteTextures(1, &deferred->surfaces);
}

static void fit_to_viewport(gl_deferred *deferred)
{
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    if (viewport[2] == deferred->width && viewport[3] == deferred->height)
        return;
    deferred->width = viewport[2];
    deferred->height = viewport[3];
    glActiveTexture(GL_TEXTURE0 + UNIT_SURFACES);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32UI, deferred->width, deferred->height, 0,
                 GL_RGBA_INTEGER, GL_UNSIGNED_INT, NULL);
    glActiveTexture(GL_TEXTURE0);
}

/* The depth test passes over the background, so the surfaces need no clearing. With `marks`, it
 * passes over the pixels lit here from then on. */
static void light_surfaces(const gl_program *light, const draw_list *list, bool marks)
{
    glUseProgram(light->name);
    glUniformMatrix3fv(light->to_viewer, 1, GL_FALSE, list->to_viewer);
    glDisable(GL_CULL_FACE);
    glDepthMask(marks);
    glDepthFunc(GL_LESS);
    glBindVertexArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_TRUE);
}

void gl_deferred_draw(gl_deferred *deferred, const draw_list *list, bool flush, bool split)
{
    GLint screen = 0;
    glGetIntegerv(GL_FRAMEBUFFER_BINDING, &screen);
    fit_to_viewport(deferred);
    glBindFramebuffer(GL_FRAMEBUFFER, deferred->framebuffer);
    glClear(GL_DEPTH_BUFFER_BIT);
    draws_submit(list, PASS_STORE, flush);
    glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)screen);
    glClear(GL_COLOR_BUFFER_BIT);
    if (split)
        light_surfaces(deferred->light_blurred, list, true);
    light_surfaces(deferred->light_any, list, false);
}
