# .ci/compat.sh also builds this against the released headers.
test('compat', executable('version1', 'version1.c', dependencies: runnable_dep))

# Only .ci/compat.sh runs this. The linter needs to know how it is compiled.
executable('layout', 'layout.c', include_directories: public_include, build_by_default: false)

# CI builds this against the installed library. Here it meets the shared one in the build tree.
if build_io and decoder_has['draco']
  test(
    'shared-io',
    executable('open_files', 'open_files.c', dependencies: hither_io_dep),
    args: files('../fuzz/seeds/gltf/draco.glb'),
  )
endif
