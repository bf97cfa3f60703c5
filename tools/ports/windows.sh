# shellcheck shell=bash disable=SC2034,SC2154 # libraries.sh reads the port's tools.
# Cross-building for 64-bit Windows with MinGW. Source it after common.sh.

port=windows
triplet=x86_64-w64-mingw32
port_cc=$triplet-gcc-posix port_cxx=$triplet-g++-posix port_ar=$triplet-ar
port_flags=(-O2 -DNDEBUG -ffp-contract=off)
port_cmake=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 "-DCMAKE_C_COMPILER=$port_cc"
    "-DCMAKE_CXX_COMPILER=$port_cxx" "-DCMAKE_RC_COMPILER=$triplet-windres")

# shellcheck source=tools/ports/port.sh
. "$root/tools/ports/port.sh"

print_cross_file() {
    print_shared_settings windows x86_64
    cat <<END
cpp = '$port_cxx'
strip = '$triplet-strip'
windres = '$triplet-windres'
exe_wrapper = '$root/tools/ports/wine'

[built-in options]
c_args = ['-isystem', '$prefix/include', '-DXML_STATIC', '-DZIP_STATIC']
c_link_args = ['-L$prefix/lib', '-static', '-Wl,--stack,8388608']
cpp_link_args = ['-L$prefix/lib', '-static', '-Wl,--stack,8388608']
END
}

# What Hither's optional readers need, by their names among Meson's options.
declare -A optional_libraries=([assimp]=assimp [draco]=draco [images]='libwebp libsdl2-image tiff')

# configure_windows [READER | -DOPTION=VALUE]...: without these readers. Sets $windows_libraries.
configure_windows() {
    local reader option more options=()
    windows_libraries=("${reader_libraries[@]}" libsdl2)
    for reader in images draco assimp; do
        if [[ " $* " == *" $reader "* ]]; then
            options+=("-D$reader=disabled")
        else
            read -ra more <<<"${optional_libraries[$reader]}"
            windows_libraries+=("${more[@]}") options+=("-D$reader=enabled")
        fi
    done
    for option in "$@"; do
        [[ $option != -D* ]] || options+=("$option")
    done
    need_libraries "${windows_libraries[@]}" check
    configure_port -Dapp=enabled -Dtests=enabled -Dwerror=true -Dstrip=true --prefix / --bindir . \
        "${options[@]}"
}
