library_sources += files('linux/cores.c', 'linux/cpu_quota.c')
