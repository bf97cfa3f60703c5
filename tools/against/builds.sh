# shellcheck shell=bash
# shellcheck disable=SC2154 # Set by common.sh and by the files beside this one.
# Finding and building the two sides.

# Each side's build folder, and the tree that holds the base's scene files.
declare -A builds=([checkout]=$build)
base_source='' base_title='' base_hash=''

resolve_commit() {
    git -C "$root" rev-parse --git-dir >/dev/null ||
        die "--against $against needs the history, and git cannot read one in $root"
    git -C "$root" rev-parse --verify --quiet --end-of-options "$against^{commit}" && return
    [ "$(git -C "$root" rev-parse --is-shallow-repository)" = false ] ||
        die "this shallow clone has no commit '$against'; git fetch --unshallow gets the history"
    die "'$against' is neither a commit nor a build folder"
}

find_base() {
    if [ -x "$against/src/app/hither" ]; then
        builds[base]=$(realpath -- "$against")
        base_source=$root
        base_title="the programs in $against"
        return
    fi
    base_hash=$(resolve_commit)
    builds[base]=$build/against/$base_hash/build
    base_source=$build/against/$base_hash/source
    base_title=$(git -C "$root" log -1 --no-show-signature --format='%h "%s"' "$base_hash")
}

# The tree gets its name only when it is whole, so an interrupted run leaves nothing to trust.
unpack_base() {
    [ ! -d "$base_source" ] || return 0
    say "building $base_title, once, in ${builds[base]}"
    rm -rf "$base_source.partial"
    mkdir -p "$base_source.partial"
    git -C "$root" archive "$base_hash" | tar -x -C "$base_source.partial" ||
        die "could not unpack $against"
    mv "$base_source.partial" "$base_source"
}

# build_base TARGET...
build_base() {
    unpack_base
    # The functions of common.sh work on whatever these two name.
    local root=$base_source build=${builds[base]}
    configure "$build" --buildtype=release -Dapp=enabled
    [ ${#workloads[@]} -eq 0 ] || configure_with peer
    compile "$@"
}

build_both() {
    local target targets=()
    [ ${#lit_scenes[@]} -eq 0 ] || targets+=(src/app/hither)
    [ ${#workloads[@]} -eq 0 ] || targets+=(tools/peer/compare)
    configure_with peer
    compile "${targets[@]}" tools/peer/psnr
    [ -z "$base_hash" ] || build_base "${targets[@]}"
    for target in "${targets[@]}"; do
        [ -x "${builds[base]}/$target" ] || die "$against has no $target"
    done
}
