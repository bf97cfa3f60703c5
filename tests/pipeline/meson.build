random_scene_source = files('random_scene.c')

test(
  'pipeline',
  executable(
    'pipeline_test',
    files(
      'clipping_test.c',
      'coverage_test.c',
      'depth_test.c',
      'failure_test.c',
      'lighting_test.c',
      'precision_test.c',
      'sameness_test.c',
      'shading_test.c',
      'studio.c',
      'target_test.c',
      'texture_test.c',
    ),
    random_scene_source,
    # precision_test.c holds a copy of the kernels' arithmetic.
    c_args: '-fwrapv',
    link_args: '-Wl,--wrap=posix_memalign,--wrap=realloc',
    dependencies: test_dep,
  ),
  timeout: 300,
)
