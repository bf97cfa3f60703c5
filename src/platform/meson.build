utility_sources += files(
  'linux/cores.c',
  'linux/cpu_quota.c',
  'posix/aligned.c',
  'posix/clock.c',
  'posix/thread.c',
)

# What libhither must not hold: it opens none of its caller's files and has no global state.
platform_services = static_library(
  'hither_platform',
  files(
    'child_process.c',
    'linux/companion.c',
    'linux/host.c',
    'linux/process.c',
    'posix/file.c',
    'posix/file_content.c',
    'posix/folder.c',
    'posix/signal_cleanup.c',
    'posix/spawned.c',
    'posix/stream.c',
  ),
  include_directories: source_include,
  dependencies: threads_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
  build_by_default: false,
)
platform_services_dep = declare_dependency(link_with: platform_services, dependencies: threads_dep)

# For the program at the other end of child_process.h.
child_server_dep = declare_dependency(
  sources: files('child_server.c', 'posix/confinement.c'),
  include_directories: source_include,
  dependencies: platform_services_dep,
)
