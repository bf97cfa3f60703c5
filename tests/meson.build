check_dep = dependency('check', required: get_option('tests'), include_type: 'system')
if not check_dep.found()
  subdir_done()
endif

# What a test program needs to run by itself. Node.js gets threads and the real file system.
runnable_dep = declare_dependency(
  link_args: system != 'emscripten' ? [] : [
    '-O1',
    '-pthread',
    '-Wno-pthreads-mem-growth',
    '-sALLOW_MEMORY_GROWTH',
    '-sEXIT_RUNTIME',
    '-sINITIAL_MEMORY=134217728',
    '-sNODERAWFS',
    '-sPTHREAD_POOL_SIZE=16',
  ],
  dependencies: hither_internal_dep,
)

# Each test program defines test_suite() and gets its main() from here.
test_dep = declare_dependency(
  sources: files('support/main.c'),
  compile_args: '-D_GNU_SOURCE',
  include_directories: include_directories('.'),
  dependencies: [check_dep, runnable_dep],
)

subdir('platform')
subdir('view')
subdir('scene')
subdir('kernels')
subdir('pipeline')
subdir('compat')

# The rest open files of every kind, and start programs as Linux does.
if system != 'linux' or not build_io
  subdir_done()
elif not has_every_reader
  warning('the tests of hither-io and the program are left out: they need every optional reader')
  subdir_done()
endif
subdir('decoder')
if build_app
  subdir('io')
  subdir('world')
  subdir('app')
  subdir('examples')
endif
