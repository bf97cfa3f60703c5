#include "pipeline/studio.h"

#include <math.h>
#include <stdlib.h>

studio studio_open(int32_t width, int32_t height)
{
    const size_t count = (size_t)width * (size_t)height;
    studio set = {.scene = hi_scene_create(NULL),
                  .renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 2}, NULL),
                  .pixels = calloc(count, sizeof(uint32_t)),
                  .depths = calloc(count, sizeof(int32_t))};
    ck_assert(set.scene && set.renderer && set.pixels && set.depths);
    set.frame = (hi_frame_desc){
        .target = {.pixels = set.pixels, .width = width, .height = height, .depth = set.depths},
        .view = {{{2.0 / width, 0, 0, -1}, {0, -2.0 / height, 0, 1}, {0, 0, 1, 0}, {0, 0, 0, 1}}},
        .shade = HI_SHADE_UNLIT,
        .cull = HI_CULL_NONE};
    return set;
}

void studio_close(studio *set)
{
    hi_renderer_destroy(set->renderer);
    hi_scene_destroy(set->scene);
    free(set->pixels);
    free(set->depths);
}

void studio_draw(studio *set)
{
    hi_error error = {0};
    ck_assert_msg(hi_render(set->renderer, set->scene, &set->frame, &error) == HI_OK, "%s",
                  error.message);
}

void studio_clear(studio *set)
{
    hi_scene_destroy(set->scene);
    set->scene = hi_scene_create(NULL);
    ck_assert_ptr_nonnull(set->scene);
}

uint32_t studio_pixel(const studio *set, int32_t x, int32_t y)
{
    return set->pixels[y * set->frame.target.width + x];
}

int32_t studio_count(const studio *set, uint32_t color)
{
    int32_t count = 0;
    for (int32_t i = 0; i < set->frame.target.width * set->frame.target.height; i++) {
        count += set->pixels[i] == color;
    }
    return count;
}

void studio_perspective(studio *set, double focal, double near, double far)
{
    const double aspect = (double)set->frame.target.width / set->frame.target.height;
    set->frame.view = (hi_mat4){{{focal / aspect, 0, 0, 0},
                                 {0, focal, 0, 0},
                                 {0, 0, far / (near - far), near * far / (near - far)},
                                 {0, 0, -1, 0}}};
}

const hi_material *studio_material(studio *set, hi_material_desc desc)
{
    const hi_material *material = hi_scene_add_material(set->scene, &desc, NULL);
    ck_assert_ptr_nonnull(material);
    return material;
}

hi_node *studio_add(studio *set, hi_mesh_desc mesh, hi_part_desc part)
{
    hi_error error = {0};
    mesh.parts = &part;
    mesh.part_count = 1;
    const hi_node_desc desc = {.mesh = hi_scene_add_mesh(set->scene, &mesh, &error)};
    hi_node *node = desc.mesh != NULL ? hi_scene_add_node(set->scene, &desc, &error) : NULL;
    ck_assert_msg(node != NULL, "%s", error.message);
    return node;
}

hi_node *studio_triangles(studio *set, const double *positions, size_t count,
                          const hi_material *material)
{
    return studio_add(set, (hi_mesh_desc){.vertex_count = 3 * count, .positions = positions},
                      (hi_part_desc){.index_count = 3 * count, .material = material});
}

hi_node *studio_quad(studio *set, hi_vec3 corner, hi_vec3 across, hi_vec3 along, float repeats,
                     const hi_material *material)
{
    static const uint32_t indices[] = {0, 1, 3, 0, 3, 2};
    const float uvs[] = {0, 0, repeats, 0, 0, repeats, repeats, repeats};
    double positions[4][3];
    for (int32_t i = 0; i < 4; i++) {
        const hi_vec3 point = hi_vec3_add(hi_vec3_add(corner, hi_vec3_scale(across, i & 1)),
                                          hi_vec3_scale(along, i >> 1));
        positions[i][0] = point.x;
        positions[i][1] = point.y;
        positions[i][2] = point.z;
    }
    return studio_add(set,
                      (hi_mesh_desc){.vertex_count = 4, .positions = &positions[0][0], .uvs = uvs},
                      (hi_part_desc){.indices = indices, .index_count = 6, .material = material});
}

hi_node *studio_card(studio *set, hi_rect place, double z, hi_material_desc material)
{
    return studio_quad(set, (hi_vec3){place.x, place.y + place.height, z},
                       (hi_vec3){place.width, 0, 0}, (hi_vec3){0, -place.height, 0}, 1,
                       studio_material(set, material));
}

/* 0 is red, 1 green and 2 blue. */
int32_t channel_of(uint32_t color, int32_t channel)
{
    return (int32_t)(color >> (16 - 8 * channel) & 255);
}

void assert_color_near(uint32_t color, double red, double green, double blue, double tolerance)
{
    ck_assert_msg(fabs(channel_of(color, 0) - red) <= tolerance &&
                      fabs(channel_of(color, 1) - green) <= tolerance &&
                      fabs(channel_of(color, 2) - blue) <= tolerance,
                  "got %06X, not %.1f %.1f %.1f", color & 0xFFFFFF, red, green, blue);
}

Suite *test_suite(void)
{
    TCase *(*const makers[])(void) = {
        coverage_cases,  clipping_cases, depth_cases,      target_cases,   precision_cases,
        texture_cases,   shading_cases,  diagnostic_cases, lighting_cases, pbr_light_cases,
        pbr_maps_cases,  cascade_cases,  glow_cases,       bounce_cases,   blocks_cases,
        smoothing_cases, sameness_cases, script_cases,     failure_cases,  edit_cases,
        pose_cases,      ray_cases};
    Suite *suite = suite_create("pipeline");
    for (size_t i = 0; i < sizeof makers / sizeof *makers; i++) {
        suite_add_tcase(suite, makers[i]());
    }
    return suite;
}
