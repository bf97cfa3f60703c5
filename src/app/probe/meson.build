app_sources += files('findings.c', 'marks.c', 'panel.c', 'probe.c', 'sheet.c', 'steps.c', 'steps_geometry.c')
