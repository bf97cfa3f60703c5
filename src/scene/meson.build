library_sources += files(
  'clearance.c',
  'cluster.c',
  'instance.c',
  'material.c',
  'mesh.c',
  'mesh_validate.c',
  'node.c',
  'partition.c',
  'scene.c',
  'texture.c',
)
