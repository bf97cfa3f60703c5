# shellcheck shell=bash
# Sourced by the scripts that drive the real window, on an X server of their own.
# shellcheck source=tests/app/program/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_tools Xvfb xdotool

start_x_server
export SDL_VIDEODRIVER=x11

# SDL leaves D-Bus running when it quits.
echo 'leak:libdbus-1' >known-leaks
export LSAN_OPTIONS=suppressions=$scratch/known-leaks:print_suppressions=0

find_window() { window=$(xdotool search --onlyvisible --name "^$1 - Hither"); }
printed_view() { [[ $(wc -l <out) -gt $1 && $(tail -n 1 out) == --* ]]; }
saved() { eventually "$1" grep -q "saved $1" messages; }

# Asks for the view and leaves its flags in `view`.
read_view() {
    local lines
    lines=$(wc -l <out)
    xdotool key g
    eventually "the view's flags" printed_view "$lines"
    read -ra view < <(tail -n 1 out)
}

# at_rest [TEXT]: the view has stopped changing, and its flags hold TEXT.
at_rest() {
    local before=${view[*]}
    sleep 0.2
    read_view
    [[ ${view[*]} == "$before" && ${view[*]} == *"${1-}"* ]]
}

hold() { xdotool keydown "$1" sleep 0.2 keyup "$1"; }

# open_window SCENE [FLAG...]
open_window() {
    "$hither" "$@" >out 2>messages &
    program=$!
    eventually "the window" find_window "$(basename "$1")"
    xdotool windowfocus --sync "$window"
    read_view
}

close_window() {
    xdotool key Escape
    wait "$program" || fail "the window ended with status $?: $(<messages)"
}
