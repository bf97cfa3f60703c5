/* One program for each combination of features, so that no material pays for what it lacks. */
#ifndef HITHER_PEER_GL_SHADERS_H
#define HITHER_PEER_GL_SHADERS_H

#include <GLES3/gl31.h>
#include <stdint.h>

enum {
    FEATURE_LIT = 1 << 0,
    FEATURE_STRETCHED = 1 << 1, /* The node scales unevenly, so normals need a matrix. */
    FEATURE_TEXTURED = 1 << 2,
    FEATURE_COLORED = 1 << 3, /* Vertices have colours. */
    FEATURE_TINTED = 1 << 4,  /* The material is not plain white. */
    FEATURE_CUTOUT = 1 << 5,
    FEATURE_COMBINATIONS = 1 << 6,
};

enum { ATTRIBUTE_POSITION, ATTRIBUTE_NORMAL, ATTRIBUTE_UV, ATTRIBUTE_COLOR, ATTRIBUTE_BITANGENT };

typedef struct gl_program {
    GLuint name;
    GLint to_clip, normal_matrix, light, tint, cutoff, to_viewer;
} gl_program;

/* `head` goes before both sources. Uniforms that they lack are -1, which OpenGL ignores. */
gl_program gl_program_link(const char *head, const char *vertex, const char *fragment);

/* Compiles it on first use. */
const gl_program *gl_program_for(uint32_t features);

#endif
