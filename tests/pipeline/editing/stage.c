#include "pipeline/editing/stage.h"

#include <string.h>

studio stage_open(double distance)
{
    static const hi_lighting light = {
        .sun = {0.8, 0.8, 0.7}, .sky_ambient = {0.2, 0.2, 0.3}, .ground_ambient = {0.1, 0.1, 0.1}};
    studio set = studio_open(STAGE_WIDTH, STAGE_HEIGHT);
    set.frame.shade = HI_SHADE_PHONG;
    set.frame.cull = HI_CULL_BY_MATERIAL;
    set.frame.lighting = &light;
    stage_look(&set, (hi_view_desc){.eye = {0, 0, distance}, .near = 0.1, .far = 50});
    return set;
}

void stage_look(studio *set, hi_view_desc view)
{
    hi_view built;
    view.aspect = (double)STAGE_WIDTH / STAGE_HEIGHT;
    ck_assert_int_eq(hi_view_build(&view, &built, NULL), HI_OK);
    set->frame.view = built.matrix;
}

uint64_t stage_digest(studio *set, const hi_scene *scene)
{
    ck_assert_int_eq(hi_render(set->renderer, scene, &set->frame, NULL), HI_OK);
    uint64_t digest = 0;
    for (int32_t i = 0; i < STAGE_PIXELS; i++) {
        digest =
            random_bits(&(random_state){digest ^ set->pixels[i] ^ (uint64_t)set->depths[i] << 32});
    }
    return digest;
}

hi_node *stage_add(studio *set, figure *shape, const hi_material *material)
{
    hi_node *node =
        studio_add(set, shape->desc,
                   (hi_part_desc){shape->indices, 3 * shape->triangle_count, .material = material});
    figure_destroy(shape);
    return node;
}

void stage_pose(hi_node *node, figure_kind kind, const figure_pose *pose)
{
    const hi_pose_desc desc = pose_desc_of(kind, pose);
    ck_assert_int_eq(hi_node_set_pose(node, &desc, NULL), HI_OK);
}

hi_hit stage_cast(const studio *set, hi_vec3 origin, hi_vec3 direction)
{
    const hi_ray_desc ray = {origin, direction, .cull = HI_CULL_NONE};
    hi_hit hit;
    ck_assert_int_eq(hi_scene_cast_ray(set->scene, &ray, &hit, NULL), HI_OK);
    return hit;
}

void assert_refused(hi_status status, const hi_error *error, const char *words)
{
    ck_assert_msg(status == HI_ERROR_ARGUMENT && error->status == status &&
                      strstr(error->message, words) != NULL,
                  "status %d, and \"%s\" for \"%s\"", status, error->message, words);
}
