io_packages = [
  dependency('jansson', required: io_option, include_type: 'system'), # glTF's JSON
  dependency('libpng', required: io_option, include_type: 'system'),
  dependency('libjpeg', required: io_option, include_type: 'system'),
  dependency('libzip', required: io_option, include_type: 'system'), # ZIP archives, and so 3MF
  dependency('expat', required: io_option, include_type: 'system'), # 3MF's XML, as a stream
]
foreach package : io_packages
  if not package.found()
    subdir_done()
  endif
endforeach
build_io = true

io_sources = files(
  'archive/directory.c',
  'archive/download.c',
  'archive/search.c',
  'archive/stream.c',
  'file/file_name.c',
  'file/input_file.c',
  'file/output_file.c',
  'image/image.c',
  'image/jpeg.c',
  'image/metadata.c',
  'image/png.c',
  'image/pnm.c',
  'image/public.c',
  'image/radiance.c',
  'image/radiance_header.c',
  'image/read.c',
  'image/sdl_formats.c',
  'image/tga.c',
  'model/animation.c',
  'model/assimp/ending.c',
  'model/assimp/read.c',
  'model/assimp/transfer.c',
  'model/bounds.c',
  'model/choice.c',
  'model/decode.c',
  'model/endings.c',
  'model/foreign.c',
  'model/dxf/entities.c',
  'model/dxf/omissions.c',
  'model/dxf/pen.c',
  'model/dxf/polylines.c',
  'model/dxf/read.c',
  'model/dxf/records.c',
  'model/dxf/splines.c',
  'model/dxf/tables.c',
  'model/dxf/values.c',
  'model/formats/mtl.c',
  'model/formats/mtl_convert.c',
  'model/formats/mtl_omissions.c',
  'model/formats/mtl_surface.c',
  'model/formats/obj.c',
  'model/formats/obj_ending.c',
  'model/formats/obj_extras.c',
  'model/formats/obj_materials.c',
  'model/formats/obj_vertices.c',
  'model/formats/off.c',
  'model/formats/off_colors.c',
  'model/formats/painted.c',
  'model/formats/ply.c',
  'model/formats/ply_header.c',
  'model/formats/ply_meaning.c',
  'model/formats/ply_values.c',
  'model/formats/stl.c',
  'model/formats/stl_colors.c',
  'model/gltf/accessor.c',
  'model/gltf/animations.c',
  'model/gltf/buffer.c',
  'model/gltf/container.c',
  'model/gltf/draco.c',
  'model/gltf/extensions.c',
  'model/gltf/indices.c',
  'model/gltf/json.c',
  'model/gltf/maps.c',
  'model/gltf/materials.c',
  'model/gltf/meshes.c',
  'model/gltf/nodes.c',
  'model/gltf/read.c',
  'model/gltf/staging.c',
  'model/gltf/vertices.c',
  'model/mesh/builder.c',
  'model/mesh/facets.c',
  'model/mesh/influence.c',
  'model/mesh/key_set.c',
  'model/mesh/normals.c',
  'model/mesh/polygon.c',
  'model/mesh/twins.c',
  'model/mesh/twins_confirm.c',
  'model/mesh/twins_find.c',
  'model/mesh/vertices.c',
  'model/mesh/weed.c',
  'model/model.c',
  'model/opacity.c',
  'model/parallel.c',
  'model/read.c',
  'model/reader.c',
  'model/relief.c',
  'model/surface.c',
  'model/textures.c',
  'model/threemf/look.c',
  'model/threemf/meshes.c',
  'model/threemf/package.c',
  'model/threemf/part.c',
  'model/threemf/properties.c',
  'model/threemf/read.c',
  'model/threemf/slicer.c',
  'model/threemf/xml.c',
  'path/curve.c',
  'path/file.c',
  'path/jumps.c',
  'path/lens_words.c',
  'play/actor.c',
  'play/bulk.c',
  'play/materials.c',
  'play/meshes.c',
  'play/opened.c',
  'play/rig.c',
  'survey/brightness.c',
  'survey/lighting.c',
  'text/decode.c',
  'text/number.c',
  'text/text.c',
)

meshopt_dep = cc.find_library(
  'meshoptimizer',
  required: get_option('meshoptimizer'),
  has_headers: 'meshoptimizer.h',
)
io_packages += meshopt_dep
io_sources += files(meshopt_dep.found() ? 'model/gltf/meshopt.c' : 'model/gltf/no_meshopt.c')

subdir('decoder')
has_every_reader = meshopt_dep.found()
foreach name, is_there : decoder_has
  has_every_reader = has_every_reader and is_there
endforeach

# Apart from the rest, so that another prefix does not compile everything again.
contained_library = static_library(
  'hither_contained',
  'file/contained.c',
  c_args: decoder_args + decoder_place_args,
  include_directories: source_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

# As with hither_static, the program and the tests link this.
io_library = static_library(
  'hither_io_internal',
  io_sources,
  link_whole: contained_library,
  include_directories: source_include,
  dependencies: io_packages,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
io_deps = [hither_internal_dep, platform_services_dep, io_packages]

decoder_is_built = []
if decoder_packages.length() > 0
  decoder = executable(
    'hither-decoder',
    decoder_sources,
    c_args: decoder_args,
    link_language: has_cpp ? 'cpp' : 'c',
    link_with: io_library,
    dependencies: [io_deps, child_server_dep, decoder_packages],
    install: true,
    install_dir: decoder_folder,
  )
  # A dependency cannot hold a program, but it can hold a header that waits for one.
  decoder_is_built = custom_target(
    'decoder_is_built',
    output: 'decoder_is_built.h',
    command: ['touch', '@OUTPUT@'],
    depends: decoder,
  )
endif
io_dep = declare_dependency(link_with: io_library, sources: decoder_is_built, dependencies: io_deps)

libhither_io = library(
  'hither-io',
  objects: hither_static.extract_objects(utility_sources),
  link_whole: [io_library, platform_services],
  link_with: libhither,
  dependencies: [library_deps, io_packages],
  link_args: export_args,
  link_depends: exports,
  version: meson.project_version(),
  install: true,
  install_rpath: '$ORIGIN',
)
hither_io_dep = declare_dependency(
  link_with: libhither_io,
  sources: decoder_is_built,
  dependencies: hither_dep,
)
meson.override_dependency('hither-io', hither_io_dep)
