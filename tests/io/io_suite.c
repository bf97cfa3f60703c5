#include "io/cases.h"
#include "io/support.h"
#include "support/suite.h"

Suite *test_suite(void)
{
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } cases[] = {
        {"3mf", add_threemf_tests},
        {"archive", add_archive_tests},
        {"dxf", add_dxf_tests},
        {"file", add_file_tests},
        {"foreign", add_foreign_tests},
        {"glass", add_glass_tests},
        {"gltf", add_gltf_tests},
        {"image kinds", add_image_kind_tests},
        {"image", add_image_tests},
        {"inputs", add_input_tests},
        {"mesh", add_mesh_tests},
        {"mutation", add_mutation_tests},
        {"obj", add_obj_tests},
        {"off", add_off_tests},
        {"omissions", add_omission_tests},
        {"path", add_path_tests},
        {"play", add_play_tests},
        {"ply and stl", add_ply_stl_tests},
        {"radiance", add_radiance_tests},
        {"rig", add_rig_tests},
        {"stl colors", add_stl_color_tests},
        {"surface", add_surface_tests},
        {"text", add_text_tests},
        {"twins", add_twins_tests},
    };
    Suite *suite = suite_create("io");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        TCase *tests = tcase_create(cases[i].name);
        tcase_add_checked_fixture(tests, enter_scratch_folder, remove_scratch_folder);
        cases[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    return suite;
}
