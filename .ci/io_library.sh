# shellcheck shell=bash disable=SC2154 # .ci/run sets root, and step_packaging stage and prefix.
# The installed hither-io, and the decoder that it must find.

# A glTF file, one with Draco, one for assimp, and an OBJ with a BMP texture of one pixel.
write_sample_models() {
    mkdir "$stage/models" && cp "$root"/tests/fuzz/seeds/gltf/{meshopt,draco}.glb "$stage/models" &&
        printf 'p 3\n0 0 0\n1 0 0\n0 1 0\n' >"$stage/models/a.nff" &&
        printf '%s\n' 'mtllib a.mtl' 'usemtl a' 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'vt 0 0' \
            'f 1/1 2/1 3/1' >"$stage/models/a.obj" &&
        printf 'newmtl a\nmap_Kd a.bmp\n' >"$stage/models/a.mtl" &&
        printf 'BM\36\0\0\0\0\0\0\0\32\0\0\0\14\0\0\0\1\0\1\0\1\0\30\0\1\2\3\0' >"$stage/models/a.bmp"
}

# opens_samples_silently COMMAND...
opens_samples_silently() {
    local output
    output=$("$@" "$stage"/models/{meshopt.glb,draco.glb,a.nff,a.obj} 2>&1) && [ -z "$output" ] && return
    echo "$output"
    return 1
}

opener_runs_against_install() {
    local flags
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs hither-io) &&
        gcc -std=c11 -pedantic -Wall -Wextra -Werror "$root/tests/compat/open_files.c" \
            "${flags[@]}" -o "$stage/open_files" &&
        LD_LIBRARY_PATH=$prefix/lib opens_samples_silently "$stage/open_files"
}

game_runs_against_install() {
    local flags examples=$root/docs/examples
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs hither-io sdl2) &&
        gcc -std=c11 -Wall -Wextra -Werror "$examples/catch.c" "${flags[@]}" -lm -o "$stage/catch" &&
        LD_LIBRARY_PATH=$prefix/lib "$root/tests/examples/catch.sh" "$stage/catch" "$examples/rabbit.gltf"
}

only_the_decoder_links_decoders() {
    local needed
    needed=$(readelf -d "$prefix/lib/libhither-io.so.1" | grep NEEDED) &&
        grep -F '[libhither.so.1]' <<<"$needed" && ! grep -E 'SDL|assimp|draco' <<<"$needed" &&
        ! readelf -d "$prefix/bin/hither" | grep -E 'NEEDED.*(SDL2_image|assimp|draco)'
}

# The symbol table lists hidden functions too, so a second copy of the renderer would show.
io_library_holds_no_renderer() {
    diff <(declared_functions "$prefix/include/hither/io.h") \
        <(nm --defined-only "$prefix/lib/libhither-io.so.1" | grep -oE ' hi_\w+$' | tr -d ' ' | sort)
}

# while_moved FROM TO COMMAND...
while_moved() {
    mv "$1" "$2" || return 1
    "${@:3}"
    local status=$?
    mv "$2" "$1" && return "$status"
}

# finds_decoder PREFIX
finds_decoder() {
    "$1/bin/hither" render "$stage/models/a.nff" --size 16x16 -o "$stage/nff.png" &&
        LD_LIBRARY_PATH=$1/lib opens_samples_silently "$stage/open_files"
}

only_its_files_miss_the_decoder() {
    local -x LD_LIBRARY_PATH=$prefix/lib HITHER_DECODER=$stage/nowhere
    "$stage/open_files" "$stage/models/meshopt.glb" &&
        grep 'a.nff: needs the program hither-decoder' <("$stage/open_files" "$stage/models/a.nff" 2>&1)
}

# Unoptimised, and without the program, as a subproject is by default.
opener_runs_as_subproject() {
    local parent=$stage/io-parent
    git clone -q "file://$root" "$parent/subprojects/hither" &&
        cp "$root/tests/compat/open_files.c" "$parent" &&
        printf '%s\n' "project('open', 'c')" "io = dependency('hither-io', fallback: 'hither')" \
            "executable('open_files', 'open_files.c', dependencies: io)" >"$parent/meson.build" &&
        meson setup --buildtype=plain --force-fallback-for=hither -Dhither:isas=avx2 \
            "$parent/build" "$parent" &&
        ninja -C "$parent/build" open_files &&
        opens_samples_silently "$parent/build/open_files"
}

check_io_library() {
    write_sample_models || die "could not write the sample models"
    check "hither-io exports what io.h declares" \
        exports_match libhither-io.so.1 "$prefix/include/hither/io.h"
    check "hither-io holds no copy of the renderer" io_library_holds_no_renderer
    check "only the decoder links assimp, Draco and SDL_image" only_the_decoder_links_decoders
    check "a program built by pkg-config opens each kind of file" opener_runs_against_install
    check "the example game plays on the installed libraries" game_runs_against_install
    check "a moved prefix finds its decoder" \
        while_moved "$prefix" "$stage/moved" finds_decoder "$stage/moved"
    check "only the files that need the decoder miss it" only_its_files_miss_the_decoder
    check "hither-io works as a subproject" opener_runs_as_subproject
}
