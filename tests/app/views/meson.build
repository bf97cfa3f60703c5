test(
  'views',
  executable('views_test', 'views_test.c', dependencies: [test_dep, app_dep]),
  timeout: 600,
)

test(
  'reported',
  executable('reported_test', 'reported_test.c', dependencies: [test_dep, app_dep]),
  timeout: 600,
)
