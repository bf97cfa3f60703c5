#!/usr/bin/env bash
# Usage: wayland.sh HITHER. The window under Westons of its own: on Xvfb, which gives it a keyboard,
# and headless, where there is no input seat.
# shellcheck source=tests/app/program/common.sh
. "$(dirname "$0")/common.sh"
need_tools weston weston-screenshooter Xvfb xdotool

start_x_server
export XDG_RUNTIME_DIR=$scratch SDL_VIDEODRIVER=wayland

# start_weston BACKEND [FLAG...]
start_weston() {
    weston --backend="$1-backend.so" --socket="$1" --use-pixman --width=320 --height=200 \
        "${@:2}" >"$1.log" 2>&1 &
    compositor=$!
    eventually "Weston" test -S "$1"
    export WAYLAND_DISPLAY=$1
}

# The system's OpenGL and Wayland libraries keep memory until the process ends.
export ASAN_OPTIONS=detect_leaks=0

press_g() { xdotool mousemove 100 100 key g && test -s out; }

start_weston x11 --shell=kiosk-shell.so --no-config --scale=2
"$hither" tetra.obj --hud off >out 2>err &
program=$!
eventually "an answer to a key" press_g
xdotool key g F12
eventually "the screenshot" grep -q "saved hither-001.png" err
read -ra view < <(tail -n 1 out)
xdotool key Escape
wait "$program" || fail "the window ended with status $?"
[ "${view[1]}" = 640x400 ] || fail "a dense screen got a frame of ${view[1]}"
draw tetra.obj "${view[@]}" -o again.png
cmp hither-001.png again.png

shows() {
    rm -f wayland-screenshot*.png
    weston-screenshooter && same_pixels wayland-screenshot*.png "$1"
}

# Draws each PNG as a texture, which gives equal files for equal pixels.
same_pixels() {
    printf '%s\n' 'mtllib card.mtl' 'usemtl card' 'v 0 0 0' 'v 1 0 0' 'v 1 1 0' 'v 0 1 0' \
        'vt 0 0' 'vt 1 0' 'vt 1 1' 'vt 0 1' 'f 1/1 2/2 3/3 4/4' >card.obj
    local index
    for index in 1 2; do
        printf '%s\n' 'newmtl card' 'Kd 1 1 1' "map_Kd ${!index}" >card.mtl
        draw card.obj --eye 0,0,1 --look 0,0,-1 --box 0,1,0,1 --size 320x200 --shade unlit \
            --filter nearest -o "card$index.png"
    done
    cmp -s card1.png card2.png
}

unset DISPLAY SDL_VIDEODRIVER
# The kiosk shell shows no window until a seat activates it.
printf '%s\n' '[shell]' panel-position=none startup-animation=none >bare.ini
start_weston headless --config="$scratch/bare.ini" --debug
draw tetra.obj --size 320x200 -o expected.png
"$hither" tetra.obj --size 320x200 --hud off 2>messages &
program=$!
eventually "the picture on the headless screen" shows expected.png
kill "$program"
wait "$program" || fail "the headless window ended with status $?: $(<messages)"

# More frames than there are buffers, and by the socket's full path.
WAYLAND_DISPLAY=$scratch/headless env -u XDG_RUNTIME_DIR \
    "$hither" bench tetra.obj --window --frames 5 >out 2>err || fail "no frames without a seat"

draw tetra.obj --size 320x200 --shade normals -o second.png
"$hither" tetra.obj --size 320x200 --shade normals 2>messages &
program=$!
eventually "the second window" shows second.png
kill "$compositor"
# An SDL that can run here itself takes the loss for a request to quit.
wait "$program" || grep -q "lost the Wayland compositor" messages || fail "$(<messages)"
