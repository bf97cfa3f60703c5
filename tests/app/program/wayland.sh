#!/usr/bin/env bash
# Usage: wayland.sh HITHER. The window under two Westons of its own: one on Xvfb, which gives it a
# keyboard, and one headless, which has no input seat.
# shellcheck source=tests/app/program/common.sh
. "$(dirname "$0")/common.sh"
need_tools weston Xvfb xdotool

start_x_server
export XDG_RUNTIME_DIR=$scratch SDL_VIDEODRIVER=wayland

start_weston() {
    weston --backend="$1-backend.so" --socket="$1" --use-pixman --shell=kiosk-shell.so --no-config \
        --width=320 --height=200 >"$1.log" 2>&1 &
    eventually "Weston" test -S "$1"
    export WAYLAND_DISPLAY=$1
}

# The system's OpenGL and Wayland libraries keep memory until the process ends.
export ASAN_OPTIONS=detect_leaks=0

press_g() { xdotool mousemove 100 100 key g && test -s out; }

start_weston x11
"$hither" tetra.obj --hud off >out 2>err &
program=$!
eventually "an answer to a key" press_g
xdotool key g F12
eventually "the screenshot" grep -q "saved hither-001.png" err
read -ra view < <(tail -n 1 out)
xdotool key Escape
wait "$program" || fail "the window ended with status $?"
draw tetra.obj "${view[@]}" -o again.png
cmp hither-001.png again.png

# A new enough SDL runs here. With an older one, the program must say why not.
start_weston headless
"$hither" bench tetra.obj --window --size 64x64 --frames 2 >out 2>err || grep -q "seat" err ||
    fail "neither frames nor a reason"
