app_sources += files(
  'captions.c',
  'exhibit.c',
  'guides.c',
  'inspector.c',
  'layout.c',
  'outside.c',
  'stages.c',
  'story.c',
  'stroke.c',
  'tags.c',
  'vantage.c',
)
