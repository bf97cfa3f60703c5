view_test_support = files('support.c')

test(
  'view',
  executable(
    'view_test',
    files(
      'cases.c',
      'clip_test.c',
      'errors_test.c',
      'math_test.c',
      'presets_test.c',
      'properties_test.c',
      'worked_test.c',
    ),
    view_test_support,
    dependencies: test_dep,
  ),
)
