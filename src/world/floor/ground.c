#include "world/floor/ground.h"

#include "base/error.h"
#include "math/fixed.h"
#include "world/paint.h"

#include <math.h>
#include <stdlib.h>

/* Few enough for one cluster, and enough to be sorted among a model's blended triangles. */
enum { CELLS = 7, CORNERS_A_SIDE = CELLS + 1, CORNERS = CORNERS_A_SIDE * CORNERS_A_SIDE };

const hi_sky GROUND_BACKDROP = {
    .zenith = {0.3, 0.34, 0.41}, .horizon = {0.25, 0.28, 0.33}, .ground = {0.39, 0.41, 0.45}};

static const double LEAST_FLOORED = 0.5;

/* Black, with the shadow for its alpha. */
typedef struct shadow_picture {
    uint8_t rgba[GROUND_SIDE][GROUND_SIDE][4];
    int32_t low[2],
        high[2]; /* Corners of texels, across and along, around all that is not clear. */
} shadow_picture;

static uint8_t alpha_at(int32_t x, int32_t y, double light)
{
    const double u = (x + 0.5) * 2 / GROUND_SIDE - 1, v = (y + 0.5) * 2 / GROUND_SIDE - 1;
    const double dark = (1 - light) * ease(0.98, 0.7, sqrt(u * u + v * v));
    /* Every pixel of the ground costs, so the faintest fringe is trimmed. */
    return (uint8_t)(saturate(dark * ease(0, 0.1, dark)) * UINT8_MAX);
}

static void paint_shadow(const ground_shadow *shadow, shadow_picture *picture)
{
    picture->low[0] = picture->low[1] = GROUND_SIDE;
    for (int32_t i = 0; i < GROUND_TEXELS; i++) {
        const int32_t at[2] = {i % GROUND_SIDE, i / GROUND_SIDE};
        const uint8_t alpha = alpha_at(at[0], at[1], shadow->light[i]);
        picture->rgba[at[1]][at[0]][3] = alpha;
        for (int32_t axis = 0; alpha > 0 && axis < 2; axis++) {
            picture->low[axis] = min32(picture->low[axis], at[axis]);
            picture->high[axis] = max32(picture->high[axis], at[axis] + 1);
        }
    }
}

static int32_t cell_edge(const shadow_picture *picture, int32_t axis, int32_t index)
{
    return picture->low[axis] + (picture->high[axis] - picture->low[axis]) * index / CELLS;
}

static bool is_clear(const shadow_picture *picture, int32_t column, int32_t row)
{
    uint8_t any = 0;
    for (int32_t y = cell_edge(picture, 1, row); y < cell_edge(picture, 1, row + 1); y++) {
        for (int32_t x = cell_edge(picture, 0, column); x < cell_edge(picture, 0, column + 1);
             x++) {
            any |= picture->rgba[y][x][3];
        }
    }
    return any == 0;
}

/* Returns how many indices there are. */
static size_t list_cells(const shadow_picture *picture, uint32_t indices[6 * CELLS * CELLS])
{
    static const int32_t steps[6] = {
        0, 1, CORNERS_A_SIDE + 1, 0, CORNERS_A_SIDE + 1, CORNERS_A_SIDE};
    size_t count = 0;
    for (int32_t cell = 0; cell < CELLS * CELLS; cell++) {
        if (is_clear(picture, cell % CELLS, cell / CELLS)) {
            continue;
        }
        for (int32_t i = 0; i < 6; i++) {
            indices[count++] = (uint32_t)(cell + cell / CELLS + steps[i]);
        }
    }
    return count;
}

static hi_mesh *add_mesh(hi_scene *scene, const floor_site *site, const shadow_picture *picture,
                         const hi_part_desc *part, hi_error *error)
{
    double positions[CORNERS][3];
    float uvs[CORNERS][2];
    for (int32_t i = 0; i < CORNERS; i++) {
        uvs[i][0] = (float)cell_edge(picture, 0, i % CORNERS_A_SIDE) / GROUND_SIDE;
        uvs[i][1] = (float)cell_edge(picture, 1, i / CORNERS_A_SIDE) / GROUND_SIDE;
        const hi_vec3 point = site_point(site, (2.0 * uvs[i][0] - 1) * site->radius,
                                         (2.0 * uvs[i][1] - 1) * site->radius);
        positions[i][0] = point.x;
        positions[i][1] = point.y;
        positions[i][2] = point.z;
    }
    const hi_mesh_desc desc = {.vertex_count = CORNERS,
                               .positions = positions[0],
                               .uvs = uvs[0],
                               .parts = part,
                               .part_count = 1};
    return hi_scene_add_mesh(scene, &desc, error);
}

static bool add_piece(ground *result, hi_scene *scene, const floor_site *site,
                      const shadow_picture *picture, hi_error *error)
{
    floor_piece *piece = &result->piece;
    uint32_t indices[6 * CELLS * CELLS];
    hi_part_desc part = {.indices = indices, .index_count = list_cells(picture, indices)};
    result->triangle_count = part.index_count / 3;
    if (part.index_count == 0) {
        return true;
    }
    const hi_texture_desc texture = {.rgba = picture->rgba[0][0],
                                     .width = GROUND_SIDE,
                                     .height = GROUND_SIDE,
                                     .wrap_u = HI_WRAP_CLAMP,
                                     .wrap_v = HI_WRAP_CLAMP};
    piece->texture = hi_scene_add_texture(scene, &texture, error);
    const hi_material_desc material = {
        .texture = piece->texture, .alpha_mode = HI_ALPHA_BLEND, .unlit = true};
    if (piece->texture != NULL) {
        part.material = piece->material = hi_scene_add_material(scene, &material, error);
    }
    if (piece->material != NULL) {
        piece->mesh = add_mesh(scene, site, picture, &part, error);
    }
    if (piece->mesh == NULL) {
        piece_remove(piece, scene);
    }
    return piece->mesh != NULL;
}

bool ground_lay(ground *result, world *loaded, const shadow_desc *desc, hi_error *error)
{
    ground_shadow *shadow = ground_shadow_find(loaded, desc, error);
    if (shadow == NULL) {
        return false;
    }
    shadow_picture *picture = calloc(1, sizeof *picture);
    if (picture == NULL) {
        free(shadow);
        error_no_memory(error);
        return false;
    }
    result->is_under_floor = shadow->floored > LEAST_FLOORED;
    paint_shadow(shadow, picture);
    const bool added = add_piece(result, world_edit_scene(loaded), &desc->site, picture, error);
    free(picture);
    free(shadow);
    return added;
}
