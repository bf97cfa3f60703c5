test('cores', executable('cores_test', 'cores_test.c', dependencies: test_dep))

if build_app
  test(
    'child-process',
    executable('child_process_test', 'child_process_test.c', dependencies: [test_dep, platform_services_dep]),
  )
endif
