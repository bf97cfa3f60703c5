#include "gl/shaders.h"

#include "fatal.h"

static const char vertex_source[] = "layout(location = 0) in vec3 position;\n"
                                    "layout(location = 1) in vec3 normal;\n"
                                    "layout(location = 2) in vec2 uv;\n"
                                    "layout(location = 3) in vec4 color;\n"
                                    "uniform mat4 to_clip;\n"
                                    "uniform mat3 normal_matrix;\n"
                                    "uniform vec3 light;\n"
                                    "out float v_light;\n"
                                    "out vec2 v_uv;\n"
                                    "out vec4 v_color;\n"
                                    "void main() {\n"
                                    "  gl_Position = to_clip * vec4(position, 1.0);\n"
                                    "  vec3 n = STRETCHED ? normalize(normal_matrix * normal)\n"
                                    "                     : normal;\n"
                                    "  v_light = 0.25 + 0.75 * max(0.0, dot(n, light));\n"
                                    "  v_uv = uv;\n"
                                    "  v_color = color;\n"
                                    "}\n";

/* The features are constants: the linker drops each input that is not read, and the vertex work
 * behind it. */
static const char fragment_source[] = "uniform highp sampler2D image;\n"
                                      "uniform vec4 tint;\n"
                                      "uniform float cutoff;\n"
                                      "in float v_light;\n"
                                      "in vec2 v_uv;\n"
                                      "in vec4 v_color;\n"
                                      "out vec4 pixel;\n"
                                      "void main() {\n"
                                      "  vec4 c = vec4(1.0);\n"
                                      "  if (TINTED) c *= tint;\n"
                                      "  if (COLORED) c *= v_color;\n"
                                      "  if (TEXTURED) c *= texture(image, v_uv);\n"
                                      "  if (CUTOUT && c.a < cutoff) discard;\n"
                                      "  pixel = vec4(LIT ? c.rgb * v_light : c.rgb, 1.0);\n"
                                      "}\n";

static const char *truth(uint32_t features, uint32_t feature)
{
    return (features & feature) != 0 ? "true" : "false";
}

static void attach_shader(GLuint program, GLenum kind, const char *head, const char *body)
{
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 2, (const char *const[]){head, body}, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[512] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fatal(STATUS_FAILED, log);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

gl_program gl_program_link(const char *head, const char *vertex, const char *fragment)
{
    const GLuint name = glCreateProgram();
    attach_shader(name, GL_VERTEX_SHADER, head, vertex);
    attach_shader(name, GL_FRAGMENT_SHADER, head, fragment);
    glLinkProgram(name);
    GLint linked = 0;
    glGetProgramiv(name, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[512] = "";
        glGetProgramInfoLog(name, sizeof log, NULL, log);
        fatal(STATUS_FAILED, log);
    }
    return (gl_program){.name = name,
                        .to_clip = glGetUniformLocation(name, "to_clip"),
                        .normal_matrix = glGetUniformLocation(name, "normal_matrix"),
                        .light = glGetUniformLocation(name, "light"),
                        .tint = glGetUniformLocation(name, "tint"),
                        .cutoff = glGetUniformLocation(name, "cutoff"),
                        .to_viewer = glGetUniformLocation(name, "to_viewer")};
}

static gl_program link_program(uint32_t features)
{
    char head[256];
    snprintf(head, sizeof head,
             "#version 300 es\nprecision highp float;\n#define LIT %s\n#define STRETCHED %s\n"
             "#define TEXTURED %s\n#define COLORED %s\n#define TINTED %s\n#define CUTOUT %s\n",
             truth(features, FEATURE_LIT), truth(features, FEATURE_STRETCHED),
             truth(features, FEATURE_TEXTURED), truth(features, FEATURE_COLORED),
             truth(features, FEATURE_TINTED), truth(features, FEATURE_CUTOUT));
    return gl_program_link(head, vertex_source, fragment_source);
}

const gl_program *gl_program_for(uint32_t features)
{
    static gl_program programs[FEATURE_COMBINATIONS];
    if (programs[features].name == 0)
        programs[features] = link_program(features);
    return &programs[features];
}
