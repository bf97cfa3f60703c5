check_dep = dependency('check', required: get_option('tests'), include_type: 'system')
if not check_dep.found()
  subdir_done()
endif

# Each test program defines test_suite() and gets its main() from here.
test_dep = declare_dependency(
  sources: files('support/main.c'),
  compile_args: '-D_GNU_SOURCE',
  include_directories: include_directories('.'),
  dependencies: [check_dep, hither_internal_dep],
)

subdir('platform')
subdir('view')
subdir('scene')
subdir('kernels')
subdir('pipeline')
subdir('compat')
if build_io
  subdir('decoder')
endif
if build_app
  subdir('io')
  subdir('world')
  subdir('app')
  subdir('examples')
endif
