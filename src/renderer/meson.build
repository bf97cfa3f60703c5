library_sources += files(
  'enlarge.c',
  'frame_plan.c',
  'lighting.c',
  'pbr_rig.c',
  'project_fixed.c',
  'renderer.c',
  'screen.c',
  'shadow_bounds.c',
  'shadows.c',
  'surroundings.c',
  'unproject.c',
  'validate.c',
)
