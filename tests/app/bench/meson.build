test(
  'bench',
  executable(
    'bench_test',
    files(
      'baseline_test.c',
      'cases.c',
      'command_test.c',
      'figures_test.c',
      'output_test.c',
    ),
    c_args: '-DSCHEMA_1_FILE="@0@"'.format(meson.current_source_dir() / 'schema-1.json'),
    dependencies: [test_dep, app_dep],
  ),
  timeout: 300,
)
