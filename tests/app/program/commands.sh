#!/usr/bin/env bash
# Usage: commands.sh HITHER. Exit statuses, messages and the files that render writes.
# shellcheck source=tests/app/program/common.sh
. "$(dirname "$0")/common.sh"
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER XDG_RUNTIME_DIR

# refused STATUS TEXT ARGUMENT...: one line on stderr that holds TEXT, and nothing else.
refused() {
    local status=0
    "$hither" "${@:3}" >out 2>err || status=$?
    [ "$status" -eq "$1" ] || fail "status $status, not $1: ${*:3}"
    [ "$(wc -l <err)" -eq 1 ] || fail "not one line: ${*:3}"
    grep -qF -- "$2" err || fail "no '$2' in the message: ${*:3}"
    [ ! -s out ] || fail "output from: ${*:3}"
    [ ! -e bad.png ] || fail "a file from: ${*:3}"
}

refused 2 --bogus --bogus
refused 2 conflicts render tetra.obj -o bad.png --fov 30 --ortho 2
refused 2 near render tetra.obj -o bad.png --near 0
refused 2 far render tetra.obj -o bad.png --far -1
refused 2 window render tetra.obj -o bad.png --frustum 1,1,0,1 --near 1
refused 2 look render tetra.obj -o bad.png --eye 1,1,1 --at 1,1,1
refused 2 prp explain --point 0,0,0 --prp 1,1,0
refused 2 PNG render tetra.obj -o bad.jpg
refused 1 missing.obj render missing.obj -o bad.png
refused 1 missing.path render tetra.obj --path missing.path -o bad.png
refused 1 missing.hdr render tetra.obj --environment missing.hdr -o bad.png
refused 1 tetra.obj render hall --environment tetra.obj -o bad.png
refused 1 "no animation 'walk'" render tetra.obj --animation walk -o bad.png
refused 1 no/bad.png render tetra.obj --size 8x8 -o no/bad.png
refused 1 lines.obj render $'two\nlines.obj' -o bad.png
# SDL can also draw on a bare console, where there is a graphics device.
[ -e /dev/dri ] || refused 1 'no display' tetra.obj
[ -e /dev/dri ] || SDL_VIDEODRIVER='' refused 1 'no display' tetra.obj
[ -e /dev/dri ] || WAYLAND_DISPLAY=nowhere refused 1 'no display' tetra.obj
foreign=neon
[ "$(uname -m)" != aarch64 ] || foreign=avx2
refused 1 "$foreign" render tetra.obj --isa "$foreign" -o bad.png
if "$hither" list >/dev/full 2>err; then fail "a full disk went unnoticed"; fi

[[ $("$hither" --version) =~ ^hither\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "--version"
[[ $("$hither" list) == hall\ * ]] || fail "list"
[[ $("$hither" explain --eye 3,2,5 --at 0,0,0 --near 1 --far 20 --size 800x600 --point 1,1,1) == *439.2* ]] ||
    fail "explain"

draw tetra.obj --size 33x17 -o still.png
[ "$(png_header still.png)" = "33 17 2" ] || fail "size or colour type"
draw tetra.obj --size 33x17 -o - >piped.png
cmp still.png piped.png
draw tetra.obj --size 33x17 --transparent -o clear.png
[ "$(png_header clear.png)" = "33 17 6" ] || fail "no alpha channel"
draw tetra.obj --size 33x17 --shade pbr --animation none --lights on --tone neutral -o same.png
cmp still.png same.png
for flag in --sun=0 --environment={none,sky} --environment-turn=90 --backdrop=on --exposure=1 \
    --tone=none --effects=off --shade=phong; do
    draw tetra.obj --size 33x17 "$flag" -o other.png
    ! cmp -s still.png other.png || fail "$flag changed nothing"
done
draw tetra.obj --size 33x17 --hud on -o hud.png
! cmp -s still.png hud.png || fail "no HUD"
draw tetra.obj --size 1x1 --inspect --stage 4.5 -o dot.png
draw projections --size 64x48 -o panels.png

printf '%s\n' '1 4 3 5 0 0 0' '3 -4 3 5 0 0 0' >side.path
mkdir whole part
draw tetra.obj --size 64x48 --path side.path --frames 5 -o whole/f.png
draw tetra.obj --size 64x48 --path side.path --frames 5 --range 3-4 -o part/f-%04d.png
[ "$(echo part/*)" = "part/f-0003.png part/f-0004.png" ] || fail "--range"
cmp whole/f-0003.png part/f-0003.png
draw tetra.obj --size 64x48 --eye -4,3,5 --at 0,0,0 -o last.png
cmp whole/f-0004.png last.png
! cmp -s whole/f-0000.png last.png || fail "the camera stood still"
