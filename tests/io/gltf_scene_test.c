/* glTF's scenes, instances, cameras and lights. */
#include "io/gltf_support.h"
#include "io/model/choice.h"

#include <hither/io.h>

#define TWO_TREES                                                                                  \
    "'nodes':[{'mesh':0},{'mesh':0,'matrix':[2,0,0,0,0,3,0,0,0,0,1,0,10,0,0,1]}],"                 \
    "'scenes':[{'nodes':[0]},{'nodes':[1]}]"

static const struct {
    const char *members;
    double left;
    hi_vec3 max;
} scenes[] = {{TWO_TREES, 0, {1, 1, 0}},
              {TWO_TREES ",'scene':1", 10, {12, 3, 0}},
              {TWO_TREES ",'scenes':[]", 0, {12, 3, 0}}};

START_TEST(the_named_scene_shows_or_else_the_first_or_else_all)
{
    loaded file = load_gltf(scenes[_i].members);
    assert_near(file.model.bounds.min, (hi_vec3){scenes[_i].left, 0, 0}, 0);
    assert_near(file.model.bounds.max, scenes[_i].max, 0);
    model_free(&file.model);
}

START_TEST(instances_are_placed_within_their_node)
{
    static const struct {
        float positions[9], translations[2][3], rotations[2][4], scales[2][3];
    } copies = {{0, 0, 0, 1, 0, 0, 0, 1, 0},
                {{0, 0, 0}, {0, 0, 4}},
                {{0, 0, 0, 1}, {0, 0, 1, 0}},
                {{1, 1, 1}, {3, 5, 1}}};
    loaded file = load_gltf_over(
        &copies, sizeof copies,
        "'accessors':[" ACCESSOR(0, 3, "VEC3") "," ACCESSOR(36, 2, "VEC3") "," ACCESSOR(
            60, 2, "VEC4") "," ACCESSOR(92, 2, "VEC3") "],"
                                                       "'meshes':[{'primitives':[{'attributes':{'"
                                                       "POSITION':0}}]}],"
                                                       "'nodes':[{'mesh':0,'scale':[2,2,2],'"
                                                       "extensions':{'EXT_mesh_gpu_instancing':"
                                                       "{'attributes':{'TRANSLATION':1,'ROTATION':"
                                                       "2,'SCALE':3}}}}]");
    ck_assert(file.model.mesh_count == 1 && file.model.node_count == 3);
    ck_assert_int_eq(file.model.nodes->mesh, MODEL_NONE);
    assert_near(file.model.bounds.min, (hi_vec3){-6, -10, 0}, 1e-9);
    assert_near(file.model.bounds.max, (hi_vec3){2, 2, 8}, 1e-9);
    model_free(&file.model);
}

/* A quarter turn about y, which makes a node look along -x. */
#define TURNED "'rotation':[0,0.70710678,0,0.70710678],'translation':[5,0,0]"

START_TEST(a_parallel_camera_is_found_by_name)
{
    loaded file = load_gltf(
        "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':1}},{'name':'side',"
        "'type':'orthographic','orthographic':{'xmag':9,'ymag':1.5,'znear':2,'zfar':8}}],"
        "'nodes':[{'mesh':0,'camera':0,'children':[1]},{'camera':1," TURNED "}]");
    size_t index = 0;
    ck_assert(model_choose_camera(&file.model, "side", &index, NULL) && index == 1);
    const model_camera *camera = &file.model.cameras[1];
    ck_assert(camera->ortho_height == 3 && camera->near == 2 && camera->far == 8);
    assert_near(camera->eye, (hi_vec3){5, 0, 0}, 0);
    assert_near(camera->at, (hi_vec3){4, 0, 0}, 1e-6);
    assert_near(camera->up, (hi_vec3){0, 1, 0}, 1e-6);
    model_free(&file.model);
}

#define LIGHT(number) "'extensions':{'KHR_lights_punctual':{'light':" #number "}}"

START_TEST(lights_shine_from_their_nodes)
{
    loaded file = load_gltf(
        "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'point'},{'type':'directional'},"
        "{'type':'spot','color':[1,0.5,0],'intensity':40,'range':7,"
        "'spot':{'innerConeAngle':0.52359878}}]}},"
        "'nodes':[{'mesh':0,'children':[1,2]," LIGHT(0) "},{" LIGHT(1) "},{" TURNED
                                                                       "," LIGHT(2) "}]");
    hi_scene *scene = hi_scene_create(NULL);
    hi_model *opened = hi_model_open(scene, &(hi_model_desc){.path = "a.gltf"}, NULL);
    const hi_actor *actor = hi_model_place(opened, &(hi_actor_desc){0}, NULL);
    hi_light lights[4];
    for (size_t i = 0; i < 4; i++) {
        ck_assert(hi_actor_light(actor, i, &lights[i]) == (i < 3));
    }
    ck_assert(lights[0].kind == HI_LIGHT_POINT && lights[0].intensity == 1);
    ck_assert(lights[1].kind == HI_LIGHT_DIRECTIONAL && lights[2].kind == HI_LIGHT_SPOT);
    ck_assert(lights[2].color.g == 0.5 && lights[2].intensity == 40 && lights[2].range == 7);
    ck_assert_double_eq_tol(lights[2].inner_angle, 30, 1e-5);
    ck_assert_double_eq_tol(lights[2].outer_angle, 45, 1e-5);
    assert_near(lights[2].position, (hi_vec3){5, 0, 0}, 0);
    assert_near(lights[2].direction, (hi_vec3){-1, 0, 0}, 1e-6);
    hi_model_close(opened);
    hi_scene_destroy(scene);
    model_free(&file.model);
}

void add_gltf_scene_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_named_scene_shows_or_else_the_first_or_else_all, 0,
                        COUNT_OF(scenes));
    tcase_add_test(tests, instances_are_placed_within_their_node);
    tcase_add_test(tests, a_parallel_camera_is_found_by_name);
    tcase_add_test(tests, lights_shine_from_their_nodes);
}
