# shellcheck shell=bash
# Sourced by the scripts that drive the program, whose path is their first argument. Each works in
# a scratch folder that holds tetra.obj.
set -euo pipefail
hither=$(realpath "$1")
scratch=$(mktemp -d)
cd "$scratch"
# The window keeps its recent files there.
export XDG_DATA_HOME=$scratch/data

clean_up() {
    local running
    mapfile -t running < <(jobs -pr)
    [ ${#running[@]} -eq 0 ] || kill "${running[@]}"
    wait
    rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
    echo "FAIL: $*" >&2
    [ ! -f err ] || cat err >&2
    exit 1
}

# Meson counts status 77 as a skip.
need_tools() {
    for tool in "$@"; do
        command -v "$tool" >/dev/null || { echo "skipped: $tool is not installed" && exit 77; }
    done
}

# eventually WHAT COMMAND...
eventually() {
    local deadline=$((SECONDS + 60))
    until "${@:2}"; do
        [ "$SECONDS" -lt "$deadline" ] || fail "gave up waiting for $1"
        sleep 0.05
    done
}

start_x_server() {
    Xvfb -displayfd 3 -screen 0 800x600x24 -nolisten tcp -noreset 3>display 2>/dev/null &
    eventually "the X server" test -s display
    DISPLAY=:$(<display)
    export DISPLAY
}

# The width, height and colour type in a PNG's header.
png_header() {
    od -An -tu1 -j16 -N10 "$1" | awk '{ print $3 * 256 + $4, $7 * 256 + $8, $10 }'
}

draw() {
    "$hither" render "$@" 2>err || fail "render $*"
}

printf '%s\n' 'v 0 0 0' 'v 2 0 0' 'v 0 2 0' 'v 0 0 2' 'f 1 3 2' 'f 1 2 4' 'f 1 4 3' 'f 2 3 4' >tetra.obj
