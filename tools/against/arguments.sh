# shellcheck shell=bash
# shellcheck disable=SC2034 # The files beside this one read the settings.
# The command line of tools/compare --against. Flags that are not its own go to both builds.

against='' task='' group='' save='' size='' frames='' rounds=3
names=() flags=() workload_flags=()

print_usage() {
    cat <<'END'
Usage: tools/compare --against COMMIT [NAME...] [FLAGS]
Builds COMMIT, the base, and compares the checkout's times and pictures with it. Exits with 1 if
a picture misses its mark. A build folder may stand in place of COMMIT.

Lit scenes: hall city canyon knot orrery (the base's scene files), sponza (with phong and
bilinear), and any scene or model file. Timed by each build's hither bench.
Workloads: sponza hotel spot bunny igea torus city room. Timed by each build's compare --alone.
A NAME counts in each group that has it. With none named, all that are at hand; the models come
from the folder HITHER_MODELS names.

  --demos           only the lit scenes
  --workloads       only the workloads; a model file then counts as one
  --speed           compare only the times
  --picture         compare only the pictures, which are those of the lit scenes
  --rounds N        timed rounds, of which the median counts (3)
  --frames N        moments of each tour (60 for times, 6 for pictures)
  --size WxH        (1920x1080 for times and for edges, 1280x720 for the other pictures)
  --save FOLDER     write the pictures of each worst frame, and their difference

Pictures, and their marks:
  plain             --aa off --shadows off: at least 40 dB between the builds
  shadows           --aa off --shadows on: at least 30 dB between the builds
  edges             --aa on --shadows off: the checkout at least as near as the base to the base's
                    picture with 4x4 samples a pixel. The size is halved until it fits 1024x1024.
  smooth            hall and orrery with --aa on --filter anisotropic: on average 2 dB nearer to such
                    a picture than the base is with --aa on and the best of its other filters,
                    or as near, if the base has this filter

hither's view and picture flags go to both builds, such as --isa, --threads and --cull;
--torus, --random and --seed go to the workloads.
END
}

refuse() {
    say "$@"
    exit 2
}

# need_count FLAG VALUE MOST
need_count() {
    if [[ ! $2 =~ ^[1-9][0-9]{0,8}$ ]] || [ "$2" -gt "$3" ]; then
        refuse "$1 takes a whole number from 1 to $3"
    fi
}

# Fails for a word that is no switch, and so takes a value.
take_switch() {
    case $1 in
    --picture | --speed)
        [ "${task:-$1}" = "$1" ] || refuse "$1 conflicts with $task"
        task=$1
        ;;
    --demos | --workloads)
        [ "${group:-$1}" = "$1" ] || refuse "$1 conflicts with $group; give neither for both"
        group=$1
        ;;
    --parallel) flags+=("$1") ;;
    --alone | --digests | --json | --hash | --verify | --csv | --plot | --compare | --tolerance | \
        --passes | --inspect | --transparent | --range | --output | -o | --version)
        refuse "$1 does not go with --against"
        ;;
    *) return 1 ;;
    esac
}

# take_value FLAG VALUE
take_value() {
    [[ -n $2 && $2 != --* ]] || refuse "$1 needs a value, or is no flag; see --against --help"
    case $1 in
    --against) against=$2 ;;
    --save) save=$2 ;;
    --rounds) need_count "$1" "$2" 99 && rounds=$2 ;;
    --frames) need_count "$1" "$2" 100000 && frames=$2 ;;
    --size)
        [[ $2 =~ ^[1-9][0-9]{0,3}x[1-9][0-9]{0,3}$ ]] ||
            refuse "--size takes one WxH, such as 1280x720"
        size=$2
        ;;
    --isa | --threads)
        [[ $2 != *,* ]] || refuse "$1 takes one value here"
        flags+=("$1" "$2")
        ;;
    --torus | --random | --seed) workload_flags+=("$1" "$2") ;;
    *) flags+=("$1" "$2") ;;
    esac
}

parse_arguments() {
    local word
    for word in "$@"; do
        [[ $word != --help && $word != -h ]] || { print_usage && exit; }
    done
    while [ $# -gt 0 ]; do
        if [[ $1 != -* ]]; then
            names+=("$1")
        elif [[ $1 == --*=* ]]; then
            ! take_switch "${1%%=*}" || refuse "${1%%=*} takes no value"
            take_value "${1%%=*}" "${1#*=}"
        elif ! take_switch "$1"; then
            take_value "$1" "${2:-}"
            shift
        fi
        shift
    done
    [ "$task$group" != --picture--workloads ] ||
        refuse "--picture conflicts with --workloads: only the lit scenes' pictures are compared"
    [[ -z $save || ($task != --speed && $group != --workloads) ]] ||
        refuse "--save has no pictures to keep with --speed or --workloads"
}
