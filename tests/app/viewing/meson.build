test(
  'viewing',
  executable(
    'viewing_test',
    files(
      'captions_test.c',
      'cases.c',
      'exhibit_test.c',
      'explain_test.c',
      'inspector_test.c',
    ),
    view_test_support,
    dependencies: [test_dep, app_dep],
  ),
)
