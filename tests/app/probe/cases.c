#include "app/probe/cases.h"

hi_scene *scene;
hi_frame_desc frame;
static hi_renderer *renderer;
static uint32_t pixels[SIZE][SIZE];

void set_stage(void)
{
    scene = hi_scene_create(NULL);
    renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    frame = (hi_frame_desc){
        .target = {.pixels = pixels, .width = SIZE, .height = SIZE},
        .view = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1.125, -1.125}, {0, 0, -1, 0}}},
        .shade = HI_SHADE_UNLIT};
}

void clear_stage(void)
{
    hi_renderer_destroy(renderer);
    hi_scene_destroy(scene);
}

hi_node *add_triangle(const double positions[9], hi_material_desc material, hi_mesh_desc mesh,
                      hi_node_desc node)
{
    const hi_part_desc part = {.index_count = 3,
                               .material = hi_scene_add_material(scene, &material, NULL)};
    mesh.vertex_count = 3;
    mesh.positions = positions;
    mesh.parts = mesh.parts != NULL ? mesh.parts : &part;
    mesh.part_count = 1;
    hi_error error = {0};
    node.mesh = hi_scene_add_mesh(scene, &mesh, &error);
    ck_assert_msg(node.mesh != NULL, "%s", error.message);
    return hi_scene_add_node(scene, &node, NULL);
}

hi_node *add_wall(double distance, hi_material_desc material)
{
    const double d = distance;
    return add_triangle((const double[]){-d, -d, -d, d, -d, -d, 0, d, -d}, material,
                        (hi_mesh_desc){0}, (hi_node_desc){0});
}

pixel_trace trace_at(int32_t x, int32_t y)
{
    pixel_trace trace;
    ck_assert_int_eq(hi_render(renderer, scene, &frame, NULL), HI_OK);
    ck_assert_int_eq(trace_pixel(renderer, scene, &frame, x, y, &trace, NULL), HI_OK);
    ck_assert_uint_eq(trace.color, pixels[y][x]);
    return trace;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("probe");
    suite_add_tcase(suite, journey_cases());
    suite_add_tcase(suite, light_cases());
    suite_add_tcase(suite, report_cases());
    return suite;
}
