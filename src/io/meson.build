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
  'model/animation.c',
  'model/assimp/convert_animation.c',
  'model/assimp/convert_materials.c',
  'model/assimp/convert_meshes.c',
  'model/assimp/convert_nodes.c',
  'model/assimp/files.c',
  'model/assimp/gltf.c',
  'model/assimp/gltf_check.c',
  'model/assimp/import.c',
  'model/assimp/transfer.c',
  'model/formats/mtl.c',
  'model/formats/obj.c',
  'model/formats/obj_materials.c',
  'model/formats/ply.c',
  'model/formats/ply_header.c',
  'model/formats/ply_values.c',
  'model/formats/stl.c',
  'model/mesh/builder.c',
  'model/mesh/key_set.c',
  'model/mesh/normals.c',
  'model/mesh/polygon.c',
  'model/mesh/vertices.c',
  'model/mesh/weed.c',
  'model/model.c',
  'model/parallel.c',
  'model/read.c',
  'model/reader.c',
  'model/textures.c',
  'model/to_scene.c',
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
