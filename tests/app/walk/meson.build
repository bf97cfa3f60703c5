test(
  'walk',
  executable(
    'walk_test',
    files('cases.c', 'house.c', 'keys_test.c', 'oracle.c', 'roaming_test.c', 'walker_test.c'),
    dependencies: [test_dep, app_dep],
  ),
  timeout: 600,
)
