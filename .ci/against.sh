# shellcheck shell=bash
# Checking tools/compare --against. A build folder stands in for the commit, so this needs neither
# the history nor a second build.

# against_altered FLAG...: against a base that is this build with these flags forced on it.
against_altered() {
    local base=$HITHER_BUILD/altered
    mkdir -p "$base/src/app"
    printf '#!/usr/bin/env bash\nexec %q "$@" %s\n' "$HITHER_BUILD/src/app/hither" "$*" \
        >"$base/src/app/hither"
    chmod +x "$base/src/app/hither"
    tools/compare --against "$base" orrery --picture --size 160x90 --frames 1
}

against_tells_builds_apart() {
    local table
    tools/compare --against "$HITHER_BUILD" orrery room --size 160x90 --frames 1 --rounds 1 ||
        return
    if table=$(against_altered --shade normals); then
        echo "another shading went unnoticed: $table"
        return 1
    fi
    echo "$table"
    [ "$(grep -cE '^orrery +(plain|shadows|edges) .* NO$' <<<"$table")" -eq 3 ]
}
