#include "world/floor/ground.h"

#include "base/error.h"
#include "world/content.h"
#include "world/paint.h"

#include <math.h>
#include <stdlib.h>

enum { CORNERS_A_SIDE = GROUND_CELLS + 1, CORNERS = CORNERS_A_SIDE * CORNERS_A_SIDE };

/* Its alpha is that in the middle. */
static const paint POOL = {0.66, 0.68, 0.72, 0.42};
static const double LEAST_FLOORED = 0.5;

static void paint_texel(int32_t x, int32_t y, double light, uint8_t rgba[4])
{
    const double u = (x + 0.5) * 2 / GROUND_SIDE - 1, v = (y + 0.5) * 2 / GROUND_SIDE - 1;
    const double out = sqrt(u * u + v * v), rim = 0.98;
    const double pool = POOL.a * ease(rim, 0, out), left = mix(1, light, ease(rim, 0.7, out));
    const double alpha = 1 - (1 - pool) * left;
    paint texel = paint_shade(POOL, alpha > 0 ? pool * left / alpha : 1);
    /* Noise of a level or so breaks up the rings that rounding would leave. */
    texel.a = alpha + fmin(alpha, 2.0 / UINT8_MAX) * (noise_cell(0, x, y) - 0.5);
    paint_store(texel, rgba);
}

static hi_texture *add_texture(hi_scene *scene, const ground_shadow *shadow, hi_error *error)
{
    uint8_t(*rgba)[4] = malloc(GROUND_TEXELS * sizeof *rgba);
    if (rgba == NULL) {
        error_no_memory(error);
        return NULL;
    }
    for (int32_t i = 0; i < GROUND_TEXELS; i++) {
        paint_texel(i % GROUND_SIDE, i / GROUND_SIDE, shadow->light[i], rgba[i]);
    }
    const hi_texture_desc desc = {.rgba = rgba[0],
                                  .width = GROUND_SIDE,
                                  .height = GROUND_SIDE,
                                  .wrap_u = HI_WRAP_CLAMP,
                                  .wrap_v = HI_WRAP_CLAMP};
    hi_texture *texture = hi_scene_add_texture(scene, &desc, error);
    free(rgba);
    return texture;
}

/* A square of cells, drawn in to the disc, since every pixel of it costs. */
static void place_corner(const floor_site *site, int32_t index, double position[3], float uv[2])
{
    const int32_t column = index % CORNERS_A_SIDE, row = index / CORNERS_A_SIDE;
    const double x = 2.0 * column / GROUND_CELLS - 1, y = 2.0 * row / GROUND_CELLS - 1;
    const double u = x * sqrt(1 - y * y / 2), v = y * sqrt(1 - x * x / 2);
    const hi_vec3 point = site_point(site, u * site->radius, v * site->radius);
    position[0] = point.x;
    position[1] = point.y;
    position[2] = point.z;
    uv[0] = (float)((u + 1) / 2);
    uv[1] = (float)((v + 1) / 2);
}

static hi_mesh *add_mesh(hi_scene *scene, const floor_site *site, const hi_material *material,
                         hi_error *error)
{
    static const uint32_t steps[6] = {
        0, 1, CORNERS_A_SIDE + 1, 0, CORNERS_A_SIDE + 1, CORNERS_A_SIDE};
    double positions[3 * CORNERS];
    float uvs[2 * CORNERS];
    uint32_t indices[3 * GROUND_TRIANGLES];
    for (ptrdiff_t i = 0; i < CORNERS; i++) {
        place_corner(site, (int32_t)i, positions + 3 * i, uvs + 2 * i);
    }
    for (uint32_t i = 0; i < 3 * GROUND_TRIANGLES; i++) {
        indices[i] = i / 6 + i / 6 / GROUND_CELLS + steps[i % 6];
    }
    const hi_part_desc part = {
        .indices = indices, .index_count = sizeof indices / sizeof *indices, .material = material};
    const hi_mesh_desc desc = {.vertex_count = CORNERS,
                               .positions = positions,
                               .uvs = uvs,
                               .parts = &part,
                               .part_count = 1};
    return hi_scene_add_mesh(scene, &desc, error);
}

bool ground_lay(ground *result, world *loaded, const shadow_desc *desc, hi_error *error)
{
    ground_shadow *shadow = ground_shadow_find(loaded, desc, error);
    if (shadow == NULL) {
        return false;
    }
    floor_piece *piece = &result->piece;
    result->is_under_floor = shadow->floored > LEAST_FLOORED;
    piece->texture = add_texture(loaded->scene, shadow, error);
    free(shadow);
    const hi_material_desc material = {
        .color = {1, 1, 1}, .texture = piece->texture, .alpha_mode = HI_ALPHA_BLEND, .unlit = true};
    if (piece->texture != NULL) {
        piece->material = hi_scene_add_material(loaded->scene, &material, error);
    }
    if (piece->material != NULL) {
        piece->mesh = add_mesh(loaded->scene, &desc->site, piece->material, error);
    }
    if (piece->mesh == NULL) {
        piece_remove(piece, loaded->scene);
    }
    return piece->mesh != NULL;
}
