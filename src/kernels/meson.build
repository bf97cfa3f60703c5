
kernel_sources = files(
  'geometry/deform.c',
  'geometry/skewer.c',
  'geometry/transform.c',
  'light/diagnostic.c',
  'paint/attributes.c',
  'paint/bitangents.c',
  'paint/planes.c',
  'paint/ramps.c',
  'post/blend.c',
  'post/bloom.c',
  'post/blur.c',
  'post/enlarge.c',
  'post/mirror.c',
  'post/transfer.c',
  'raster/depth_test.c',
  'raster/resolve.c',
  'raster/sample_depth.c',
  'raster/setup.c',
  'raster/traverse.c',
  'table.c',
)

narrow_sources = files(
  'light/bounce/bounce.c',
  'light/pbr/backdrop.c',
  'light/phong/phong.c',
  'light/sky.c',
  'paint/surface.c',
  'post/antialias.c',
  'raster/sample_color.c',
)

instruction_sets = {'scalar': ['-DKERNEL_KEEPS_LOOPS']}
if host_machine.cpu_family() == 'x86_64'
  avx2_args = ['-mavx2', '-mbmi', '-mbmi2', '-mlzcnt', '-mpopcnt']
  # GCC 12 would build each constant vector in three instructions rather than read it in none.
  avx2_args += cc.get_supported_arguments('-mtune-ctrl=^inter_unit_moves_to_vec')
  if system == 'windows' and cc.get_id() == 'gcc'
    # There GCC aligns the stack to 16 bytes, yet spills wider vectors as if it were aligned for them.
    avx2_args += '-Wa,-muse-unaligned-vector-move'
  endif
  x86_sets = {
    'sse4': ['-msse4.1'],
    'avx2': avx2_args,
    'avx512': avx2_args + ['-mavx512f', '-mavx512cd', '-mavx512bw', '-mavx512dq', '-mavx512vl'],
  }
  foreach isa : get_option('isas')
    instruction_sets += {isa: x86_sets[isa]}
  endforeach
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': []}
elif system == 'emscripten'
  instruction_sets += {'wasm': []}
endif

common_kernel_args = [
  # Lanes outside a triangle overflow by design, and must do so alike in every set.
  '-fwrapv',
  # GCC 12 can give two live arrays one stack slot once it has hoisted an address out of a loop,
  # which at -O1 paints wrong pixels.
  cc.get_id() == 'gcc' ? ['-fstack-reuse=none'] : [],
]
if cc.get_id() != 'gcc'
  # A loop whose count is no constant stays a loop, which Clang would warn of.
  common_kernel_args += '-Wno-pass-failed'
endif
if get_option('b_sanitize').contains('address')
  common_kernel_args += '-DKERNEL_INLINING_OPTIONAL'
endif

# Painting and physical light are long chains of dependent operations, which gain from being
# interleaved. The other kernels lose by it.
interleaved = cc.get_id() == 'gcc' ? ['-fschedule-insns', '-fsched-pressure'] : []
kernel_groups = {
  'kernels': [kernel_sources, []],
  'painters': [files('paint/channels.c', 'paint/locate.c', 'paint/texture.c'), interleaved],
  'physical': [files('light/pbr/pbr.c', 'paint/sheet.c'), interleaved],
  'narrow': [narrow_sources, []],
}

# Light is worked out one block at a time, which in 16-bit halves is 256 bits, and edges are marked
# 32 pixels to a word.
narrower_layers = {'narrow_avx512': 'avx2', 'physical_avx512': 'avx2'}

foreach isa, isa_args : instruction_sets
  foreach name, group : kernel_groups
    layer = narrower_layers.get(name + '_' + isa, isa)
    kernel_args = isa_args + common_kernel_args + [
      '-DKERNEL_ISA=' + isa,
      '-DKERNEL_LAYER="kernels/vector/@0@.h"'.format(layer),
    ]
    kernel_libraries += static_library(
      name + '_' + isa,
      group[0],
      c_args: kernel_args + (isa == 'scalar' ? [] : group[1]),
      override_options: isa == 'scalar' and get_option('optimization') == '3' ? ['optimization=2'] : [],
      include_directories: source_include,
      gnu_symbol_visibility: 'hidden',
      pic: true,
    )
  endforeach
endforeach

dispatch_args = []
foreach isa, unused : instruction_sets
  dispatch_args += '-DHAS_KERNELS_' + isa.to_upper()
endforeach
kernel_libraries += static_library(
  'dispatch',
  'dispatch.c',
  c_args: dispatch_args,
  include_directories: source_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
