# shellcheck shell=bash disable=SC2034,SC2154 # libraries.sh reads the port's tools.
# Cross-compiling for macOS with Zig, which brings that system's headers. It shows only that the
# sources build: SDL would need Apple's frameworks, so the program is not linked.

port=macos
# With those macros, zlib and libpng take the system for the classic Mac OS.
port_flags=(-O0 -fno-define-target-os-macros)

# shellcheck source=tools/ports/port.sh
. "$root/tools/ports/port.sh"

port_cc=$prefix/bin/cc port_ar=$prefix/bin/ar
macos_headers=$cache/zig/lib/zig/libc/include/any-macos-any

# Debian has no Zig, and its Meson does not know Zig's linker.
need_zig() {
    [ ! -x "$port_cc" ] || return 0
    command -v micromamba >/dev/null || die "Zig comes from conda-forge; install micromamba first"
    say "installing Zig and a current Meson with micromamba"
    quietly micromamba create -y -p "$cache/zig" --override-channels -c conda-forge zig=0.15 meson=1.12 ||
        die "could not install Zig"
    mkdir -p "$prefix/bin"
    printf '#!/bin/sh\nexec "%s" ar "$@"\n' "$cache/zig/bin/zig" >"$port_ar"
    printf '#!/bin/sh\nexec "%s" cc -target aarch64-macos.11.0 -fno-sanitize=undefined "$@"\n' \
        "$cache/zig/bin/zig" >"$port_cc"
    chmod +x "$port_ar" "$port_cc"
}

print_cross_file() {
    print_shared_settings darwin aarch64
}

configure_macos() {
    need_zig
    need_libraries zlib libpng1.6 libjpeg-turbo jansson expat libzip libsdl2
    PATH=$cache/zig/bin:$PATH configure_port -Dapp=enabled -Dc_args=-Werror -Dbuildtype=plain -Dmeshoptimizer=disabled
}
