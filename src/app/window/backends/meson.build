app_sources += files('../display.c', '../loop.c', 'sdl.c')

# For compositors that SDL cannot start on. The program builds without it.
wayland = dependency('wayland-client', required: false, include_type: 'system')
protocols = dependency('wayland-protocols', required: false)
scanner = find_program('wayland-scanner', required: false)
screen_dep = []
if wayland.found() and protocols.found() and scanner.found()
  xdg_shell = protocols.get_variable('pkgdatadir') / 'stable/xdg-shell/xdg-shell.xml'
  foreach kind, name : {'client-header': 'xdg-shell-client.h', 'private-code': 'xdg-shell.c'}
    app_sources += custom_target(
      name,
      input: xdg_shell,
      output: name,
      command: [scanner, kind, '@INPUT@', '@OUTPUT@'],
    )
  endforeach
  app_sources += files('seatless.c', 'xdg_shell.c')
  screen_dep = declare_dependency(compile_args: '-DHITHER_HAVE_WAYLAND', dependencies: wayland)
endif
