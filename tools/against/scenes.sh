# shellcheck shell=bash
# shellcheck disable=SC2154 # Set by common.sh and by the files beside this one.
# Which lit scenes and workloads are compared, and how a lit scene is handed to hither.

demos=(hall city canyon knot orrery)
known_workloads=(sponza hotel spot bunny igea torus city room)
# As in tools/peer/workloads/workload.c; the base's program has no way to list them.
declare -A model_files=([sponza]=sponza/Sponza.gltf [hotel]=hotel-room/hotel-room.glb
    [spot]=spot/spot.obj [bunny]=bunny/stanford-bunny.obj [igea]=igea/igea.ply)
sponza_path=${HITHER_MODELS:-}/../paths/sponza.path
lit_scenes=() workloads=()

# is_among WORD CHOICE...
is_among() {
    local choice
    for choice in "${@:2}"; do
        [ "$choice" != "$1" ] || return 0
    done
    return 1
}

# at_hand KIND NAME [FILE]: whether its model, and FILE, exist. If it was asked for, they must.
at_hand() {
    local model=${model_files[$2]:-} lack
    if [[ -n $model && (-z ${HITHER_MODELS:-} || ! -f $HITHER_MODELS/$model) ]]; then
        lack="$model is not under HITHER_MODELS"
    elif [[ $# -gt 2 && ! -f $3 ]]; then
        lack="there is no $3"
    else
        return 0
    fi
    [ ${#names[@]} -eq 0 ] || die "the $1 $2: $lack"
    say "the $1 $2 is left out: $lack"
    return 1
}

add_lit_scene() {
    [ "$1" != sponza ] || at_hand "lit scene" sponza "$sponza_path" || return 0
    lit_scenes+=("$1")
}

add_workload() {
    if at_hand workload "$1"; then workloads+=("$1"); fi
}

wants_lit_scenes() {
    [ "$group" != --workloads ]
}

wants_workloads() {
    [[ $group != --demos && $task != --picture ]]
}

add_named() {
    local before=$((${#lit_scenes[@]} + ${#workloads[@]}))
    if is_among "$1" "${demos[@]}" "${known_workloads[@]}"; then
        if wants_lit_scenes && is_among "$1" "${demos[@]}" sponza; then add_lit_scene "$1"; fi
        if wants_workloads && is_among "$1" "${known_workloads[@]}"; then add_workload "$1"; fi
    elif [ ! -f "$1" ]; then
        die "'$1' is no lit scene, workload or file; see --against --help"
    elif wants_lit_scenes; then
        add_lit_scene "$1"
    else
        add_workload "$1"
    fi
    [ $((${#lit_scenes[@]} + ${#workloads[@]})) -gt "$before" ] ||
        refuse "$1 is not among the scenes of ${group:-$task}"
}

choose_scenes() {
    local name
    for name in "${names[@]}"; do add_named "$name"; done
    [ ${#names[@]} -eq 0 ] || return 0
    if wants_lit_scenes; then
        for name in "${demos[@]}" sponza; do add_lit_scene "$name"; done
    fi
    if wants_workloads; then
        for name in "${known_workloads[@]}"; do add_workload "$name"; done
    fi
}

# run_hither SIDE COMMAND SCENE [FLAG...]: of two like flags, hither takes the later.
run_hither() {
    local scene=("$3") path_flags
    if is_among "$3" "${demos[@]}"; then
        scene=("$base_source/data/scenes/$3.scene")
    elif [ "$3" = sponza ]; then
        # The path's first line is "# MODEL FLAG...".
        read -ra path_flags < <(sed -n '1s/^#[^-]* --/--/p' "$sponza_path") || path_flags=()
        scene=("$HITHER_MODELS/${model_files[sponza]}" --path "$sponza_path" "${path_flags[@]}"
            --shade phong --filter bilinear)
    fi
    "${builds[$1]}/src/app/hither" "$2" "${scene[@]}" "${flags[@]}" "${@:4}" ||
        failed_on "$?" "$1" "$3"
}

# failed_on STATUS SIDE NAME: keeps the program's status, which tells bad usage from a failure.
failed_on() {
    say "the $2's build failed on $3"
    exit "$1"
}
