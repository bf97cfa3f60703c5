# shellcheck shell=bash disable=SC2154 # The port sets $port; common.sh sets $root and $build.
# What the ports share. Each sources this once it has named its tools.

# shellcheck source=tools/ports/sources.sh
. "$root/tools/ports/sources.sh"
# shellcheck source=tools/ports/libraries.sh
. "$root/tools/ports/libraries.sh"
# shellcheck source=tools/ports/recipes.sh
. "$root/tools/ports/recipes.sh"

# shellcheck disable=SC2034 # Read by the ports.
reader_libraries=(zlib libpng1.6 libjpeg-turbo jansson meshoptimizer expat libzip)
port_build=$build/$port

# print_shared_settings SYSTEM CPU: how each port's cross file begins. It ends among the binaries,
# so that a port can go on with its own.
print_shared_settings() {
    cat <<END
[host_machine]
system = '$1'
cpu_family = '$2'
cpu = '$2'
endian = 'little'

[properties]
pkg_config_libdir = '$prefix/lib/pkgconfig'

[binaries]
c = '$port_cc'
ar = '$port_ar'
pkgconfig = ['pkg-config', '--static']
END
}

# configure_port [MESON OPTION...]: sets $port_build up, afresh if anything about it has changed.
configure_port() {
    local settings=$build/$port.ini wanted
    wanted=$(echo "# $*" && print_cross_file)
    if [ "$wanted" != "$(cat "$settings" 2>/dev/null)" ]; then
        rm -rf "$port_build" && mkdir -p "$build" && echo "$wanted" >"$settings"
    fi
    configure "$port_build" --cross-file "$settings" "$@"
}
