library_sources += files(
  'arena.c',
  'memory.c',
  'thread_pool.c',
  'version.c',
)
