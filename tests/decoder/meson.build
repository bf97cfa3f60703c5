unruly_decoder = executable(
  'unruly_decoder',
  'unruly_decoder.c',
  dependencies: child_server_dep,
)

test(
  'decoder',
  executable(
    'decoder_test',
    files('containment_test.c', 'decoder_suite.c', 'opening_test.c', '../io/support.c'),
    c_args: [
      '-DTESTS_FOLDER="@0@"'.format(meson.project_source_root() / 'tests'),
      '-DREAL_DECODER="@0@"'.format(decoder.full_path()),
      '-DUNRULY_DECODER="@0@"'.format(unruly_decoder.full_path()),
    ],
    dependencies: [test_dep, io_dep],
  ),
  depends: unruly_decoder,
  timeout: 300,
)
