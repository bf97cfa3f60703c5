kernel_trials = static_library(
  'kernel_trials',
  files('geometry_trials.c', 'glow_trials.c', 'light_trials.c', 'paint_trials.c', 'pbr_trials.c', 'post_trials.c', 'raster_trials.c', 'sample_trials.c', 'surface_trials.c', 'trial.c'),
  include_directories: [source_include, include_directories('..')],
  build_by_default: false,
)

test(
  'kernels',
  executable('kernels_test', 'kernels_test.c', link_with: kernel_trials, dependencies: test_dep),
  suite: 'no-new-threads',
  timeout: 120,
)

test('enlarge', executable('enlarge_test', 'enlarge_test.c', dependencies: test_dep))

benchmark(
  'kernels',
  executable(
    'time_kernels',
    'time_kernels.c',
    link_with: kernel_trials,
    include_directories: include_directories('..'),
    dependencies: runnable_dep,
    build_by_default: false,
  ),
  timeout: 120,
)
