test(
  'menu',
  executable(
    'menu_test',
    files('cases.c', 'files_test.c', 'gamepad_test.c', 'pages_test.c', 'rows_test.c'),
    c_args: '-DFILES_FOLDER="@0@"'.format(meson.current_source_dir()),
    dependencies: [test_dep, app_dep],
  ),
  timeout: 240,
)
test('menu-window', find_program('window.sh'), args: hither_program, timeout: 240)
