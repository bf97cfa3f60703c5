# shellcheck shell=bash
# shellcheck disable=SC2154 # Set by common.sh and by the files beside this one.
# Timing the two builds in turn. A timer takes SIDE and NAME, and prints the mean frame's
# milliseconds and then the settings that must agree for two times to be comparable.

time_lit_scene() {
    run_hither "$1" bench "$2" --json ${size:+--size "$size"} ${frames:+--frames "$frames"} \
        >"$scratch/bench.json"
    jq -r '.machine.optimized as $optimized | .results[0]
        | {isa, threads, frames, triangles, shade, filter, shadows, aa, $optimized} as $settings
        | "\(.ms.mean) \($settings | to_entries | map("\(.key)=\(.value)") | join(" "))"' \
        "$scratch/bench.json"
}

time_workload() {
    "${builds[$1]}/tools/peer/compare" "$2" --alone --rounds 1 "${flags[@]}" \
        "${workload_flags[@]}" ${size:+--size "$size"} ${frames:+--frames "$frames"} \
        >"$scratch/alone.txt" || failed_on "$?" "$1" "$2"
    # The time follows the digest. Counting columns would trip over a file name with a space.
    sed -nE '$s/.* [0-9a-f]{16} +([0-9.]+) .*/\1/p' "$scratch/alone.txt"
}

# The middle line by its number; of two, the lower, as in hither bench.
median_of() {
    sort -g "$1" | sed -n "$(((rounds + 1) / 2))p"
}

# time_both TIMER NAME: prints a row, and adds its ratio to $scratch/ratios.
time_both() {
    local round side sides=(base checkout) base_ms base_settings ms settings ratio
    rm -f "$scratch"/*.times
    for ((round = 0; round < rounds; round++)); do
        for side in "${sides[@]}"; do "$1" "$side" "$2" >>"$scratch/$side.times"; done
        # So that a machine that is slowing down or speeding up favours neither.
        sides=("${sides[1]}" "${sides[0]}")
    done
    read -r base_ms base_settings <<<"$(median_of "$scratch/base.times")"
    read -r ms settings <<<"$(median_of "$scratch/checkout.times")"
    [[ -n $base_ms && -n $ms ]] ||
        die "found no time for $2 in a build's output"
    ratio=$(awk -v a="$base_ms" -v b="$ms" 'BEGIN { if (a * b <= 0) exit 1; print a / b }') ||
        die "$2 is too quick to time; try a larger --size"
    echo "$ratio" >>"$scratch/ratios"
    printf '%-20s %10.3f %12.3f %6.2fx\n' "${2##*/}" "$base_ms" "$ms" "$ratio"
    [ "$base_settings" = "$settings" ] ||
        say "warning: $2 is not drawn alike: the base has $base_settings, the checkout $settings"
}

# time_table TITLE TIMER [NAME...]
time_table() {
    local name
    [ $# -gt 2 ] || return 0
    printf '\n%s at %s: the mean frame, median of %d rounds\n' "$1" "${size:-1920x1080}" "$rounds"
    printf '%-20s %10s %12s %7s\n' name "base ms" "checkout ms" ratio
    rm -f "$scratch/ratios"
    for name in "${@:3}"; do time_both "$2" "$name"; done
    awk '{ logs += log($1); if (NR == 1 || $1 < least) least = $1 }
        END { if (NR > 1) printf "Geometric mean of %d ratios: %.2fx; the least: %.2fx\n",
            NR, exp(logs / NR), least }' "$scratch/ratios"
}
