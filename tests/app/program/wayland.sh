#!/usr/bin/env bash
# Usage: wayland.sh HITHER. The window presents frames under a headless Weston, and ends cleanly.
# shellcheck source=tests/app/program/common.sh
. "$(dirname "$0")/common.sh"
need_tools weston

unset DISPLAY
export XDG_RUNTIME_DIR=$scratch WAYLAND_DISPLAY=hither-test SDL_VIDEODRIVER=wayland
weston --backend=headless-backend.so --socket="$WAYLAND_DISPLAY" --no-config --idle-time=0 >weston.log 2>&1 &
eventually "the compositor" test -S "$WAYLAND_DISPLAY"

presented() { [ "$(grep -c 'wl_surface.*\.attach(wl_buffer' protocol)" -ge 10 ]; }

# The system's OpenGL and Wayland libraries keep memory until the process ends.
: >protocol
ASAN_OPTIONS=detect_leaks=0 WAYLAND_DEBUG=client "$hither" tetra.obj --size 320x200 2>protocol &
program=$!
eventually "ten frames" presented
grep -q 'set_title("tetra.obj - Hither")' protocol || fail "no title"
kill -TERM "$program"
wait "$program" || fail "the window ended with status $?"
