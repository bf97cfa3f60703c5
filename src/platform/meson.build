# Each header here has one implementation for a system: in that system's folder, or else in posix/.

# `utilities` are for libhither. It opens none of its caller's files and has no global state, so it
# must not hold the `services`.
if system == 'windows'
  utilities = files('windows/aligned.c', 'windows/clock.c', 'windows/cores.c', 'windows/thread.c')
  services = files(
    'windows/file.c',
    'windows/file_content.c',
    'windows/folder.c',
    'windows/host.c',
    'windows/process.c',
    'windows/signal_cleanup.c',
    'windows/stream.c',
    'windows/system.c',
  )
  spawning = files('windows/companion.c', 'windows/spawned.c')
  confinement = files('windows/confinement.c')
else
  utilities = files('posix/aligned.c', 'posix/clock.c', 'posix/thread.c')
  services = files(
    'posix/file.c',
    'posix/file_content.c',
    'posix/folder.c',
    'posix/process.c',
    'posix/signal_cleanup.c',
    'posix/stream.c',
  )
  spawning = files('posix/companion.c', 'posix/spawned.c')
  confinement = files('posix/confinement.c')
endif

if system == 'linux'
  utilities += files('linux/cores.c', 'linux/cpu_quota.c')
  services += files('linux/host.c', 'linux/self.c')
elif system == 'darwin'
  utilities += files('macos/cores.c')
  services += files('macos/host.c', 'macos/self.c')
elif system == 'emscripten'
  utilities += files('web/cores.c')
  services += files('web/host.c')
  spawning = files('web/no_programs.c')
elif system != 'windows'
  error('src/platform has nothing for ' + system)
endif

utility_sources += utilities
platform_services = static_library(
  'hither_platform',
  services,
  spawning,
  'child_process.c',
  include_directories: source_include,
  dependencies: threads_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
  build_by_default: false,
)
platform_services_dep = declare_dependency(link_with: platform_services, dependencies: threads_dep)

# For the program at the other end of child_process.h.
child_server_dep = declare_dependency(
  sources: files('child_server.c') + confinement,
  include_directories: source_include,
  dependencies: platform_services_dep,
)
