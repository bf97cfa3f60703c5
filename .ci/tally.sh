# shellcheck shell=bash
# Running checks and counting their outcomes.

passed=0
failed=0

# check NAME COMMAND...: one check, whose output shows only if it fails.
check() {
    if quietly "${@:2}"; then
        passed=$((passed + 1))
        echo "ok      $1"
    else
        failed=$((failed + 1))
        echo "FAILED  $1"
    fi
}

# count_tests NAME FOLDER COMMAND...: runs a command that ends in `meson test` in FOLDER, and adds
# up Check's summaries. A test that is no Check program counts as one case.
count_tests() {
    local log=$2/meson-logs/testlog.json status=0 good=0 bad=0
    rm -f "$log"
    quietly "${@:3}" || status=$?
    [ ! -f "$log" ] || read -r good bad < <(jq -rs '
        map(select(.result != "SKIP") | (if .result == "OK" then 0 else 1 end) as $broken
            | [.stdout // "" | scan("Checks: (\\d+), Failures: (\\d+), Errors: (\\d+)") | map(tonumber)]
            | {all: (map(.[0]) | add // 1), bad: ([(map(.[1] + .[2]) | add // 0), $broken] | max)})
        | "\(map(.all - .bad) | add // 0) \(map(.bad) | add // 0)"' "$log")
    good=${good:-0} bad=${bad:-0}
    # A build that fails, or that has no tests, leaves no case to blame.
    if [ "$bad" -eq 0 ] && { [ "$status" -ne 0 ] || [ "$good" -eq 0 ]; }; then
        bad=1
    fi
    passed=$((passed + good))
    failed=$((failed + bad))
    printf '%-7s %s: %d of %d cases\n' "$([ "$bad" -eq 0 ] && echo ok || echo FAILED)" "$1" \
        "$good" $((good + bad))
}

print_tally() {
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
