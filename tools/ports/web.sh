# shellcheck shell=bash disable=SC2034,SC2154 # libraries.sh reads the port's tools.
# Cross-building for WebAssembly with Emscripten. Source it after common.sh.

port=web
port_cxx=em++ port_ar=emar
# What is compiled for threads also links without them, so one set of objects serves both modules.
port_flags=(-O2 -DNDEBUG -pthread -msimd128)
export NODE_PATH=/usr/share/nodejs

# shellcheck source=tools/ports/port.sh
. "$root/tools/ports/port.sh"

port_cc=$prefix/bin/emcc

# emcc takes longer to start than Clang takes for most files, so files go to Clang with its flags.
write_compiler() {
    local clang flags
    clang=$(em-config LLVM_ROOT)/clang-$(em-config CLANG_ADD_VERSION) && flags=$(emcc -pthread --cflags) &&
        mkdir -p "$prefix/bin" || return
    cat >"$port_cc.new" <<END
#!/bin/sh
case " \$* " in *" -c "*) exec $clang $flags "\$@" ;; esac
exec $(command -v emcc) "\$@"
END
    chmod +x "$port_cc.new" && mv "$port_cc.new" "$port_cc"
}

print_cross_file() {
    print_shared_settings emscripten wasm32
    cat <<END
exe_wrapper = '$root/tools/ports/node'

[built-in options]
c_args = ['-pthread', '-msimd128', '-isystem', '$prefix/include']
c_link_args = ['-L$prefix/lib']
default_library = 'static'
b_staticpic = false
END
}

configure_web() {
    write_compiler || die "could not ask Emscripten for its flags"
    need_libraries "${reader_libraries[@]}" libsdl2 check
    configure_port -Dapp=enabled -Dtests=enabled -Dwerror=true -Dmeshoptimizer=enabled
}
