library_sources += files(
  'camera.c',
  'clip.c',
  'conventions.c',
  'phigs.c',
  'presets.c',
  'screen.c',
  'validate.c',
  'volume.c',
)
