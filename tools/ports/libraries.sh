# shellcheck shell=bash disable=SC2154 # The port sets $port and its tools; sources.sh sets $cache.
# Builds other projects' libraries for a port, each once, as static libraries under $prefix.
# The port provides $port_cc, $port_cxx, $port_ar, $port_flags and $port_cmake.

prefix=$cache/$port

# with_cmake [OPTION...]: by the project's own build.
with_cmake() {
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig \
        CFLAGS="${port_flags[*]} ${CFLAGS:-}" CXXFLAGS="${port_flags[*]} ${CXXFLAGS:-}" \
        cmake -S "$source" -B . -G Ninja "${port_cmake[@]}" -Wno-dev -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib \
        -DCMAKE_FIND_ROOT_PATH="$prefix" -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY \
        -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY \
        -DBUILD_SHARED_LIBS=OFF "$@" && ninja -j "$(nproc)" install
}

# archive NAME COMPILER [FLAG...] -- FILE...: where a project's own build would take far longer, or
# needs files that Debian has removed.
archive() {
    local name=$1 command=()
    shift
    while [ "$1" != -- ]; do
        command+=("$1")
        shift
    done
    shift
    printf '%s\0' "$@" |
        xargs -0 -n 4 -P "$(nproc)" "${command[@]}" "${port_flags[@]}" "-I$prefix/include" -c &&
        rm -f "$prefix/lib/lib$name.a" && "$port_ar" rcs "$prefix/lib/lib$name.a" ./*.o && rm ./*.o
}

# fill TEMPLATE [NAME=VALUE...]: a header of settings, without the tests that would find them. With
# Emscripten those take minutes. Other names come out empty, or undefined.
fill() {
    local setting name script=
    for setting in "${@:2}"; do
        name=${setting%%=*}
        script+="s|@$name@|${setting#*=}|; s|\${$name}|${setting#*=}|; s|#cmake\(define $name\b\)|#\1|; "
    done
    sed "$script"'/#cmakedefine/d; s/@[A-Za-z_]*@//; s/[$]{[A-Za-z_]*}//' "$1"
}

# describe PACKAGE LIBRARIES [REQUIREMENTS]: for pkg-config.
describe() {
    cat >"$prefix/lib/pkgconfig/$1.pc" <<END
Name: $1
Description: $1
Version: $(dpkg-parsechangelog -l "$source/debian/changelog" -S Version | sed 's/.*://; s/[-+~].*//')
Requires: ${3:-}
Libs: -L$prefix/lib $2
Cflags: -I$prefix/include
END
}

# A library is built again when its recipe or its source changes.
recipe_stamp() {
    { declare -f "$1" && echo "${port_flags[*]}" && head -n 1 "$source/debian/changelog"; } | cksum
}

build_library() (
    local recipe=recipe_${1//[-.]/_} source=$cache/sources/$1 stamp=$prefix/stamps/$1 scratch
    ! declare -F "${recipe}_$port" >/dev/null || recipe+=_$port
    [ "$(cat "$stamp" 2>/dev/null)" != "$(recipe_stamp "$recipe")" ] || exit 0
    say "building $1 for $port"
    mkdir -p "$prefix"/{stamps,include,lib/pkgconfig}
    scratch=$(mktemp -d) && cd "$scratch" || exit 1
    trap 'rm -rf "$scratch"' EXIT
    quietly "$recipe" && recipe_stamp "$recipe" >"$stamp"
)

# need_libraries PACKAGE...: each after those that it uses.
need_libraries() {
    local package
    fetch_sources "$@"
    for package in "$@"; do
        build_library "$package" || die "could not build $package for $port"
    done
}

# copy_licences FOLDER PACKAGE...
copy_licences() {
    local package
    mkdir -p "$1"
    for package in "${@:2}"; do
        cp "$cache/sources/$package/debian/copyright" "$1/$package.txt" || return
    done
}
