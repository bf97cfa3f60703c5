app_sources += files(
  'captions.c',
  'exhibit.c',
  'guides.c',
  'inspector.c',
  'outside.c',
  'stages.c',
  'stroke.c',
)
