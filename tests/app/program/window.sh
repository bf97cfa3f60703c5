#!/usr/bin/env bash
# Usage: window.sh HITHER. Drives the real window.
mover=$(realpath "$(dirname "$0")/../../world/files/mover.gltf")
# shellcheck source=tests/app/program/driver.sh
. "$(dirname "$0")/driver.sh"

# No machine holds the one rate, and every machine the other.
bench_scale() { "$hither" bench tetra.obj --window --size 320x200 --frames 2 --target-fps "$@"; }
[[ $(bench_scale 1e9 --json | tr -d ' \n') == *'"render_scale":{"mean":0.5}'* ]] || fail "bench's least scale"
[[ $(bench_scale 0.001) == *'Render scale'*' 0.001        1.00'* ]] || fail "bench's full scale"

# Whatever moves is drawn small, which the screenshots below must not be.
open_window tetra.obj --size 320x200 --hud off --target-fps 1e9 --shade phong --exposure 0.5 --backdrop 0.3
home=${view[*]}

# Each of these moves the camera, and Home brings it back.
for key in w Left e x equal bracketright; do
    hold "$key"
    read_view
    [ "${view[*]}" != "$home" ] || fail "$key did nothing"
    xdotool key Home
    eventually "the first view" at_rest "$home"
done
xdotool mousemove --window "$window" 100 100 mousedown 1 mousemove_relative 30 10 mouseup 1 click 4
eventually "rest" at_rest
[ "${view[*]}" != "$home" ] || fail "the mouse did nothing"

for step in $(seq 40); do
    xdotool windowsize "$window" $((step * 137 % 700 + 1)) $((step * 89 % 500 + 1))
done
xdotool windowsize "$window" 301 203 key 1 2 4 5 6
eventually "the last size" at_rest "--size 301x203 --shade gouraud"

# This is the first frame to need the studio.
xdotool key shift+1 shift+1
eventually "physical shading" at_rest "--shade pbr"

# A screenshot overwrites nothing, and the printed flags draw the same picture.
echo precious >hither-001.png
xdotool key F12
saved hither-002.png
[ "$(<hither-001.png)" = precious ] || fail "a screenshot overwrote a file"
draw tetra.obj "${view[@]}" -o again.png
cmp hither-002.png again.png

# A recording starts and ends on the pictures that the window showed.
xdotool key r
hold a
eventually "rest" at_rest
xdotool key r F12
saved hither-001.path
saved hither-003.png
draw tetra.obj "${view[@]:0:12}" --path hither-001.path --frames 2 -o replay%d.png
cmp replay0.png hither-002.png
cmp replay1.png hither-003.png
! cmp -s replay0.png replay1.png || fail "the recording does not move"

xdotool key i n n
eventually "the inspector's stage" at_rest "--stage 2 "
xdotool key F12
saved hither-004.png
draw tetra.obj "${view[@]}" -o figure.png
cmp hither-004.png figure.png

xdotool key Tab p v Tab i 3 7 o f t space period l h h F1 F1 c c Prior
eventually "another scene" find_window vertigo
read_view
close_window

# M steps through a model's animations, then none, and round again.
open_window "$mover" --size 320x200
xdotool key space
for step in m:1 m:none shift+m:1 shift+m:0; do
    xdotool key "${step%:*}"
    eventually "animation ${step#*:}" at_rest "--animation ${step#*:}"
done
close_window
