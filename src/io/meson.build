io_sources = files(
  'camera_path.c',
  'file/child_process.c',
  'file/file_name.c',
  'file/input_file.c',
  'file/output_file.c',
  'file/signal_cleanup.c',
  'image/image.c',
  'image/jpeg.c',
  'image/png.c',
  'image/sdl_formats.c',
  'text/decode.c',
  'text/number.c',
  'text/text.c',
)
io_deps = [
  hither_internal_dep,
  sdl_dep,
  dependency('assimp', include_type: 'system'), # glTF and the long tail of model formats
  dependency('jansson', include_type: 'system'), # checks glTF before assimp sees it
  dependency('libpng', include_type: 'system'),
  dependency('libjpeg', include_type: 'system'),
  dependency('SDL2_image', include_type: 'system'), # the other image formats
]
subdir('world')

io_library = static_library('hither_io', io_sources, dependencies: io_deps)
io_dep = declare_dependency(link_with: io_library, dependencies: io_deps)
