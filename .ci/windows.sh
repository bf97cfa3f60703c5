# shellcheck shell=bash disable=SC2154 # .ci/run sets root and work.
# The Windows ZIP, built and then used under Wine. assimp and the rarer image formats take longer
# to build than all the rest, so the ZIP has them only if HITHER_CI_WHOLE_ZIP is set.

build_windows_zip() {
    local flags=(--without assimp --without images "-Disas=$runnable_isas")
    [ -z "${HITHER_CI_WHOLE_ZIP:-}" ] || flags=()
    tools/windows "${flags[@]}" && rm -rf "$unpacked" && unzip -q "$work"/hither-*-windows-x64.zip -d "$unpacked.tmp" &&
        mv "$unpacked.tmp"/* "$unpacked" && rmdir "$unpacked.tmp"
}

# Of the libraries that Windows does not have itself.
zip_holds_all_that_it_needs() {
    local needed
    needed=$(x86_64-w64-mingw32-objdump -p "$unpacked"/*.{exe,dll} | sed -n 's/.*DLL Name: //p' | sort -u)
    [ -n "$needed" ] && [ -s "$unpacked/licences/libsdl2.txt" ] &&
        ! grep -viE '^(libhither-1|msvcrt|(kernel|user|gdi|shell|advapi|imm|ole|oleaut)32|setupapi|version|winmm)\.dll$' <<<"$needed"
}

dlls_export_their_headers() {
    diff <(declared_functions "$unpacked"/include/hither/*.h) \
        <(x86_64-w64-mingw32-objdump -p "$unpacked"/libhither*.dll | sed -nE 's/^\s+\[ *[0-9]+\] (\w+)$/\1/p' | sort)
}

version1_runs_after_windows_h() {
    local flags=(-pedantic -Wall -Wextra -Werror "-I$unpacked/include")
    printf '#include <windows.h>\n#include <hither/hither.h>\n#include <hither/io.h>\n' |
        x86_64-w64-mingw32-g++-posix "${flags[@]}" -fsyntax-only -x c++ - &&
        x86_64-w64-mingw32-gcc-posix -std=c11 "${flags[@]}" tests/windows/after_windows_h.c \
            "-L$unpacked/lib" -lhither -o "$unpacked/version1.exe" &&
        wine "$unpacked/version1.exe"
}

step_windows() {
    local -x HITHER_BUILD=$work WINEPREFIX=$work/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    local unpacked=$work/unpacked linux=$work/release/src/app/hither
    check "Wine starts" env -u DISPLAY wineboot --init
    check "the Windows ZIP builds" build_windows_zip
    check "it holds all that it needs" zip_holds_all_that_it_needs
    check "its libraries export what their headers declare" dlls_export_their_headers
    check "a program of version 1 runs with windows.h before it" version1_runs_after_windows_h
    count_tests "Windows, under Wine" "$work/windows" meson test -C "$work/windows" --print-errorlogs -t 5
    check "Windows draws the suite's recorded frames" wine "$unpacked/hither.exe" bench --verify --passes 1
    check "its commands draw as Linux's do" tests/windows/commands.sh "$linux" "$unpacked"
    check "its window shows what Linux draws" tests/windows/window.sh "$linux" "$unpacked"
    wineserver -k || true
}
