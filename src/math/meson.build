library_sources += files('angles.c', 'inverse.c', 'matrix.c', 'srgb.c', 'vector.c')
