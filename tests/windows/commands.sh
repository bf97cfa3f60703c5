#!/usr/bin/env bash
# Usage: commands.sh HITHER FOLDER. The commands of the Windows program in FOLDER, under Wine.
here=$(realpath "$(dirname "$0")")
# shellcheck source=tests/app/program/common.sh
. "$here/../app/program/common.sh"
# shellcheck source=tests/windows/common.sh
. "$here/common.sh"
seeds=$here/../fuzz/seeds

# draws_alike FILE [ITS NAME FOR WINDOWS]
draws_alike() {
    "$linux" render "$1" --size 96x64 -o linux.png 2>warnings
    draw "${2:-$1}" --size 96x64 -o 'мир é\out ✓.png'
    same_pixels linux.png 'мир é/out ✓.png' || fail "$1 is drawn differently"
    [ "$(wc -l <err)" -eq "$(wc -l <warnings)" ] || fail "$1 has other warnings"
}

# refuses STATUS PATTERN ARGUMENT...
refuses() {
    local status=0
    "$hither" "${@:3}" 2>err || status=$?
    if [ "$status" -ne "$1" ] || ! grep -q "$2" err; then
        fail "status $status for ${*:3}"
    fi
}

draws_alike "$model"
draws_alike "$model" "Z:${scratch//\//\\}\\${model//\//\\}"
for file in gltf/{meshopt,rigged}.glb ply/everything.ply stl/viscam.stl dxf/text.dxf off/faces.off \
    zip/deflated-zip64.3mf scene/physical.scene; do
    draws_alike "$seeds/$file"
done

long=$(printf 'a folder with a long name %s/' {1..12})
mkdir -p "$long" && cp -r 'мир é' "$long"
draws_alike "$long$model"

# Standard output carries bytes as they are.
draw tetra.obj --size 96x64 -o file.png
draw tetra.obj --size 96x64 -o - >piped.png
cmp file.png piped.png
"$hither" bench "$model" --size 64x64 --frames 2 --json >bench.json
jq -e --arg scene "$model" '.results[0] | .scene == $scene and .ms.mean > 0' bench.json >/dev/null
cmp <("$hither" explain --point 1,2,-3 --json) <("$linux" explain --point 1,2,-3 --json)

refuses 1 'нет.obj: cannot read: No such file' render нет.obj -o a.png
refuses 1 'cannot write' render tetra.obj -o 'nowhere\a.png'
refuses 2 'overwrite an input' bench tetra.obj --csv '.\TETRA.obj'
[ -z "$(find . -name '.hither-*')" ] || fail "a temporary file was left"

# Whatever the decoder was built with draws as on Linux, and the rest gets a reason.
printf 'p 3\n0 0 0\n1 0 0\n0 1 0\n' >'мир é/三.nff'
pngtopnm 'мир é/maps/Ω.png' | ppmtobmp >'мир é/maps/Ω.bmp' 2>/dev/null
sed -i 's/png$/bmp/' 'мир é/材.mtl'
for pair in "assimp:мир é/三.nff" "draco:$seeds/gltf/draco.glb" "tiff:$model"; do
    if [ -f "$2/licences/${pair%%:*}.txt" ]; then
        draws_alike "${pair#*:}"
    else
        "$hither" render "${pair#*:}" -o a.png 2>err || true
        grep -q 'this build of Hither lacks' err || fail "no reason for ${pair#*:}"
    fi
done
