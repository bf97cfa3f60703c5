library_sources = []
# The sources of libhither that libhither-io needs too. They hold no state, so each has a copy.
utility_sources = []
library_deps = [math_dep, threads_dep]
kernel_libraries = []
subdir('platform')
subdir('base')
subdir('math')
subdir('view')
subdir('scene')
subdir('kernels')
subdir('pipeline')
subdir('renderer')

# The program and the tests link this, which keeps the internal symbols within their reach.
hither_static = static_library(
  'hither_internal',
  library_sources,
  utility_sources,
  include_directories: source_include,
  dependencies: library_deps,
  link_whole: kernel_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
hither_internal_dep = declare_dependency(
  link_with: hither_static,
  include_directories: source_include,
  dependencies: library_deps,
)

exports = meson.current_source_dir() / 'exports.map'
export_args = cc.get_supported_link_arguments('-Wl,--version-script=' + exports)
libhither = library(
  'hither',
  link_whole: hither_static,
  dependencies: library_deps,
  link_args: export_args,
  link_depends: exports,
  version: meson.project_version(),
  install: true,
)

# What a project that holds this one as a subproject gets from dependency('hither').
hither_dep = declare_dependency(link_with: libhither, include_directories: public_include)
meson.override_dependency('hither', hither_dep)

app_option = get_option('app').disable_auto_if(meson.is_subproject())
io_option = app_option.enabled() and get_option('io').auto() ? app_option : get_option('io')
build_io = false
subdir('io')

app_option = app_option.require(build_io, error_message: 'the program needs hither-io')
sdl_dep = dependency('sdl2', version: '>=2.0.18', required: app_option, include_type: 'system')
build_app = sdl_dep.found()
if build_app
  subdir('world')
  subdir('app')
endif
