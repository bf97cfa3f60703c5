# What hither-decoder is made of. Without a library, the files that need it get a message.
assimp_dep = dependency('assimp', required: get_option('assimp'), include_type: 'system')
draco_dep = dependency('draco', required: get_option('draco'), include_type: 'system')
sdl_image_dep = dependency('SDL2_image', required: get_option('images'), include_type: 'system')
tiff_dep = dependency('libtiff-4', required: get_option('images'), include_type: 'system')

# Draco has no C interface, and a static assimp needs the C++ linker.
wants_cpp = draco_dep.found() or assimp_dep.found()
has_cpp = wants_cpp and add_languages('cpp', native: false, required: get_option('draco'))
decoder_has = {
  'assimp': assimp_dep.found(),
  'draco': draco_dep.found() and has_cpp,
  'images': sdl_image_dep.found() and tiff_dep.found(),
}

decoder_sources = files('main.c')
decoder_packages = []
if decoder_has['assimp']
  decoder_packages += assimp_dep
  decoder_sources += files(
    '../model/assimp/collada_hide.c',
    '../model/assimp/collada_opacity.c',
    '../model/assimp/collada_restore.c',
    '../model/assimp/collada_tags.c',
    '../model/assimp/convert.c',
    '../model/assimp/convert_animation.c',
    '../model/assimp/convert_materials.c',
    '../model/assimp/convert_meshes.c',
    '../model/assimp/convert_morph_keys.c',
    '../model/assimp/convert_morphs.c',
    '../model/assimp/convert_nodes.c',
    '../model/assimp/convert_skins.c',
    '../model/assimp/files.c',
    '../model/assimp/import.c',
    '../model/assimp/names.c',
    '../model/assimp/omissions.c',
    '../model/assimp/stated_weights.c',
  )
endif
if decoder_has['draco']
  decoder_packages += draco_dep
  decoder_sources += files('draco.c', '../model/gltf/draco_decoder.cpp')
endif
if decoder_has['images']
  decoder_packages += [sdl_image_dep, tiff_dep]
  decoder_sources += files('images.c', 'tiff.c')
endif

decoder_args = []
foreach name, is_there : decoder_has
  decoder_args += '-DHAS_@0@=@1@'.format(name.to_upper(), is_there.to_int())
endforeach

# Windows keeps a program's parts in one folder.
decoder_file = system == 'windows' ? 'hither-decoder.exe' : 'hither-decoder'
decoder_folder = get_option(system == 'windows' ? 'bindir' : 'libexecdir')
in_build = meson.project_build_root() / 'src/io' / decoder_file
decoder_places = {
  'IN_BUILD': system == 'windows' ? '../io' / decoder_file : in_build.split(meson.global_build_root() + '/')[1],
  'IN_PREFIX': system == 'windows' ? decoder_file : decoder_folder / decoder_file,
  'INSTALLED': get_option('prefix') / decoder_folder / decoder_file,
}
decoder_place_args = []
foreach name, place : decoder_places
  decoder_place_args += '-DDECODER_@0@="@1@"'.format(name, place)
endforeach
