#!/usr/bin/env bash
# Usage: manual.sh HITHER USAGE.md. The manual has the keys and flags that --help prints.
manual=$(realpath "$2")
# shellcheck source=tests/app/program/common.sh
. "$(dirname "$0")/common.sh"

"$hither" --help >help
awk '/^Keys/ { on = 1; next } /^$/ { on = 0 } !on { next }
     /^    / { keys = substr($0, 5, 12); sub(/ +$/, "", keys); print "| `" keys "` | " substr($0, 17) " |"; next }
     { print "| **" substr($0, 3) "** | |" }' help >printed
[ -s printed ] || fail "--help lists no keys"
sed -n '/^| Keys | Action |$/,/^$/p' "$manual" | sed '1,2d; /^$/d' | diff - printed

while read -r flag; do
    grep -qE -- "\`${flag}[\` ]" "$manual" || fail "the manual lacks $flag"
done < <(awk '/^  --/ { print $1 }' help)
