# shellcheck shell=bash disable=SC2154 # .ci/run sets root, and step_packaging stage and prefix.
# Holding the installed library and headers to those of the release.

release=4d54019

unpack_release() {
    if ! git -C "$root" rev-parse --verify --quiet "$release^{commit}"; then
        echo "this clone has no commit $release; if it is shallow, git fetch --unshallow gets it"
        return 1
    fi
    mkdir "$stage/release" &&
        git -C "$root" archive "$release" include | tar -x -C "$stage/release" &&
        clang -fsyntax-only -Xclang -ast-dump=json "-I$stage/release/include" \
            "$stage/release/include/hither/hither.h" >"$stage/release/declarations.json"
}

# version1_runs HEADERS PROGRAM
version1_runs() {
    gcc -std=c11 -pedantic -Wall -Wextra -Werror "-I$1" "$root/tests/compat/version1.c" \
        "-L$prefix/lib" -lhither -lm -o "$2" &&
        LD_LIBRARY_PATH=$prefix/lib "$2"
}

# imports_every_released_function PROGRAM
imports_every_released_function() {
    local declared
    declared=$(jq -r '.inner[] | select(.kind == "FunctionDecl") | .name' \
        "$stage/release/declarations.json" | grep '^hi_' | sort)
    [ -n "$declared" ] && diff <(echo "$declared") \
        <(nm -D --undefined-only --without-symbol-versions "$1" | grep -oE '\bhi_\w+' | sort)
}

# New fields come out of `reserved`, so its own place and size are left free.
list_released_declarations() {
    jq -r '.inner[] | select(.name // "" | startswith("hi_")) | .name as $name
        | if .kind == "FunctionDecl" then "TYPE(\($name), \(.type.qualType));"
          elif .kind == "EnumDecl" then "SIZE(\($name));", "VALUE(\(.inner[].name // empty));"
          elif .kind == "RecordDecl" and .completeDefinition then "SIZE(\($name));",
              (.inner[] | select(.kind == "FieldDecl" and .name != "reserved")
                  | "FIELD(\($name), \(.name), \(.type.qualType));")
          else empty end' "$stage/release/declarations.json"
}

list_released_macros() {
    gcc -dM -E "-I$stage/release/include" "$stage/release/include/hither/hither.h" |
        awk '$2 ~ /^HI_/ { print ($3 ~ /^[0-9]/ ? "VALUE(" : "TEXT(") $2 ");" }'
}

# print_layout HEADERS: what these headers make of all that the release declared.
print_layout() {
    { list_released_declarations && list_released_macros; } >"$stage/released.inc" &&
        gcc -std=c11 "-I$1" "-DDECLARATIONS=\"$stage/released.inc\"" \
            "$root/tests/compat/layout.c" -o "$stage/layout" &&
        "$stage/layout"
}

# keeps_released_layout HEADERS
keeps_released_layout() {
    local released present
    released=$(print_layout "$stage/release/include") && present=$(print_layout "$1") &&
        diff <(echo "$released") <(echo "$present")
}

# keeps_layout_after SED-SCRIPT: applied to the released headers. Returns 2 if it changes nothing.
keeps_layout_after() {
    rm -rf "$stage/edited" && cp -r "$stage/release/include" "$stage/edited" &&
        sed -i "$1" "$stage"/edited/hither/*.h &&
        ! diff -rq "$stage/release/include" "$stage/edited" || return 2
    keeps_released_layout "$stage/edited"
}

layout_check_tells_breaks_from_growth() {
    local edit
    for edit in 's/double start, end;/double end, start;/' 's/reserved\[48\]/reserved[49]/' \
        's/double stars;/int64_t stars;/' 's/HI_ISA_SSE4,/HI_ISA_NEW, &/' \
        's/HI_MAX_THREADS 256/HI_MAX_THREADS 128/' 's/double hi_sin/float hi_sin/'; do
        keeps_layout_after "$edit"
        [ $? -eq 1 ] || { echo "unnoticed: $edit" && return 1; }
    done
    keeps_layout_after 's/uint64_t reserved\[48\]/double added; uint64_t reserved[47]/
        s/HI_ISA_NEON,/& HI_ISA_NEW,/'
}

check_compatibility() {
    check "the released headers unpack" unpack_release
    check "a program built for the release runs on this library" \
        version1_runs "$stage/release/include" "$stage/version1"
    check "that program imports every released function" \
        imports_every_released_function "$stage/version1"
    check "that program builds with these headers too" \
        version1_runs "$prefix/include" "$stage/version1-rebuilt"
    check "released structs, values and prototypes are unchanged" \
        keeps_released_layout "$prefix/include"
    check "that check tells a break from growth" layout_check_tells_breaks_from_growth
}
