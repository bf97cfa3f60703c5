# .ci/packaging.sh builds it against the installed libraries too.
test(
  'example-game',
  find_program('catch.sh'),
  args: [
    executable('catch', '../../docs/examples/catch.c', dependencies: [io_dep, sdl_dep]),
    files('../../docs/examples/rabbit.gltf'),
  ],
  timeout: 240,
)
