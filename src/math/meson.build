library_sources += files('angles.c', 'inverse.c', 'matrix.c', 'vector.c')
utility_sources += files('srgb.c')
