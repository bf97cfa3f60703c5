#!/usr/bin/env bash
# Usage: window.sh HITHER. Drives the real window through the menu, Esc and the probe.
# shellcheck source=tests/app/program/driver.sh
. "$(dirname "$0")/../program/driver.sh"

mkdir parts
sed 's/2 0 0/5 0 0/' tetra.obj >parts/a.obj
echo 'f 1 2 3' >parts/b.obj
cp tetra.obj parts/c.obj

open_window tetra.obj --size 640x360 --shade gouraud

# Esc closes the help, then the menu, and the program lives on.
xdotool key F1 Escape Return Escape
read_view

# From the keys' page round to Open; into the folder, and its first file.
xdotool key Return Tab Tab p Return Return
eventually "the browsed file" find_window a.obj

# The next file fails, and the present one stays. The one after it opens.
xdotool key End
eventually "the failure" grep -q 'b.obj:1: ' messages
find_window a.obj
xdotool key End
eventually "the file after the broken one" find_window c.obj

# Recent files: c, a, tetra.
xdotool key Return Tab Down Down Return
eventually "the recent file" find_window tetra.obj

# A changed file is reloaded under the same camera.
hold a
eventually "rest" at_rest
eye=$(grep -oE -- '--eye \S+ --at \S+' <<<"${view[*]}")
{ sed 's/0 2 0/0 9 0/' tetra.obj && echo 'mtllib lost.mtl'; } >changed
mv changed tetra.obj
eventually "the reload" grep -q lost.mtl messages
eventually "the same view" at_rest "$eye"

# By mouse alone: the button, Settings, the right arrow of Shading, and outside.
xdotool mousemove --window "$window" 600 100 mousemove --window "$window" 615 14
read_view
xdotool click 1
read_view
for place in '40 78' '400 33' '600 200'; do
    # shellcheck disable=SC2086 # It holds two numbers.
    xdotool mousemove --window "$window" $place click 1
done
eventually "the next shading" at_rest "--shade flat"

# The probe opens under the pointer, a click moves it, and Esc closes it.
xdotool mousemove --window "$window" 320 180 key slash
eventually "the probe" grep -q '^probe 320,180' out
xdotool mousemove --window "$window" 300 200 click 1
eventually "the clicked pixel" grep -q '^probe 300,200' out
xdotool key Escape
read_view
close_window
