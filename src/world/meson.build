world_sources = files(
  'animation.c',
  'content.c',
  'exposure.c',
  'lessons/clipping.c',
  'lessons/lesson.c',
  'lessons/projections.c',
  'lessons/sketch.c',
  'lessons/vertigo.c',
  'load.c',
  'motion.c',
  'paint.c',
  'physical.c',
  'script/assets.c',
  'script/builder.c',
  'script/definitions.c',
  'script/lamps.c',
  'script/linear_light.c',
  'script/maps.c',
  'script/materials.c',
  'script/placement.c',
  'script/script.c',
  'script/settings.c',
  'script/staging.c',
  'script/syntax.c',
  'script/version.c',
  'shapes/arch.c',
  'shapes/blocks.c',
  'shapes/extrusion.c',
  'shapes/generate.c',
  'shapes/knot.c',
  'shapes/round.c',
  'shapes/shape.c',
  'shapes/soft.c',
  'shapes/terrain.c',
  'textures/built.c',
  'textures/derived.c',
  'textures/natural.c',
  'textures/ornament.c',
  'textures/pattern.c',
)

foreach demo : ['hall', 'orrery', 'city', 'canyon', 'knot', 'projections', 'clipping', 'vertigo']
  world_sources += embed.process(data_dir / 'scenes' / demo + '.scene')
endforeach

world_library = static_library('hither_world', world_sources, dependencies: io_dep)
world_dep = declare_dependency(link_with: world_library, dependencies: io_dep)
