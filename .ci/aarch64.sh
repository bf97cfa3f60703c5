# shellcheck shell=bash disable=SC2154 # .ci/run sets root and work.
# The library's tests, cross-compiled and run under qemu-user.

# Unpacks Debian's arm64 Check into a folder, which leaves the host's packages as they are.
fetch_arm64_check() (
    [ ! -d "$1/root" ] || exit 0
    mkdir -p "$1/lists/partial" && cd "$1" || exit 1
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o "Dir::State::Lists=$1/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$1")
    "${apt[@]}" update && "${apt[@]}" download check libsubunit-dev libsubunit0 || exit 1
    for package in ./*.deb; do
        dpkg-deb -x "$package" unpacked || exit 1
    done
    mv unpacked root
)

write_cross_file() {
    local libraries=$1/usr/lib/aarch64-linux-gnu
    cat <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', '-E', 'LD_LIBRARY_PATH=$libraries']

[properties]
sys_root = '$1'
pkg_config_libdir = '$libraries/pkgconfig'

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
}

example_agrees_across_cpus() {
    local library=src/libhither_internal.a
    ninja -C "$work/release" "$library" &&
        print_example >"$work/example.c" &&
        gcc -std=c11 -Iinclude "$work/example.c" "$work/release/$library" -lm -pthread \
            -o "$work/example-native" &&
        aarch64-linux-gnu-gcc -std=c11 -static -Iinclude "$work/example.c" "$work/aarch64/$library" \
            -lm -pthread -o "$work/example-arm" &&
        "$work/example-native" >"$work/native.ppm" &&
        qemu-aarch64 "$work/example-arm" >"$work/arm.ppm" &&
        cmp "$work/native.ppm" "$work/arm.ppm"
}

step_aarch64() {
    quietly fetch_arm64_check "$work/arm64" || say "could not fetch Check for arm64"
    write_cross_file "$work/arm64/root" >"$work/aarch64.ini"
    (configure "$work/aarch64" --cross-file "$work/aarch64.ini" -Dwerror=true -Dapp=disabled \
        -Dio=disabled -Dtests=enabled -Doptimization=2)
    CK_EXCLUDE_TAGS=slow count_tests "AArch64" "$work/aarch64" meson test -C "$work/aarch64" --print-errorlogs -t 10 \
        --no-suite slow
    check "the example draws the same bits on AArch64" example_agrees_across_cpus
}
