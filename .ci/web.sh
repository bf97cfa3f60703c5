# shellcheck shell=bash disable=SC2154 # .ci/run sets root and work.
# The site, built and then used in Node.js and in Chromium.

step_web() {
    local -x HITHER_BUILD=$work NODE_PATH=/usr/share/nodejs
    local site=$work/site
    check "the site builds" tools/web
    count_tests "WebAssembly, under Node.js" "$work/web" meson test -C "$work/web" --print-errorlogs -t 5
    check "Node.js draws the suite's recorded frames" \
        tools/ports/node tools/ports/node-run.js "$site" bench --verify --passes 1
    check "Chromium's threads draw the first scene's" \
        node tools/ports/browser-run.js "$site" '?command=bench&scene=hall&verify&passes=1'
    check "the page, with real keys, shows what the desktop draws" \
        node tests/web/page_test.js "$site" "$work/release/src/app/hither"
}
