app_sources += files('body.c', 'places.c', 'section.c', 'site.c', 'stature.c', 'walker.c')
