test(
  'probe',
  executable(
    'probe_test',
    files('cases.c', 'journey_test.c', 'light_test.c', 'report_test.c'),
    dependencies: [test_dep, app_dep],
  ),
  timeout: 300,
)
