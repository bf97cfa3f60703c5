# shellcheck shell=bash disable=SC2154,SC2030,SC2031 # .ci/run sets work; counts come back in files.
# Running two steps at a time. Each has stretches in which it would leave all cores but one idle.

# Its output is held back until it ends, so that the steps' lines do not mix.
run_step() (
    local began=$SECONDS TIMEFORMAT='%0U+%0S s of processor time'
    passed=0 failed=0
    { time "step_$1"; } >"$work/$1.log" 2>&1
    echo "$passed $failed" >"$work/$1.tally"
    echo "== $1, from $began s to $SECONDS s"$'\n'"$(<"$work/$1.log")"
)

run_in_lanes() {
    local step good bad
    for step in "$@"; do
        rm -f "$work/$step.tally"
        [ "$(jobs -pr | wc -l)" -lt 2 ] || wait -n
        run_step "$step" &
    done
    wait
    for step in "$@"; do
        read -r good bad <"$work/$step.tally" || { good=0 bad=1 && cat "$work/$step.log"; }
        passed=$((passed + good)) failed=$((failed + bad))
    done
}
