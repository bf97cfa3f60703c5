# shellcheck shell=bash disable=SC2154 # .ci/run sets root and work.
# The sources, cross-compiled for macOS. Nothing here can run the result.

libraries_link_for_macos() {
    configure_macos &&
        ninja -C "$port_build" src/io/libhither-io.1.dylib src/world/libhither_world.a \
            src/app/libhither_app.a src/app/hither.p/main.c.o
}

# What that build leaves out for want of a library, against Debian's headers of it.
decoder_compiles_for_macos() {
    mkdir -p "$port_build/decoder" && cd "$port_build/decoder" && cp /usr/include/SDL2/SDL_image.h . || return
    "$port_cc" -std=c11 -Wall -Wextra -Werror -DHAS_{ASSIMP,DRACO,IMAGES}=1 '-DHITHER_VERSION=""' \
        "-I$root/include" "-I$root/src" -isystem "$prefix/include" \
        -idirafter{.,/usr/include{,/x86_64-linux-gnu}} -c "$root"/src/io/{decoder,model/assimp}/*.c \
        "$root"/src/{io/model/gltf/meshopt,platform/child_server,platform/posix/confinement}.c
}

step_macos() {
    local build=$work
    # shellcheck source=tools/ports/macos.sh
    . "$root/tools/ports/macos.sh"
    check "the libraries link for macOS, and the program compiles" libraries_link_for_macos
    check "the decoder compiles for macOS" decoder_compiles_for_macos
}
