#!/usr/bin/env bash
# Usage: golden.sh HITHER [--record]. Holds one small frame of each built-in demo to its digest in
# golden.txt, and writes each picture that differs into the working folder.
# tools/record-digests passes --record, which rewrites golden.txt instead.
set -euo pipefail
hither=$1
golden=$(dirname "$0")/golden.txt
frame=(--size 480x270 --time 5)

digests() {
    local demo digest
    for demo in $("$hither" list | cut -d ' ' -f 1); do
        digest=$("$hither" bench "$demo" "${frame[@]}" --frames 1 --hash --json |
            sed -n 's/.*"hash": *"\([0-9a-f]*\)".*/\1/p') || return
        echo "$demo $digest"
    done
}

found=$(digests)
if [ "${2-}" = --record ]; then
    printf '%s\n' "# Each demo at ${frame[*]}. Written by tools/record-digests." "$found" >"$golden"
    exit
fi

status=0
while read -r demo digest; do
    recorded=$(awk -v demo="$demo" '$1 == demo { print $2 }' "$golden")
    [ "$digest" != "${recorded:=nothing}" ] || continue
    picture=$PWD/golden-$demo.png
    "$hither" render "$demo" "${frame[@]}" -o "$picture"
    echo "FAIL: $demo gives $digest, but golden.txt has $recorded; see $picture" >&2
    status=1
done <<<"$found"
[ "$status" -eq 0 ] || echo "If the pictures are right, run tools/record-digests." >&2
exit "$status"
