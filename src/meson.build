library_sources = files('base/version.c')
kernel_libraries = []
subdir('math')
subdir('view')
subdir('scene')
subdir('kernels')
subdir('pipeline')

# The program and the tests link this, which keeps the internal symbols within their reach.
hither_static = static_library(
  'hither_internal',
  library_sources,
  include_directories: source_include,
  dependencies: [math_dep, threads_dep],
  link_whole: kernel_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
hither_internal_dep = declare_dependency(
  link_with: hither_static,
  include_directories: source_include,
  dependencies: [math_dep, threads_dep],
)

sdl_dep = dependency('sdl2', required: get_option('app'), include_type: 'system')
build_app = sdl_dep.found()
if build_app
  subdir('io')
  subdir('app')
endif
