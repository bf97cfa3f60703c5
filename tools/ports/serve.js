// node serve.js FOLDER [--port N] [--no-threads]: serves a folder's own files on the loopback
// address. Port 0 takes any that is free. Prints the address.
const fs = require('fs');
const http = require('http');
const path = require('path');
const {parseArgs} = require('util');

const TYPES = {
    '.css': 'text/css',
    '.html': 'text/html; charset=utf-8',
    '.js': 'text/javascript',
    '.json': 'application/json',
    '.svg': 'image/svg+xml',
    '.txt': 'text/plain; charset=utf-8',
    '.wasm': 'application/wasm',
};
// A browser gives a page threads only if it comes with these.
const ISOLATION = {
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
};

function answer(folder, headers, request, response) {
    const name = request.url.split('?')[0].slice(1) || 'index.html';
    const type = TYPES[path.extname(name)];
    fs.readFile(path.join(folder, path.basename(name)), (error, content) => {
        if (error || !type || name !== path.basename(name)) {
            response.writeHead(404).end();
            return;
        }
        response.writeHead(200, {...headers, 'Content-Type': type, 'Content-Length': content.length,
            'Cache-Control': 'no-cache'}).end(content);
    });
}

function fail(error) {
    console.error(`serve: ${error.message}`);
    process.exit(1);
}

try {
    const options = {'port': {type: 'string'}, 'no-threads': {type: 'boolean'}};
    const {values, positionals: [folder]} = parseArgs({options, allowPositionals: true});
    const headers = values['no-threads'] ? {} : ISOLATION;
    const server = http.createServer((request, response) => answer(folder, headers, request, response));
    server.on('error', fail).listen(Number(values.port || 8000), '127.0.0.1',
        () => console.log(`http://127.0.0.1:${server.address().port}/`));
} catch (error) {
    fail(error);
}
