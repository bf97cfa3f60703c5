# shellcheck shell=bash
# Debian's sources of the libraries that a port is built with. They are fetched once, into a cache.

cache=${HITHER_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/hither}

# The system's lists rarely name sources, so apt gets lists of its own, from the same mirrors.
source_lists=(-o "Dir::Etc::SourceList=$cache/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o "Dir::State::Lists=$cache/apt/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$cache/apt")

list_sources() {
    # shellcheck disable=SC2016 # apt fills these in.
    local format='$(ORIGIN) deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)'
    mkdir -p "$cache/apt/lists/partial"
    apt-get indextargets --format "$format" 'Created-By: Packages' |
        sed -nE 's/^(Debian|Ubuntu) //p' | sort -u >"$cache/apt/sources.list"
    [ -s "$cache/apt/sources.list" ] || die "apt knows no mirror; run apt-get update"
    quietly apt-get -qq "${source_lists[@]}" update
}

# Into the working folder. Not every mirror has the sources of security updates.
unpack_source() {
    local get=(apt-get -qq "${source_lists[@]}" source --only-source) release
    "${get[@]}" "$1" >/dev/null 2>&1 && return
    release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    say "warning: the mirror lacks the latest $1; taking that of $release, which may lack its fixes"
    quietly "${get[@]}" "$1/$release"
}

# fetch_sources PACKAGE...: leaves each in $cache/sources/PACKAGE, with Debian's patches applied.
fetch_sources() {
    local package is_listed=false partial=$cache/sources/partial-$BASHPID
    for package in "$@"; do
        [ ! -d "$cache/sources/$package" ] || continue
        has_apt || die "the source of $package comes through apt-get, which this system lacks"
        $is_listed || list_sources || die "could not list Debian's sources"
        is_listed=true
        say "fetching $package"
        mkdir -p "$partial"
        (cd "$partial" && unpack_source "$package") &&
            mv -T "$partial"/*/ "$cache/sources/$package"
        rm -rf "$partial"
        [ -d "$cache/sources/$package" ] || die "could not fetch the source of $package"
    done
}
