executable(
  'compare',
  'alone.c',
  'difference.c',
  'main.c',
  'picture.c',
  'settings.c',
  'speed.c',
  'gl/context.c',
  'gl/mesh.c',
  'gl/scene.c',
  'gl/shaders.c',
  'gl/texture.c',
  'workloads/generated.c',
  'workloads/paths.c',
  'workloads/workload.c',
  c_args: '-D_GNU_SOURCE',
  dependencies: [
    app_dep,
    dependency('egl', include_type: 'system'),
    dependency('glesv2', include_type: 'system'),
  ],
)

executable('psnr', 'difference.c', 'psnr.c', dependencies: app_dep)
