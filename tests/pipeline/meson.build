script_sources = files('chooser.c', 'random_scene.c', 'random_surface.c', 'script.c')

pipeline_test = executable(
  'pipeline_test',
  files(
    'blocks_test.c',
    'bounce_test.c',
    'cascade_test.c',
    'clipping_test.c',
    'coverage_test.c',
    'depth_test.c',
    'diagnostic_test.c',
    'editing/draft.c',
    'editing/edit_test.c',
    'editing/figure.c',
    'editing/pose_test.c',
    'editing/random_edit.c',
    'editing/ray_oracle.c',
    'editing/ray_test.c',
    'editing/stage.c',
    'failure_test.c',
    'glow_test.c',
    'heap.c',
    'lighting_test.c',
    'pbr_light_test.c',
    'pbr_maps_test.c',
    'precision_test.c',
    'sameness_test.c',
    'script_test.c',
    'shading_test.c',
    'smoothing_test.c',
    'studio.c',
    'target_test.c',
    'texture_test.c',
  ),
  script_sources,
  # precision_test.c holds a copy of the kernels' arithmetic.
  c_args: ['-fwrapv', '-DSEEDS_FOLDER="@0@"'.format(meson.current_source_dir() / 'seeds')],
  link_args: '-Wl,--wrap=memory_allocate,--wrap=memory_release,--wrap=realloc,--wrap=free',
  dependencies: [test_dep, platform_services_dep],
)
test('pipeline', pipeline_test, env: {'CK_EXCLUDE_TAGS': 'sameness slow'}, timeout: 300)
# Under Node.js a program sees no variables, so there the test above runs all that follow.
is_split = system != 'emscripten'
if is_split
  # The cases with the heaviest oracles, which CI leaves out under TSan and qemu.
  test('oracles', pipeline_test, env: {'CK_INCLUDE_TAGS': 'slow'}, suite: 'slow', timeout: 300)
endif
# Apart, so that they run side by side. Under TSan or qemu they take most of the time.
foreach batch : is_split ? ['0', '1', '2', '3', '4', '5', '6', '7'] : []
  test(
    'sameness-' + batch,
    pipeline_test,
    env: {'CK_INCLUDE_TAGS': 'sameness', 'HITHER_BATCH': batch},
    # Two batches share work among threads in every way that all eight do.
    suite: batch in ['0', '7'] ? [] : ['no-new-threads'],
    timeout: 300,
  )
endforeach

# Built by tools/fuzz. Any clang build declares it, so that the linter knows its flags.
if cc.get_id() == 'clang'
  executable(
    'pipeline_fuzz',
    'fuzz_main.c',
    script_sources,
    include_directories: include_directories('..'),
    link_args: '-fsanitize=fuzzer',
    dependencies: hither_internal_dep,
    build_by_default: false,
  )
endif
