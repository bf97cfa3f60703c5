io_test = executable(
  'io_test',
  files(
    'archive_test.c',
    'dxf_test.c',
    'file_test.c',
    'foreign_test.c',
    'gltf_compression_test.c',
    'gltf_material_test.c',
    'gltf_mesh_test.c',
    'gltf_scene_test.c',
    'gltf_support.c',
    'gltf_test.c',
    'image_test.c',
    'inputs_test.c',
    'io_suite.c',
    'mesh_test.c',
    'obj_test.c',
    'off_test.c',
    'path_test.c',
    'play_test.c',
    'ply_stl_test.c',
    'radiance_test.c',
    'rig_test.c',
    'stl_color_test.c',
    'support.c',
    'surface_test.c',
    'text_test.c',
    'threemf_test.c',
    'zip_support.c',
    '../../src/io/model/assimp/stated_weights.c',
    '../fuzz/mutation_test.c',
    '../fuzz/targets.c',
    '../fuzz/zip_writer.c',
  ),
  c_args: '-DTESTS_FOLDER="@0@"'.format(meson.project_source_root() / 'tests'),
  dependencies: [test_dep, world_dep, sdl_image_dep],
)
test('io', io_test, timeout: 300)

# Built by tools/fuzz. Any clang build declares it, so that the linter knows its flags.
if cc.get_id() == 'clang'
  executable(
    'hither_fuzz',
    files('../fuzz/libfuzzer_main.c', '../fuzz/targets.c', '../fuzz/zip_writer.c'),
    include_directories: include_directories('..'),
    c_args: '-D_GNU_SOURCE',
    link_args: '-fsanitize=fuzzer',
    dependencies: world_dep,
    build_by_default: false,
  )
endif
