# shellcheck shell=bash
# shellcheck disable=SC2154 # Set by common.sh and by the files beside this one.
# tools/compare --against: the checkout beside another commit, the base. Source it after common.sh.

# shellcheck source=tools/against/arguments.sh
. "$root/tools/against/arguments.sh"
# shellcheck source=tools/against/builds.sh
. "$root/tools/against/builds.sh"
# shellcheck source=tools/against/scenes.sh
. "$root/tools/against/scenes.sh"
# shellcheck source=tools/against/speed.sh
. "$root/tools/against/speed.sh"
# shellcheck source=tools/against/pictures.sh
. "$root/tools/against/pictures.sh"

compare_against() {
    shopt -s inherit_errexit
    # Figures pass through awk, sort and printf, which must agree on the decimal point.
    export LC_ALL=C
    parse_arguments "$@"
    choose_scenes
    need_packages "${peer_packages[@]}" git jq
    find_base
    [ -z "$save" ] || mkdir -p -- "$save" || die "cannot make the folder $save"
    build_both
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT

    echo "The checkout against the base, $base_title"
    if [ "$task" != --picture ]; then
        time_table "Lit scenes" time_lit_scene "${lit_scenes[@]}"
        time_table "Workloads" time_workload "${workloads[@]}"
    fi
    [ "$task" = --speed ] || picture_table "${lit_scenes[@]}"
}
