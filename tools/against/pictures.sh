# shellcheck shell=bash
# shellcheck disable=SC2154 # Set by common.sh and by the files beside this one.
# Comparing the two builds' pictures of the lit scenes.

plain_mark=40 shadows_mark=30 smooth_gain=2 # Decibels.
samples_across=4 largest_edge_side=1024
marks_missed=0

# draw SIDE SCENE SET FLAG...: the tour's moments, as $scratch/SET-N.png.
draw() {
    run_hither "$1" render "$2" "${@:4}" --frames "$moments" -o "$scratch/$3-%d.png"
}

# psnr SET REFERENCE-SET FRAME [REDUCED-REFERENCE.png DIFFERENCE.png]
psnr() {
    "$build/tools/peer/psnr" "$scratch/$1-$3.png" "$scratch/$2-$3.png" "${@:4}"
}

# margin DB MARK: how far DB is above MARK. Not every awk reads "inf".
margin() {
    awk -v db="${1/inf/1000}" -v mark="${2/inf/1000}" 'BEGIN { printf "%.2f\n", db - mark }'
}

# judge SCENE KIND REFERENCE-SET [MARK]: prints the row of the frame with the least margin, and
# leaves its number in $worst. With no MARK, the base's own PSNR to the reference is the mark.
judge() {
    local frame db mark least verdict=yes
    for ((frame = 0; frame < moments; frame++)); do
        db=$(psnr checkout "$3" "$frame")
        mark=${4:-$(psnr base "$3" "$frame")}
        echo "$(margin "$db" "$mark") $db $mark $frame"
    done >"$scratch/margins"
    read -r least db mark worst < <(sort -s -k1,1g -k2,2g "$scratch/margins")
    [[ $least != -* ]] || verdict=NO marks_missed=$((marks_missed + 1))
    printf '%-20s %-8s %6d %8s %8s %4s\n' "${1##*/}" "$2" "$worst" "$db" "$mark" "$verdict"
}

# compare_builds SCENE KIND SHADOWS MARK
compare_builds() {
    local side worst stem=$save/${1##*/}-$2
    for side in base checkout; do
        draw "$side" "$1" "$side" --size "$picture_size" --aa off --shadows "$3"
    done
    judge "$1" "$2" base "$4"
    [ -n "$save" ] || return 0
    psnr checkout base "$worst" "$stem-base.png" "$stem-difference.png" >/dev/null
    cp -- "$scratch/checkout-$worst.png" "$stem-checkout.png"
}

# Shadows are off, or a change in them would count against the checkout's edges.
compare_edges() {
    local side worst stem=$save/${1##*/}-edges
    draw base "$1" supersampled --aa off --shadows off \
        --size "$((${edge_size%x*} * samples_across))x$((${edge_size#*x} * samples_across))"
    for side in base checkout; do
        draw "$side" "$1" "$side" --size "$edge_size" --aa on --shadows off
    done
    judge "$1" edges supersampled
    [ -n "$save" ] || return 0
    for side in base checkout; do
        psnr "$side" supersampled "$worst" "$stem-supersampled.png" "$stem-$side-difference.png" \
            >/dev/null
        cp -- "$scratch/$side-$worst.png" "$stem-$side.png"
    done
}

# mean_psnr SET: to the supersampled pictures, over all moments.
mean_psnr() {
    local frame
    for ((frame = 0; frame < moments; frame++)); do
        psnr "$1" supersampled "$frame"
    done | awk '{ sum += $1 == "inf" ? 1000 : $1 } END { printf "%.2f\n", sum / NR }'
}

# The whole picture, shadows and all, against the base with whichever filter suits it best.
compare_smoothness() {
    local filter db mark verdict=yes filters=(nearest bilinear trilinear) gain=$smooth_gain
    # The gain is owed only to a base that lacks the filter. Any other must just be equalled.
    [[ $("${builds[base]}/src/app/hither" --help) != *anisotropic* ]] || filters=(anisotropic) gain=0
    draw base "$1" supersampled --aa off \
        --size "$((${edge_size%x*} * samples_across))x$((${edge_size#*x} * samples_across))"
    for filter in "${filters[@]}"; do
        draw base "$1" base --size "$edge_size" --aa on --filter "$filter"
        mean_psnr base
    done >"$scratch/means"
    mark=$(margin "$(sort -g "$scratch/means" | tail -n 1)" "-$gain")
    draw checkout "$1" checkout --size "$edge_size" --aa on --filter anisotropic
    db=$(mean_psnr checkout)
    [[ $(margin "$db" "$mark") != -* ]] || verdict=NO marks_missed=$((marks_missed + 1))
    printf '%-20s %-8s %6s %8s %8s %4s\n' "${1##*/}" smooth mean "$db" "$mark" "$verdict"
}

# Halves WxH until supersampling it is affordable.
fit_for_edges() {
    local width=${1%x*} height=${1#*x}
    while ((width > largest_edge_side || height > largest_edge_side)); do
        width=$(((width + 1) / 2)) height=$(((height + 1) / 2))
    done
    echo "${width}x$height"
}

# picture_table [SCENE...]
picture_table() {
    local name marks=0 moments=${frames:-6} picture_size=${size:-1280x720} edge_size
    [ $# -gt 0 ] || return 0
    edge_size=$(fit_for_edges "${size:-1920x1080}")
    printf '\nPictures at %s, edges at %s: the worst of %d frames\n' \
        "$picture_size" "$edge_size" "$moments"
    echo "Edges: the PSNR is the checkout's to a supersampled picture, and the mark is the base's"
    printf '%-20s %-8s %6s %8s %8s %4s\n' name picture frame "PSNR dB" mark met
    for name in "$@"; do
        compare_builds "$name" plain off "$plain_mark"
        compare_builds "$name" shadows on "$shadows_mark"
        compare_edges "$name"
        marks=$((marks + 3))
        if [[ $name == hall || $name == orrery ]]; then
            compare_smoothness "$name"
            marks=$((marks + 1))
        fi
    done
    [ "$marks_missed" -eq 0 ] || die "$marks_missed of $marks marks missed"
}
