#!/usr/bin/env bash
# Usage: window.sh HITHER FOLDER. Drives the window of the Windows program in FOLDER, under Wine.
here=$(realpath "$(dirname "$0")")
# shellcheck source=tests/app/program/driver.sh
. "$here/../app/program/driver.sh"
# shellcheck source=tests/windows/common.sh
. "$here/common.sh"

# Wine reads it as its server starts.
set_dpi() {
    wine reg add 'HKCU\Control Panel\Desktop' /v LogPixels /t REG_DWORD /d "$1" /f >/dev/null
    wineserver -k || true
    wineserver -w
}

screen_shows() {
    cmp -s <(xwd -silent -id "$window" | xwdtopnm 2>/dev/null | pnmdepth 255 2>/dev/null) <(pngtopnm "$1")
}

# The screen itself, once the window's notices have faded.
shows_what_linux_draws() {
    eventually "rest" at_rest
    "$linux" render "$model" "${view[@]}" -o linux.png
    eventually "Linux's picture" screen_shows linux.png
}

set_dpi 96
open_window "$model" --size 320x200 --hud off
home=${view[*]}
for key in w Left; do
    hold "$key"
    read_view
    [ "${view[*]}" != "$home" ] || fail "$key did nothing"
    home=${view[*]}
done
xdotool mousemove --window "$window" 100 100 mousedown 1 mousemove_relative 30 10 mouseup 1
eventually "rest" at_rest
[ "${view[*]}" != "$home" ] || fail "the mouse did nothing"
xdotool windowsize "$window" 301 203
eventually "the new size" at_rest "--size 301x203"
shows_what_linux_draws
xdotool key F12
saved hither-001.png
same_pixels hither-001.png linux.png || fail "the screenshot differs"

# End opens the next model in the folder, which lists it.
cp tetra.obj 'мир é/Ω.obj'
xdotool key End
eventually "the next model" find_window Ω.obj

cc "$here/../support/drop_file.c" -lX11 -o drop_file
timeout 60 ./drop_file "$window" "file://$(jq -rn --arg name "$scratch/$model" '$name | @uri | gsub("%2F"; "/")')"
eventually "the dropped model" find_window "${model##*/}"
shows_what_linux_draws
close_window

# On a dense screen the window has its size in points, and every pixel is drawn.
set_dpi 192
open_window "$model" --size 320x200 --hud off
[[ ${view[*]} == *'--size 640x400'* ]] || fail "at 200%, the frame is ${view[*]}"
shows_what_linux_draws
close_window
set_dpi 96
