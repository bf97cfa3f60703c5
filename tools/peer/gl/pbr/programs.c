#include "gl/pbr/programs.h"

#include "fatal.h"
#include "gl/pbr/environment.h"
#include "gl/pbr/glsl.h"
#include "math/srgb.h"

#include <math.h>
#include <string.h>

/* Where the gloss is under -SHARP_END a reflection comes from the harmonics alone, and where it is
 * an eighth more, from the maps alone. */
#define SHARP_END 0.575

typedef struct known_program {
    gl_program program;
    char *head;
    gl_pass pass;
    struct known_program *next;
} known_program;

struct pbr_programs {
    gl_environment environment;
    char *light; /* The definitions that all share. */
    known_program *known;
};

/* All that a program is specialised for. */
typedef struct traits {
    hi_color color;
    double roughness, metal, alpha, cutoff;
    bool color_mapped, roughness_mapped, metal_mapped, bumped, occluded, cutout, two_sided;
    bool some_sharp, some_blurred, plain, turned, mirrored;
} traits;

typedef struct growing_text {
    FILE *stream;
    char *bytes;
    size_t size;
} growing_text;

static FILE *begin_text(growing_text *made)
{
    made->stream = open_memstream(&made->bytes, &made->size);
    if (made->stream == NULL)
        fatal(STATUS_FAILED, "out of memory");
    return made->stream;
}

/* The caller frees it. */
static char *end_text(growing_text *made)
{
    if (fclose(made->stream) != 0)
        fatal(STATUS_FAILED, "out of memory");
    return made->bytes;
}

static void define_flag(FILE *out, const char *name, bool value)
{
    fprintf(out, "#define %s %s\n", name, value ? "true" : "false");
}

static void define_real(FILE *out, const char *name, double value)
{
    fprintf(out, "#define %s %e\n", name, value);
}

static void define_vector(FILE *out, const char *name, double x, double y, double z)
{
    fprintf(out, "#define %s vec3(%e, %e, %e)\n", name, x, y, z);
}

/* The factor of 1, x, y, z, x y, y z, z x, x^2 - z^2 or y^2 - z^2. */
static double harmonic_of(const irradiance_form *form, size_t term)
{
    const double(*q)[3] = form->quadratic, *l = form->linear;
    const double mean = (q[0][0] + q[1][1] + q[2][2]) / 3;
    const double terms[9] = {form->constant + mean, l[0],        l[1],        l[2],
                             2 * q[0][1],           2 * q[1][2], 2 * q[2][0], q[0][0] - mean,
                             q[1][1] - mean};
    return terms[term];
}

static void define_harmonics(FILE *out, const hi_environment *source)
{
    for (size_t term = 0; term < 9; term++) {
        const char name[] = {'H', (char)('0' + term), '\0'};
        define_vector(out, name, source->unit * harmonic_of(&source->irradiance[0], term),
                      source->unit * harmonic_of(&source->irradiance[1], term),
                      source->unit * harmonic_of(&source->irradiance[2], term));
    }
}

/* The size and first row of a level, and of the next. A chain of choices stays in vector registers,
 * whereas llvmpipe would read an array pixel by pixel. */
static void define_levels(FILE *out, const environment_maps *maps)
{
    enum { LAST = ENVIRONMENT_LEVELS - 1 };
    define_real(out, "LAST_LEVEL", LAST);
    fputs("#define LEVELS_AT(lod) (", out);
    for (int32_t i = 0; i < LAST; i++)
        fprintf(out, "lod < %d.0 ? vec4(%d, %d, %d, %d) : ", i + 1, maps->size[i], maps->top[i] + 1,
                maps->size[i + 1], maps->top[i + 1] + 1);
    fprintf(out, "vec2(%d, %d).xyxy)\n", maps->size[LAST], maps->top[LAST] + 1);
}

static char *define_light(const hi_frame_desc *look, const gl_environment *uploaded)
{
    const hi_lighting *lighting = look->lighting;
    const hi_vec3 to_sun = hi_vec3_unit(look->sun_direction);
    growing_text made;
    FILE *out = begin_text(&made);
    fputs("#version 310 es\nprecision highp float;\nprecision highp int;\n", out);
    define_vector(out, "TO_SUN", to_sun.x, to_sun.y, to_sun.z);
    define_vector(out, "SUN", lighting->sun.r, lighting->sun.g, lighting->sun.b);
    define_harmonics(out, lighting->environment);
    define_levels(out, &lighting->environment->maps);
    fprintf(out, "#define TEXEL (1.0 / vec2(%d, %d))\n", uploaded->width, uploaded->height);
    define_real(out, "PEAK", uploaded->peak);
    define_real(out, "SHARP_END", SHARP_END);
    define_real(out, "METAL_GLOSS", METAL_GLOSS);
    return end_text(&made);
}

static char *define_traits(const char *light, const traits *wanted)
{
    growing_text made;
    FILE *out = begin_text(&made);
    fputs(light, out);
    define_vector(out, "COLOR", wanted->color.r, wanted->color.g, wanted->color.b);
    define_real(out, "ROUGHNESS", wanted->roughness);
    define_real(out, "METAL", wanted->metal);
    define_real(out, "ALPHA", wanted->alpha);
    define_real(out, "CUTOFF", wanted->cutoff);
    define_flag(out, "COLOR_MAPPED", wanted->color_mapped);
    define_flag(out, "ROUGHNESS_MAPPED", wanted->roughness_mapped);
    define_flag(out, "METAL_MAPPED", wanted->metal_mapped);
    define_flag(out, "BUMPED", wanted->bumped);
    define_flag(out, "OCCLUDED", wanted->occluded);
    define_flag(out, "CUTOUT", wanted->cutout);
    define_flag(out, "TWO_SIDED", wanted->two_sided);
    define_flag(out, "PLAIN", wanted->plain);
    define_flag(out, "SOME_SHARP", wanted->some_sharp);
    define_flag(out, "SOME_BLURRED", wanted->some_blurred);
    define_flag(out, "TURNED", wanted->turned);
    define_flag(out, "MIRRORED", wanted->mirrored);
    return end_text(&made);
}

/* PASS_COUNT stands for the lighting of stored surfaces. */
static gl_program link_pass(const char *head, gl_pass pass)
{
    static const char *const mains[] = {[PASS_FORWARD] = glsl_forward_main,
                                        [PASS_DEPTH] = glsl_depth_main,
                                        [PASS_STORE] = glsl_store_main,
                                        [PASS_COUNT] = glsl_light_stored_main};
    growing_text made;
    fprintf(begin_text(&made), "%s%s%s%s", glsl_common, pass == PASS_COUNT ? "" : glsl_surface,
            glsl_light, mains[pass]);
    char *fragment = end_text(&made);
    const gl_program program =
        gl_program_link(head, pass == PASS_COUNT ? glsl_screen_vertex : glsl_mesh_vertex, fragment);
    free(fragment);
    return program;
}

static const gl_program *program_for(pbr_programs *programs, gl_pass pass, const traits *wanted)
{
    char *head = define_traits(programs->light, wanted);
    for (known_program *known = programs->known; known != NULL; known = known->next) {
        if (known->pass == pass && strcmp(known->head, head) == 0) {
            free(head);
            return &known->program;
        }
    }
    known_program *added = must_allocate(1, sizeof *added);
    *added = (known_program){link_pass(head, pass), head, pass, programs->known};
    programs->known = added;
    return &added->program;
}

static bool turns_normals(const draw *call)
{
    bool turns = false;
    for (size_t i = 0; i < 9; i++)
        turns = turns || fabsf(call->normal_matrix[i] - (i % 4 == 0 ? 1.0F : 0.0F)) > 1e-5F;
    return turns;
}

static traits traits_of(const model_material *source, const draw *call)
{
    const gl_material *material = call->material;
    const gl_maps *maps = &material->maps;
    const bool roughness_mapped = maps->roughness.least < maps->roughness.most;
    const bool metal_mapped = maps->metal.least < maps->metal.most;
    return (traits){
        .color = srgb_color_to_linear(source->desc.color),
        .roughness = roughness_mapped ? source->surface.roughness : maps->roughness.least,
        .metal = metal_mapped ? source->surface.metallic : maps->metal.least,
        .alpha = material->tint[3],
        .cutoff = material->cutoff,
        .color_mapped = maps->color != 0,
        .roughness_mapped = roughness_mapped,
        .metal_mapped = metal_mapped,
        .bumped = maps->has_normals,
        .occluded = maps->has_occlusion,
        .cutout = source->desc.alpha_mode == HI_ALPHA_CUTOUT,
        .two_sided = !material->culled,
        .plain = maps->metal.most <= 1.0 / 16 && maps->roughness.least >= 1.0 / 4,
        .some_sharp = maps->gloss.most > -SHARP_END,
        .some_blurred = maps->gloss.least < 0.125 - SHARP_END,
        .turned = turns_normals(call),
        .mirrored = call->mirrored,
    };
}

pbr_programs *pbr_programs_create(const hi_frame_desc *look)
{
    pbr_programs *programs = must_allocate(1, sizeof *programs);
    glActiveTexture(GL_TEXTURE0 + UNIT_ENVIRONMENT);
    programs->environment = gl_environment_create(look->lighting->environment);
    glActiveTexture(GL_TEXTURE0);
    programs->light = define_light(look, &programs->environment);
    return programs;
}

void pbr_programs_destroy(pbr_programs *programs)
{
    if (programs == NULL)
        return;
    while (programs->known != NULL) {
        known_program *first = programs->known;
        programs->known = first->next;
        glDeleteProgram(first->program.name);
        free(first->head);
        free(first);
    }
    glDeleteTextures(1, &programs->environment.texture);
    free(programs->light);
    free(programs);
}

void pbr_programs_assign(pbr_programs *programs, const model_material *source, draw *call)
{
    traits wanted = traits_of(source, call);
    const traits outline = {.alpha = wanted.alpha,
                            .cutoff = wanted.cutoff,
                            .color_mapped = wanted.cutout && wanted.color_mapped,
                            .cutout = wanted.cutout};
    call->programs[PASS_DEPTH] = program_for(programs, PASS_DEPTH, &outline);
    call->programs[PASS_FORWARD] = program_for(programs, PASS_FORWARD, &wanted);
    call->programs[PASS_STORE] = program_for(programs, PASS_STORE, &wanted);
    wanted.cutout = false;
    call->programs[PASS_AFTER_DEPTH] = program_for(programs, PASS_FORWARD, &wanted);
}

const gl_program *pbr_programs_for_stored(pbr_programs *programs, bool some_sharp)
{
    return program_for(programs, PASS_COUNT,
                       &(traits){.some_sharp = some_sharp, .some_blurred = true});
}
