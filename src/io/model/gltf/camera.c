/* assimp passes on too little of a camera, so it is taken from the JSON. */
#include "io/model/gltf/gltf.h"

#include <math.h>

static hi_vec3 column_of(const hi_mat4 *matrix, int column)
{
    return (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]};
}

model_camera gltf_camera(const gltf_file *file, const char *node, const hi_mat4 *to_world)
{
    const json_t *holder =
        json_array_get(json_object_get(file->root, "nodes"), gltf_node_index(node));
    const json_t *camera = gltf_item(file, "cameras", json_object_get(holder, "camera"));
    const json_t *lens = json_object_get(camera, gltf_string(camera, "type"));
    const hi_vec3 back = hi_vec3_unit(column_of(to_world, 2));
    model_camera result = {.eye = column_of(to_world, 3),
                           .at = hi_vec3_sub(column_of(to_world, 3), back),
                           .up = hi_vec3_unit(column_of(to_world, 1)),
                           .fov = gltf_number(lens, "yfov") * DEGREES_PER_RADIAN,
                           .ortho_height = 2 * fabs(gltf_number(lens, "ymag")),
                           .near = fmax(0, gltf_number(lens, "znear")),
                           .far = gltf_number(lens, "zfar")};
    result.far = result.far > result.near ? result.far : 0;
    const bool given = ((result.fov > 0 && result.fov < 180) || result.ortho_height > 0) &&
                       hi_vec3_length(hi_vec3_cross(back, result.up)) > 0 &&
                       isfinite(hi_vec3_length(result.eye));
    return given ? result : (model_camera){0};
}
