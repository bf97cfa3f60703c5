/* Cameras and lights. */
#include "io/model/array.h"
#include "io/model/gltf/gltf.h"

#include <math.h>

#define QUARTER_PI 0.7853981633974483

static hi_vec3 column_of(const hi_mat4 *matrix, size_t column)
{
    return (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]};
}

static bool is_usable(const model_camera *camera)
{
    const hi_vec3 side = hi_vec3_cross(hi_vec3_sub(camera->at, camera->eye), camera->up);
    return ((camera->fov > 0 && camera->fov < 180) || camera->ortho_height > 0) &&
           hi_vec3_length(side) > 0 && isfinite(hi_vec3_length(camera->eye) + camera->ortho_height);
}

void gltf_add_camera(gltf_file *file, const json_t *node, const hi_mat4 *to_world)
{
    const json_t *source = gltf_follow(file, node, "camera", GLTF_CAMERAS).json;
    if (source == NULL) {
        return;
    }
    const char *type = gltf_string(file, source, "type", "");
    const json_t *lens = gltf_object(file, source, type);
    const bool is_parallel = strcmp(type, "orthographic") == 0;
    model_camera camera = {
        .eye = column_of(to_world, 3),
        .at = hi_vec3_sub(column_of(to_world, 3), hi_vec3_unit(column_of(to_world, 2))),
        .up = hi_vec3_unit(column_of(to_world, 1)),
        .fov = is_parallel ? 0 : gltf_real(file, lens, "yfov", 0) * DEGREES_PER_RADIAN,
        .ortho_height = is_parallel ? 2 * fabs(gltf_real(file, lens, "ymag", 0)) : 0,
        .near = fmax(0, gltf_real(file, lens, "znear", 0)),
        .far = gltf_real(file, lens, "zfar", 0)};
    camera.far = camera.far > camera.near ? camera.far : 0;
    model *target = file->model;
    if (!is_usable(&camera)) {
        gltf_warn(file, source, NULL, "skipped, because it describes no view");
    } else if (gltf_had_memory(file, ARRAY_APPEND(target->cameras, target->camera_count, camera))) {
        const bool is_named = gltf_string(file, source, "name", "")[0] != '\0';
        target->cameras[target->camera_count - 1].name = gltf_name(file, is_named ? source : node);
    }
}

static void read_cone(gltf_file *file, const json_t *spot, hi_light *light)
{
    const double outer = gltf_real(file, spot, "outerConeAngle", QUARTER_PI) * DEGREES_PER_RADIAN;
    const double inner = gltf_real(file, spot, "innerConeAngle", 0) * DEGREES_PER_RADIAN;
    light->kind = HI_LIGHT_SPOT;
    light->outer_angle = reader_clamp(outer, 1e-3, 90);
    light->inner_angle = reader_clamp(inner, 0, light->outer_angle);
}

static double amount_of(gltf_file *file, const json_t *light, const char *key, double fallback)
{
    return reader_clamp(gltf_real(file, light, key, fallback), 0, MODEL_MAX_COORDINATE);
}

void gltf_add_light(gltf_file *file, const json_t *node, int32_t number)
{
    const json_t *holder = gltf_extension(file, node, "KHR_lights_punctual");
    const json_t *source = gltf_follow(file, holder, "light", GLTF_LIGHTS).json;
    if (source == NULL) {
        return;
    }
    const char *type = gltf_string(file, source, "type", "");
    double color[3] = {1, 1, 1};
    gltf_reals(file, source, "color", 3, color);
    hi_light light = {.color = reader_clamp_color((hi_color){color[0], color[1], color[2]}),
                      .intensity = amount_of(file, source, "intensity", 1),
                      .direction = {0, 0, -1},
                      .range = amount_of(file, source, "range", 0)};
    if (strcmp(type, "spot") == 0) {
        read_cone(file, gltf_object(file, source, "spot"), &light);
    } else if (strcmp(type, "directional") == 0) {
        light.kind = HI_LIGHT_DIRECTIONAL;
    } else if (strcmp(type, "point") != 0) {
        gltf_warn(file, source, "type", "'%s' is unknown; drawing without this light", type);
        return;
    }
    model *target = file->model;
    gltf_had_memory(
        file, ARRAY_APPEND(target->lights, target->light_count, (model_light){number, light}));
}
