/* The scene itself as an environment: six faces of a cube, unrolled into a picture. */
#include "renderer/capture.h"

#include "base/error.h"
#include "base/memory.h"
#include "math/quantize.h"
#include "math/srgb.h"
#include "renderer/dimmed.h"
#include "renderer/lighting.h"
#include "renderer/surroundings.h"

enum { FACES = 6, FACE_SIZE = 160, WIDTH = 512, HEIGHT = WIDTH / 2 };

#define NEAR_OVER_FAR 2e-5

typedef struct capture {
    argb faces[FACES][FACE_SIZE][FACE_SIZE];
    float rgb[HEIGHT][WIDTH][3];
    double light_of[UINT8_MAX + 1];
} capture;

/* Face 2 a looks along axis a, and the next against it. The two axes after that run up and right,
 * the second with the face's sign, so that every view is right-handed. */
static double sign_of(int32_t face)
{
    return face % 2 == 0 ? 1 : -1;
}

static void set_row(double row[4], const double axis[3], double scale, hi_vec3 eye)
{
    for (int32_t i = 0; i < 3; i++) {
        row[i] = axis[i] * scale;
    }
    row[3] = -(row[0] * eye.x + row[1] * eye.y + row[2] * eye.z);
}

static hi_mat4 view_of(int32_t face, const environment_axes *axes, hi_vec3 eye, double far)
{
    const int32_t axis = face / 2;
    const double stretch = 1 / (1 - NEAR_OVER_FAR);
    hi_mat4 view;
    set_row(view.m[0], axes->along[(axis + 2) % 3], sign_of(face), eye);
    set_row(view.m[1], axes->along[(axis + 1) % 3], 1, eye);
    set_row(view.m[2], axes->along[axis], sign_of(face) * stretch, eye);
    set_row(view.m[3], axes->along[axis], sign_of(face), eye);
    view.m[2][3] -= far * NEAR_OVER_FAR * stretch;
    return view;
}

static double reach_from(hi_vec3 eye, hi_box bounds)
{
    const double reach = fmax(hi_vec3_length(hi_vec3_sub(bounds.min, eye)),
                              hi_vec3_length(hi_vec3_sub(bounds.max, eye)));
    return reach > 0 && isfinite(reach) ? 2 * reach : 1;
}

static hi_status draw_faces(hi_renderer *renderer, const hi_scene *scene,
                            const hi_capture_desc *desc, capture *shot, hi_error *error)
{
    const environment_axes axes =
        environment_axes_of(up_of(desc->frame), desc->frame->lighting->environment_turn);
    const double far = reach_from(desc->at, hi_scene_bounds(scene));
    hi_sky sky;
    hi_frame_desc own = dimmed_frame(desc->frame, &sky);
    hi_status status = HI_OK;
    for (int32_t face = 0; status == HI_OK && face < FACES; face++) {
        own.target =
            (hi_target){.pixels = shot->faces[face][0], .width = FACE_SIZE, .height = FACE_SIZE};
        own.view = view_of(face, &axes, desc->at, far);
        status = render_dimmed(renderer, scene, &own, error);
    }
    return status;
}

static void look_along(const capture *shot, const double ray[3], float rgb[3])
{
    const int32_t wider = fabs(ray[1]) > fabs(ray[0]);
    const int32_t axis = fabs(ray[2]) > fabs(ray[wider]) ? 2 : wider;
    const double half = FACE_SIZE / 2.0, last = FACE_SIZE - 1.001;
    const double x = clamp_real((1 + ray[(axis + 2) % 3] / ray[axis]) * half - 0.5, 0, last);
    const double y = clamp_real((1 - ray[(axis + 1) % 3] / fabs(ray[axis])) * half - 0.5, 0, last);
    const int32_t column = (int32_t)x, row = (int32_t)y;
    double sum[3] = {0};
    for (int32_t tap = 0; tap < 4; tap++) {
        const argb color = shot->faces[2 * axis + (ray[axis] < 0)][row + tap / 2][column + tap % 2];
        const double weight =
            (tap % 2 ? x - column : 1 - (x - column)) * (tap / 2 ? y - row : 1 - (y - row));
        for (int32_t i = 0; i < 3; i++) {
            sum[i] += weight * shot->light_of[color >> (16 - 8 * i) & UINT8_MAX];
        }
    }
    for (int32_t i = 0; i < 3; i++) {
        rgb[i] = (float)sum[i];
    }
}

/* `white` is the light that an undimmed white pixel stands for. */
static void unroll(capture *shot, double white)
{
    for (int32_t level = 0; level <= UINT8_MAX; level++) {
        shot->light_of[level] = ldexp(srgb_to_linear(level / 255.0) * white, DIMMED_STOPS);
    }
    double xs[WIDTH], zs[WIDTH];
    for (int32_t column = 0; column < WIDTH; column++) {
        xs[column] = -hi_cos((column + 0.5) * 360 / WIDTH);
        zs[column] = -hi_sin((column + 0.5) * 360 / WIDTH);
    }
    for (int32_t row = 0; row < HEIGHT; row++) {
        const double angle = (row + 0.5) * 180 / HEIGHT, y = hi_cos(angle), radius = hi_sin(angle);
        for (int32_t column = 0; column < WIDTH; column++) {
            look_along(shot, (const double[3]){xs[column] * radius, y, zs[column] * radius},
                       shot->rgb[row][column]);
        }
    }
}

static radiance10 scaled_radiance(radiance10 value, double factor)
{
    return (radiance10)quantize(value * factor, 1, 0, INT16_MAX);
}

static void scale_maps(const environment_maps *maps, double factor)
{
    const int32_t rows = maps->top[ENVIRONMENT_LEVELS - 1] + maps->size[ENVIRONMENT_LEVELS - 1] + 2;
    for (radiance_texel *at = maps->texels; at < maps->texels + (ptrdiff_t)rows * maps->stride;
         at++) {
        *at = (radiance_texel){scaled_radiance(at->red, factor), scaled_radiance(at->green, factor),
                               scaled_radiance(at->blue, factor), 0};
    }
}

/* The two then share the greater of their units, in which both fit. Bounced light follows the
 * unit, so with that it must stay the light's. */
static void keep_light(hi_environment *captured, const hi_environment *light, double light_unit,
                       bool bounces)
{
    const double unit = bounces && light_unit > 0 ? light_unit : fmax(captured->unit, light_unit);
    const double factor = unit > 0 ? light_unit / unit : 0;
    scale_maps(&captured->maps, unit > 0 ? captured->unit / unit : 0);
    captured->unit = unit;
    for (int32_t channel = 0; channel < 3; channel++) {
        irradiance_form *form = &captured->irradiance[channel];
        *form = light->irradiance[channel];
        form->constant *= factor;
        for (int32_t i = 0; i < 9; i++) {
            form->linear[i / 3] *= i % 3 == 0 ? factor : 1;
            form->quadratic[i / 3][i % 3] *= factor;
        }
    }
}

static hi_environment *build(const hi_renderer *renderer, const hi_capture_desc *desc,
                             capture *shot, hi_error *error)
{
    const hi_lighting *lighting = desc->frame->lighting;
    const double strength = lighting->environment_strength > 0 ? lighting->environment_strength : 1;
    const double exposure = desc->frame->exposure > 0 ? desc->frame->exposure : 1;
    unroll(shot, clamp_real(1 / (exposure * strength), 0, 0x1p100));
    hi_environment *captured =
        hi_environment_create(&(hi_environment_desc){.rgb = shot->rgb[0][0],
                                                     .width = WIDTH,
                                                     .height = HEIGHT,
                                                     .threads = hi_renderer_threads(renderer)},
                              error);
    if (captured != NULL && (desc->keep_light || lighting->bounce != NULL)) {
        const hi_environment light = environment_of(lighting);
        keep_light(captured, &light, light.unit / (lighting->environment != NULL ? 1 : strength),
                   lighting->bounce != NULL);
    }
    return captured;
}

hi_environment *hi_environment_capture(hi_renderer *renderer, const hi_scene *scene,
                                       const hi_capture_desc *desc, hi_error *error)
{
    if (renderer == NULL || scene == NULL || desc == NULL || desc->frame == NULL ||
        desc->frame->lighting == NULL || !isfinite(hi_vec3_length(desc->at))) {
        error_set(error, HI_ERROR_ARGUMENT,
                  "a capture needs a renderer, a scene, a frame with lighting, and a finite point");
        return NULL;
    }
    capture *shot = memory_allocate(1, sizeof *shot);
    if (shot == NULL) {
        error_no_memory(error);
        return NULL;
    }
    hi_environment *captured = draw_faces(renderer, scene, desc, shot, error) == HI_OK
                                   ? build(renderer, desc, shot, error)
                                   : NULL;
    memory_release(shot);
    return captured;
}
