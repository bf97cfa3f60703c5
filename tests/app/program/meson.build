test(
  'program',
  executable(
    'program_test',
    files(
      'camera_test.c',
      'cases.c',
      'gaffer_test.c',
      'hud_test.c',
      'options_test.c',
      'pacer_test.c',
      'pilot_test.c',
      'replay_test.c',
      'stagehand_test.c',
      'viewer_test.c',
    ),
    dependencies: [test_dep, app_dep],
  ),
  timeout: 240,
)

foreach script : ['commands', 'window', 'wayland']
  test(script, find_program(script + '.sh'), args: hither_program, timeout: 240)
endforeach

test(
  'manual',
  find_program('manual.sh'),
  args: [hither_program, files('../../../docs/usage.md')],
)
