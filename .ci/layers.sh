# shellcheck shell=bash
# Checking tools/layers, on trees of one file.

# layers_of FILE TEXT: the verdict on a tree whose only file has TEXT as its second line.
layers_of() (
    tree=$(mktemp -d) || exit 2
    trap 'rm -rf "$tree"' EXIT
    mkdir -p "$tree/src/${1%/*}"
    printf '%s\n' '/* Planted. */' "$2" >"$tree/src/$1"
    tools/layers "$tree"
)

# layers_refuse FILE TEXT REASON [LINE]
layers_refuse() {
    local verdict
    verdict=$(layers_of "$1" "$2")
    [[ $? -eq 1 && $verdict == "src/$1:${4:-2}: "*"$3"* ]] && return
    echo "'$2' in $1 gave '$verdict', not '$3'"
    return 1
}

layers_keep_their_order() {
    local upper=app lower
    for lower in world io renderer pipeline kernels scene view math base platform; do
        layers_of "$upper/a.c" "#include \"$lower/b.h\"" &&
            layers_refuse "$lower/a.c" "#include \"$upper/b.h\"" upward || return
        upper=$lower
    done
}

layers_refuse_each_breach() {
    layers_refuse base/deep/a.h '  #  include <app/b.h>' upward &&
        layers_refuse base/a.c '#include "base/../app/b.h"' 'path from src' &&
        layers_refuse base/a.c '#include HEADER' computed &&
        layers_refuse io/a.c '#include <unistd.h>' 'system header' &&
        layers_refuse app/window/a.c '#include "sys/mman.h"' 'system header' &&
        layers_refuse kernels/light/a.c '#include <immintrin.h>' 'system header' &&
        layers_refuse app/a.c 'fopen("/proc/cpuinfo", "r");' /proc &&
        layers_refuse base/a.c 'printf("%s/sys/fs", root);' /sys &&
        layers_refuse renderer/a.c '#include <png.h>' third-party &&
        layers_refuse platform/a.c '#include <SDL.h>' third-party &&
        layers_refuse extras/a.c '' 'no known layer' 1
}

layers_allow_each_exception() {
    layers_of base/a.c '#include <stdatomic.h>' &&
        layers_of base/a.c '#include <hither/base.h>' &&
        layers_of io/a.c '#include <assimp/scene.h>' &&
        layers_of kernels/vector/a.h '#include <arm_neon.h>' &&
        layers_of platform/a.c '#include <unistd.h>' &&
        layers_of platform/a.c 'fopen("/proc/cpuinfo", "r");' &&
        layers_of app/window/backends/a.c '#include <sys/mman.h>'
}
