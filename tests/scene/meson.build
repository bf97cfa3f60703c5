test(
  'environment',
  executable('environment_test', 'environment_test.c', dependencies: test_dep),
  timeout: 300,
)
