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

# configure_port [MESON OPTION...]: sets $port_build up, afresh if anything about it has changed.
configure_port() {
    local settings=$build/$port.ini wanted
    wanted=$(echo "# $*" && print_cross_file)
    if [ "$wanted" != "$(cat "$settings" 2>/dev/null)" ]; then
        rm -rf "$port_build" && mkdir -p "$build" && echo "$wanted" >"$settings"
    fi
    configure "$port_build" --cross-file "$settings" "$@"
}
