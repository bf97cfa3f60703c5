library_sources += files(
  'arena.c',
  'cores.c',
  'cpu_quota.c',
  'memory.c',
  'thread_pool.c',
  'version.c',
)
