# shellcheck shell=bash disable=SC2154 # .ci/run sets root and work.
# What people get who install Hither or build on it. These checks see the last commit.

print_example() {
    awk '/^```/ && inside { exit } inside { print } /^```c$/ { inside = 1 }' "$root/docs/library.md"
}

# install_and_forget SOURCE PREFIX [MESON OPTION...]: the build folder lies where the optimised one
# does, so that ccache knows the files that are the same.
install_and_forget() {
    local folder=$1/${work#"$root"/}/release
    meson setup --prefix "$2" --libdir lib "${@:3}" "$folder" "$1" &&
        meson install -C "$folder" &&
        rm -rf "$1"
}

install_from_clone() {
    git clone -q "file://$root" "$stage/clone" &&
        install_and_forget "$stage/clone" "$prefix" -Dwerror=true
}

# Unoptimised, which keeps this second build short.
install_from_archive() {
    meson setup -Dapp=disabled "$stage/dist" "$root" &&
        meson dist -C "$stage/dist" --no-tests --allow-dirty &&
        mkdir "$stage/archive" &&
        tar -xf "$stage"/dist/meson-dist/hither-*.tar.xz -C "$stage/archive" --strip-components 1 &&
        CC=clang install_and_forget "$stage/archive" "$stage/from-archive" -Doptimization=0 -Disas=avx2
}

# draws_every_demo PREFIX
draws_every_demo() (
    cd "$stage" && demos=$("$1/bin/hither" list | cut -d ' ' -f 1) && [ -n "$demos" ] || exit 1
    for demo in $demos; do
        "$1/bin/hither" render "$demo" --size 160x90 -o "$1/$demo.png" || exit 1
    done
)

both_installs_draw_alike() {
    local picture
    for picture in "$prefix"/*.png; do
        cmp "$picture" "$stage/from-archive/${picture##*/}" || return 1
    done
}

program_is_optimised_and_needs_no_opengl() {
    "$prefix/bin/hither" bench hall --size 16x16 --frames 1 --json | jq -e .machine.optimized &&
        ! readelf -d "$prefix/bin/hither" | grep -E 'NEEDED.*(GL|libhither)'
}

# declared_functions HEADER...
declared_functions() {
    grep -h '^HI_API' "$@" | grep -oE 'hi_\w+\(' | tr -d '(' | sort
}

# exports_match LIBRARY HEADER...
exports_match() {
    local exported
    exported=$(nm -D --defined-only --without-symbol-versions "$prefix/lib/$1" |
        awk '$2 != "A" { print $3 }' | sort)
    [ -n "$exported" ] && diff <(declared_functions "${@:2}") <(echo "$exported")
}

exports_match_headers() {
    local headers
    mapfile -t headers < <(find "$prefix/include/hither" -name '*.h' ! -name io.h)
    exports_match libhither.so.1 "${headers[@]}"
}

library_needs_only_libc() {
    local needed
    needed=$(readelf -d "$prefix/lib/libhither.so.1" | grep NEEDED) &&
        ! grep -vE '\[(lib(c|m|pthread)\.so|ld-)' <<<"$needed"
}

# headers_compile COMPILER LANGUAGE STANDARD
headers_compile() {
    local header
    for header in "$prefix"/include/hither/*.h; do
        echo "#include <hither/${header##*/}>" | "$1" -x "$2" "-std=$3" -pedantic-errors -Wall \
            -Wextra -Werror -fsyntax-only "-I$prefix/include" - || return 1
    done
}

# example_draws PROGRAM: its last frame must have many colours, and differ from its first.
example_draws() {
    "$1" >"$1.ppm" || return 1
    local frame_bytes=$(($(wc -c <"$1.ppm") / 60))
    [ "$(tail -c "$frame_bytes" "$1.ppm" | od -An -v -w3 -tx1 | sort -u | wc -l)" -gt 20 ] &&
        ! cmp -s <(head -c "$frame_bytes" "$1.ppm") <(tail -c "$frame_bytes" "$1.ppm")
}

example_runs_against_install() {
    local flags
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs hither) &&
        print_example >"$stage/spin.c" &&
        gcc -std=c11 -pedantic -Wall -Wextra -Werror "$stage/spin.c" "${flags[@]}" -o "$stage/spin" &&
        LD_LIBRARY_PATH=$prefix/lib example_draws "$stage/spin"
}

# With pkg-config blinded, this also shows that the library needs neither SDL nor assimp.
example_runs_as_subproject() {
    local parent=$stage/parent
    git clone -q "file://$root" "$parent/subprojects/hither" &&
        print_example >"$parent/spin.c" &&
        printf '%s\n' "project('spin', 'c')" \
            "executable('spin', 'spin.c', dependencies: dependency('hither'))" >"$parent/meson.build" &&
        PKG_CONFIG_LIBDIR=$parent meson setup -Dhither:isas=avx2 "$parent/build" "$parent" &&
        ninja -C "$parent/build" &&
        example_draws "$parent/build/spin"
}

manual_names_every_flag() {
    local page=$prefix/share/man/man1/hither.1 flags flag text
    [ -z "$(groff -man -ww -z "$page" 2>&1)" ] || return 1
    text=$(sed 's/\\-/-/g' "$page")
    flags=$("$prefix/bin/hither" --help | grep -oE -- '--[a-z][a-z-]+' | sort -u) || return 1
    for flag in $flags; do
        grep -qE -- "$flag(\$|[^a-z-])" <<<"$text" || { echo "no $flag" && return 1; }
    done
}

# completes EXPECTED WORD...
completes() (
    # shellcheck source=data/packaging/hither.bash
    . "$prefix/share/bash-completion/completions/hither"
    cd "$stage" || exit 1
    COMP_WORDS=("$prefix/bin/hither" "${@:2}") COMP_CWORD=$(($# - 1))
    _hither
    [ "${COMPREPLY[*]}" = "$1" ]
)

completion_works() {
    completes render ren && completes hall render hal && completes --tolerance bench --tol &&
        completes trilinear --filter tri
}

step_packaging() {
    local stage prefix
    stage=$(mktemp -d) || die "no temporary folder"
    prefix=$stage/from-clone
    check "installs from a clone" install_from_clone
    check "draws every demo with the clone gone" draws_every_demo "$prefix"
    check "installs from an archive" install_from_archive
    check "draws every demo with the archive gone" draws_every_demo "$stage/from-archive"
    check "gcc -O3 and clang -O0 draw the same demos" both_installs_draw_alike
    check "the program is optimised and links no OpenGL" program_is_optimised_and_needs_no_opengl
    check "the library exports what its headers declare" exports_match_headers
    check "the library needs only the C library" library_needs_only_libc
    check_compatibility
    check_io_library
    check "each header is pedantic C11 for gcc" headers_compile gcc c c11
    check "each header is pedantic C11 for clang" headers_compile clang c c11
    check "each header is C++11" headers_compile g++ c++ c++11
    check "the example runs against the installed library" example_runs_against_install
    check "the example runs with Hither as a subproject" example_runs_as_subproject
    check "the man page names every flag" manual_names_every_flag
    check "bash completes commands, scenes, flags and values" completion_works
    rm -rf "$stage"
}
