#ifndef HITHER_TESTS_IO_CASES_H
#define HITHER_TESTS_IO_CASES_H

#include <check.h>

void add_archive_tests(TCase *tests);
void add_dxf_tests(TCase *tests);
void add_file_tests(TCase *tests);
void add_foreign_tests(TCase *tests);
void add_glass_tests(TCase *tests);
void add_gltf_tests(TCase *tests);
void add_image_kind_tests(TCase *tests);
void add_image_tests(TCase *tests);
void add_input_tests(TCase *tests);
void add_mesh_tests(TCase *tests);
void add_mutation_tests(TCase *tests);
void add_obj_tests(TCase *tests);
void add_off_tests(TCase *tests);
void add_omission_tests(TCase *tests);
void add_path_tests(TCase *tests);
void add_ply_stl_tests(TCase *tests);
void add_play_tests(TCase *tests);
void add_radiance_tests(TCase *tests);
void add_rig_tests(TCase *tests);
void add_stl_color_tests(TCase *tests);
void add_surface_tests(TCase *tests);
void add_text_tests(TCase *tests);
void add_threemf_tests(TCase *tests);
void add_twins_tests(TCase *tests);

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#endif
