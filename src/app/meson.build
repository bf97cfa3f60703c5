app_sources = files(
  'camera/camera.c',
  'camera/director.c',
  'camera/framing.c',
  'camera/gaffer.c',
  'camera/look.c',
  'camera/observer.c',
  'camera/panels.c',
  'camera/pilot.c',
  'camera/print_flags.c',
  'camera/stagehand.c',
  'camera/view_flags.c',
  'cli/flags.c',
  'cli/help.c',
  'cli/parse.c',
  'cli/report.c',
  'cli/rules.c',
  'cli/values.c',
  'explain/command.c',
  'explain/explain.c',
  'files/browser.c',
  'files/recent.c',
  'files/watch.c',
  'hud/canvas.c',
  'hud/glyph.c',
  'hud/hud.c',
  'hud/labels.c',
  'hud/legend.c',
  'hud/meter.c',
  'hud/paint.c',
  'hud/text.c',
  'menu/chart.c',
  'menu/draw.c',
  'menu/menu.c',
  'pace/pacer.c',
  'pace/scaler.c',
  'render/frame_name.c',
  'render/render.c',
  'window/actions.c',
  'window/benchmark.c',
  'window/capture.c',
  'window/file_pages.c',
  'window/frame.c',
  'window/gamepad.c',
  'window/input.c',
  'window/keys.c',
  'window/light_keys.c',
  'window/loader.c',
  'window/model_pages.c',
  'window/mouse.c',
  'window/offers.c',
  'window/overlay.c',
  'window/pages.c',
  'window/probing.c',
  'window/resolution.c',
  'window/scenes.c',
  'window/setting_pages.c',
  'window/settings.c',
  'window/steering.c',
  'window/steering_keys.c',
  'window/steering_walk.c',
  'window/window.c',
)
app_sources += embed.process(data_dir / 'font/hither-mono.font')
subdir('bench')
subdir('inspector')
subdir('probe')
subdir('walk')

subdir(system == 'emscripten' ? 'page' : 'window/backends')
app_deps = [world_dep, sdl_dep, screen_dep]

# The tests and the comparison with OpenGL link this too.
app_library = static_library('hither_app', app_sources, dependencies: app_deps)
app_dep = declare_dependency(link_with: app_library, dependencies: app_deps)

if system == 'emscripten'
  foreach name, link_args : page_modules
    executable(name, 'main.c', dependencies: app_dep, link_args: link_args, link_depends: page_bridge)
  endforeach
else
  hither_program = executable('hither', 'main.c', dependencies: app_dep, install: true)
endif
