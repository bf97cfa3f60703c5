if system == 'linux'
  test('cores', executable('cores_test', 'cores_test.c', dependencies: test_dep))
endif
