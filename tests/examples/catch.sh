#!/usr/bin/env bash
# Usage: catch.sh CATCH MODEL. Plays the example game on an X server of its own.
model=$(realpath "$2")
# shellcheck source=tests/app/program/common.sh
. "$(dirname "$0")/../app/program/common.sh"
need_tools Xvfb xdotool
game=$hither

"$game" missing.gltf 2>err && fail "a missing model was accepted"
grep -q 'missing.gltf: cannot read' err || fail "the missing model was not named"

start_x_server
export SDL_VIDEODRIVER=x11 SDL_FRAMEBUFFER_ACCELERATION=0
# SDL leaves D-Bus running when it quits.
echo 'leak:libdbus-1' >known-leaks
export LSAN_OPTIONS=suppressions=$scratch/known-leaks:print_suppressions=0

titled() { window=$(xdotool search --onlyvisible --name "$1"); }

# The picture is saved only after all the input before it has been dealt with.
take_picture() {
    rm -f catch.png
    xdotool key F12
    eventually "a picture" test -f catch.png
    mv catch.png "$1"
}

# click_rows Y...
click_rows() {
    local x y clicks=()
    for y in "$@"; do
        for x in $(seq 4 16 796); do
            clicks+=(mousemove --window "$window" "$x" "$y" mousedown 1 mouseup 1)
        done
    done
    xdotool "${clicks[@]}"
}

"$game" "$model" >out 2>err &
program=$!
eventually "the window" titled '^Catch: 0 caught'
xdotool windowfocus --sync "$window"
take_picture first.png
eventually "an animal to get away" titled '0 caught, [1-9] escaped'
xdotool key space
take_picture paused.png
take_picture still-paused.png
! cmp -s first.png paused.png || fail "nothing moved"
cmp paused.png still-paused.png || fail "the pause did not hold"

click_rows 4
take_picture missed.png
cmp paused.png missed.png || fail "a click on the sky changed something"

mapfile -t rows < <(seq 100 16 480)
click_rows "${rows[@]}"
eventually "a catch" titled 'Catch: [1-9][0-9]* caught'
take_picture prize.png
! cmp -s paused.png prize.png || fail "the animal did not vanish"

xdotool key Escape
wait "$program" || fail "the game ended badly"
grep -qE '^[1-9][0-9]* caught$' out || fail "no score"
