# shellcheck shell=bash disable=SC2154 # The sourced script sets scratch and hither.
# Sourced after the program's own common.sh or driver.sh, by the scripts that are given the Linux
# program and then the unpacked ZIP. `hither` becomes the Windows program, and `linux` the other.
linux=$hither
hither=$scratch/hither-in-wine
printf '#!/usr/bin/env bash\nSDL_VIDEODRIVER= exec wine %q "$@"\n' "$2/hither.exe" >"$hither"
chmod +x "$hither"
export LC_ALL=C.UTF-8

# A textured model whose every name has letters beyond any one code page.
mkdir -p 'мир é/maps'
model='мир é/ça 世界.obj'
{ printf '%s\n' 'mtllib 材.mtl' 'usemtl a' 'vt 0 0' 'vt 1 0' 'vt 0 1' &&
    sed -E 's|^f (.) (.) (.)|f \1/1 \2/2 \3/3|' tetra.obj; } >"$model"
printf 'newmtl a\nmap_Kd maps\\Ω.png\n' >'мир é/材.mtl'
"$linux" render projections --size 64x64 -o 'мир é/maps/Ω.png'

# Each program has its own zlib, so their files may differ where their pixels do not.
same_pixels() {
    cmp <(pngtopnm "$1") <(pngtopnm "$2") && [ "$(pngtopnm "$1" | wc -c)" -gt 1000 ]
}
