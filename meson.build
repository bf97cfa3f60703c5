project(
  'hither',
  'c',
  version: '1.0.0',
  meson_version: '>=0.61.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
system = host_machine.system()

add_project_arguments(
  # SDL's headers would pull in the intrinsics, which are slow to compile.
  '-DSDL_DISABLE_IMMINTRIN_H',
  # The program has a main() of its own on every system.
  '-DSDL_MAIN_HANDLED',
  '-DHITHER_VERSION="@0@"'.format(meson.project_version()),
  # A fused multiply-add rounds differently, and only some CPUs have one.
  '-ffp-contract=off',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wvla',
    '-Wformat=2',
    '-Wundef',
    '-Wwrite-strings',
  ),
  language: 'c',
)

public_include = include_directories('include')
source_include = include_directories('include', 'src')
math_dep = cc.find_library('m', required: false)
# Windows' own threads need no library. For the web, each program's link decides on threads.
threads_dep = system in ['windows', 'emscripten'] ? declare_dependency() : dependency('threads')

subdir('data')
subdir('src')
subdir('tests')
if get_option('peer').require(build_app).enabled()
  subdir('tools/peer')
endif

install_subdir(
  'include/hither',
  install_dir: get_option('includedir'),
  exclude_files: build_io ? [] : ['io.h'],
)
pkgconfig = import('pkgconfig')
pkgconfig.generate(
  libhither,
  description: 'A software renderer whose frames are the same on every CPU',
)
if build_io
  pkgconfig.generate(
    libhither_io,
    description: 'Opens models and pictures for the Hither renderer',
    requires: libhither,
  )
endif
if build_app
  install_man('data/packaging/hither.1')
  install_data(
    'data/packaging/hither.bash',
    rename: 'hither',
    install_dir: get_option('datadir') / 'bash-completion/completions',
  )
endif

summary({'hither-io': build_io, 'program': build_app, 'tests': check_dep.found()}, bool_yn: true)
if build_io
  summary(decoder_has + {'meshoptimizer': meshopt_dep.found()}, section: 'Optional readers', bool_yn: true)
endif
