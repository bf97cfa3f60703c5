# shellcheck shell=bash
# What the scripts in this folder share: installing packages and building. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${HITHER_BUILD:-$root/build}

build_packages=(
    gcc libc6-dev meson ninja-build pkgconf
    libsdl2-dev               # The window and its input.
    wayland-protocols         # The window, on a compositor with no input seat.
    libdecor-0-plugin-1-cairo # Its title bar under Wayland.
    libpng-dev libjpeg-dev libtiff-dev
    libsdl2-image-dev         # The other image formats.
    libassimp-dev             # The rarer model formats.
    libjansson-dev            # JSON, and so glTF.
    libzip-dev                # ZIP archives, and so 3MF.
    libexpat1-dev             # 3MF's XML, read as a stream.
    libmeshoptimizer-dev      # glTF's compressed buffers.
    libdraco-dev g++          # Its compressed meshes; Draco has only a C++ interface.
)
# shellcheck disable=SC2034 # Read by the scripts that source this one.
{
    test_packages=(check xvfb xauth xdotool assimp-testmodels)
    peer_packages=(libegl-dev libgles-dev libegl-mesa0 libgl1-mesa-dri)
    windows_packages=(cmake dpkg-dev {gcc,g++}-mingw-w64-x86-64-posix libstb-dev libutfcpp-dev zip)
    web_packages=(dpkg-dev emscripten wabt)
    lint_packages=(clang clang-format clang-tidy shellcheck eslint git jq mingw-w64-x86-64-dev emscripten)
}

say() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
    say "$@"
    exit 1
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        die "there is no sudo here; as root, run: $*"
    fi
}

has_apt() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

# need_packages [PACKAGE...]: installs what is missing of these and of the build's own.
need_packages() {
    local package missing=()
    wanted_packages=("${build_packages[@]}" "$@")
    has_apt || return 0
    for package in "${wanted_packages[@]}"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "installing with apt-get: ${missing[*]}"
    as_root apt-get update -qq >&2 || say "apt-get update failed; trying the lists at hand"
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 ||
        die "could not install: ${missing[*]}"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) && return
    printf '%s\n' "$output" >&2
    return 1
}

# configure FOLDER [MESON OPTION...]: sets a build folder up, unless that has been done.
configure() {
    local folder=$1
    shift
    [ -f "$folder/build.ninja" ] && return
    # The C++ compiler links the program, and must bring the same sanitizers.
    [ "${CC:-}" != clang ] || local -x CXX=${CXX:-clang++}
    quietly meson setup "$@" "$folder" "$root" && return
    has_apt || say "install your system's equivalents of these Debian packages: ${wanted_packages[*]}"
    die "could not set up $folder"
}

# Meson's versions space their JSON differently.
is_enabled() {
    [[ $(tr -d ' \n' <"$build/meson-info/intro-buildoptions.json") == *"\"name\":\"$1\",\"value\":\"enabled\""* ]]
}

# configure_with FEATURE...: sets up $build, looking again for packages installed since last time.
configure_with() {
    local feature
    configure "$build" -Dapp=enabled
    for feature in "$@"; do
        is_enabled "$feature" ||
            quietly meson setup --reconfigure "-D$feature=enabled" "$build" "$root" ||
            die "$feature needs your system's equivalents of: ${wanted_packages[*]}"
    done
}

# compile [TARGET...]: builds in $build, and leaves stdout to the program.
compile() {
    if [ -t 2 ]; then
        ninja -C "$build" "$@" >&2
    else
        quietly ninja -C "$build" "$@"
    fi || die "the build failed"
}
