test(
  'world',
  executable(
    'world_test',
    files(
      'cases.c',
      'cast_test.c',
      'demos_test.c',
      'mistakes_test.c',
      'patterns_test.c',
      'physical_test.c',
      'placement_test.c',
      'shapes_test.c',
      'staging_test.c',
      'wave_test.c',
    ),
    c_args: '-DWORLD_FILES="@0@"'.format(meson.current_source_dir() / 'files'),
    dependencies: [test_dep, world_dep],
  ),
  timeout: 300,
)

test('golden', find_program('golden.sh'), args: hither_program, timeout: 300)
