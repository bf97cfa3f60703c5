// node node-run.js SITE ARGUMENT...: runs the page's module under Node.js, on one thread, as the
// command `hither ARGUMENT...`. It sees no files but its own.
const fs = require('fs');
const path = require('path');

const [site, ...words] = process.argv.slice(2);
const createHither = require(path.resolve(site, 'hither.js'));

createHither({
    wasmBinary: fs.readFileSync(path.join(site, 'hither.wasm')),
    noExitRuntime: false,
    quit: (status) => process.exit(status),
}).then((hither) => hither.callMain(words));
