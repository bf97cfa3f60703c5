#include "pipeline/editing/ray_oracle.h"

#include "support/suite.h"

#include <math.h>
#include <string.h>

/* False if it is hidden. */
static bool find_world(const draft *work, int32_t number, hi_mat4 *world)
{
    bool shows = true;
    *world = hi_mat4_identity();
    for (; number != NONE; number = work->nodes[number].parent) {
        *world = hi_mat4_mul(work->nodes[number].transform, *world);
        shows &= !work->nodes[number].hides;
    }
    return shows;
}

static bool mirrors(const hi_mat4 *world)
{
    hi_vec3 rows[3];
    for (int32_t i = 0; i < 3; i++) {
        rows[i] = (hi_vec3){world->m[i][0], world->m[i][1], world->m[i][2]};
    }
    return hi_vec3_dot(rows[0], hi_vec3_cross(rows[1], rows[2])) < 0;
}

ray_oracle oracle_open(const draft *work)
{
    ray_oracle oracle = {.work = work};
    for (int32_t i = 0; i < work->node_count; i++) {
        const draft_node *node = &work->nodes[i];
        hi_mat4 world;
        if (node->handle == NULL || node->mesh == NONE || !find_world(work, i, &world)) {
            continue;
        }
        figure *shape = oracle.shapes[i] = figure_baked(work->meshes[node->mesh].kind, &node->pose);
        oracle.is_mirrored[i] = mirrors(&world);
        for (size_t k = 0; k < shape->desc.vertex_count; k++) {
            const hi_vec3 point = hi_mat4_point(world, figure_position(shape, k));
            memcpy(shape->positions + 3 * k, &point, sizeof point);
        }
    }
    return oracle;
}

void oracle_close(ray_oracle *oracle)
{
    for (int32_t i = 0; i < DRAFT_NODES; i++) {
        if (oracle->shapes[i] != NULL) {
            figure_destroy(oracle->shapes[i]);
        }
    }
}

static int32_t wrapped(double coordinate, int32_t size, hi_wrap wrap)
{
    const int32_t index = (int32_t)floor(coordinate * size);
    const int32_t within = (index % (2 * size) + 2 * size) % (2 * size);
    if (wrap == HI_WRAP_CLAMP) {
        return (int32_t)fmin(fmax(index, 0), size - 1);
    }
    return wrap == HI_WRAP_MIRROR && within >= size ? 2 * size - 1 - within : within % size;
}

static bool is_dropped(const draft *work, const draft_material *material, const double uv[2])
{
    if (material->desc.alpha_mode != HI_ALPHA_CUTOUT) {
        return false;
    }
    if (material->desc.transparency > 0.5 || material->texture == NONE) {
        return material->desc.transparency > 0.5;
    }
    const draft_image *image = &work->textures[material->texture];
    const int32_t x = wrapped(uv[0], image->desc.width, image->desc.wrap_u);
    const int32_t y = wrapped(uv[1], image->desc.height, image->desc.wrap_v);
    return image->rgba[4 * (y * image->desc.width + x) + 3] == 0;
}

static const draft_material *material_at(const ray_oracle *oracle, int32_t number, size_t triangle)
{
    static const draft_material plain = {.texture = NONE};
    const draft_node *node = &oracle->work->nodes[number];
    const bool is_second = 3 * triangle >= oracle->shapes[number]->parts[0].index_count;
    const int32_t chosen = node->material != NONE
                               ? node->material
                               : oracle->work->meshes[node->mesh].materials[is_second];
    return chosen != NONE ? &oracle->work->materials[chosen] : &plain;
}

/* By Cramer's rule. The ray's direction has length 1. */
static hi_hit meet(const ray_oracle *oracle, int32_t number, size_t triangle,
                   const hi_ray_desc *ray)
{
    const figure *shape = oracle->shapes[number];
    const uint32_t *corners = shape->indices + 3 * triangle;
    const hi_vec3 a = figure_position(shape, corners[0]), from = hi_vec3_sub(ray->origin, a);
    const hi_vec3 ab = hi_vec3_sub(figure_position(shape, corners[1]), a);
    const hi_vec3 ac = hi_vec3_sub(figure_position(shape, corners[2]), a);
    const hi_vec3 normal = hi_vec3_cross(ab, ac), swept = hi_vec3_cross(from, ray->direction);
    const double facing = -hi_vec3_dot(normal, ray->direction);
    const double b = hi_vec3_dot(ac, swept) / facing, c = -hi_vec3_dot(ab, swept) / facing;
    if (!(b >= 0 && c >= 0 && b + c <= 1)) {
        return (hi_hit){0};
    }
    double uv[2];
    for (size_t i = 0; i < 2; i++) {
        const float *uvs = shape->uvs + i;
        uv[i] =
            uvs[2 * corners[0]] * (1 - b - c) + uvs[2 * corners[1]] * b + uvs[2 * corners[2]] * c;
    }
    const draft_material *material = material_at(oracle, number, triangle);
    const bool from_behind = (facing < 0) != oracle->is_mirrored[number];
    const bool culls = ray->cull == HI_CULL_BACK ||
                       (ray->cull == HI_CULL_BY_MATERIAL && !material->desc.double_sided);
    if ((from_behind && culls) || is_dropped(oracle->work, material, uv)) {
        return (hi_hit){0};
    }
    return (hi_hit){oracle->work->nodes[number].handle,
                    triangle,
                    hi_vec3_add(a, hi_vec3_add(hi_vec3_scale(ab, b), hi_vec3_scale(ac, c))),
                    hi_vec3_unit(hi_vec3_scale(normal, facing)),
                    .distance = hi_vec3_dot(from, normal) / facing,
                    from_behind};
}

hi_hit oracle_cast(const ray_oracle *oracle, const hi_ray_desc *ray, double nearest)
{
    hi_ray_desc unit = *ray;
    unit.direction = hi_vec3_unit(ray->direction);
    hi_hit best = {0};
    double farthest = ray->reach > 0 ? ray->reach : INFINITY;
    for (int32_t i = 0; i < oracle->work->node_count; i++) {
        for (size_t k = 0; oracle->shapes[i] != NULL && k < oracle->shapes[i]->triangle_count;
             k++) {
            const hi_hit hit = meet(oracle, i, k, &unit);
            if (hit.node != NULL && hit.distance >= nearest && hit.distance < farthest) {
                best = hit;
                farthest = hit.distance;
            }
        }
    }
    return best;
}

void assert_same_hit(const hi_hit *got, const hi_hit *wanted)
{
    ck_assert_msg(got->node == wanted->node && got->triangle == wanted->triangle &&
                      got->from_behind == wanted->from_behind &&
                      fabs(got->distance - wanted->distance) < 1e-4 &&
                      hi_vec3_length(hi_vec3_sub(got->point, wanted->point)) < 1e-4 &&
                      hi_vec3_length(hi_vec3_sub(got->normal, wanted->normal)) < 1e-4,
                  "hit triangle %d at %.9g on side %d, not %d at %.9g on side %d",
                  (int)got->triangle, got->distance, got->from_behind, (int)wanted->triangle,
                  wanted->distance, wanted->from_behind);
}

/* Some run exactly along an axis, or in the plane of two. */
static hi_ray_desc random_ray(chooser *choices)
{
    hi_ray_desc ray = {.origin = choose_vector(choices, -3, 3)};
    ray.direction = hi_vec3_sub(choose_vector(choices, -2, 2), ray.origin);
    ray.direction.x *= one_in(choices, 4) ? 0 : 1;
    ray.direction.y *= one_in(choices, 4) ? 0 : 1;
    ray.reach = one_in(choices, 3) ? choose_real(choices, 0.1, 4) : 0;
    ray.cull = (hi_cull)choose(choices, 0, HI_CULL_NONE);
    return ray;
}

int32_t assert_rays_agree(const draft *work, chooser *choices, int32_t count)
{
    ray_oracle oracle = oracle_open(work);
    int32_t hits = 0;
    for (int32_t i = 0; i < count; i++) {
        const hi_ray_desc ray = random_ray(choices);
        const hi_hit wanted = oracle_cast(&oracle, &ray, 0);
        hi_hit got;
        ck_assert_int_eq(hi_scene_cast_ray(work->scene, &ray, &got, NULL), HI_OK);
        assert_same_hit(&got, &wanted);
        hits += got.node != NULL;
    }
    oracle_close(&oracle);
    return hits;
}
