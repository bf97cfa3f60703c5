// Fetches Hither's WebAssembly module, and fits it to this browser.
/* exported fetchModule */

// Two instructions that multiply halves. They differ only where both are -32768, which the vector
// layer rules out, but on x86 the first takes five instructions and the second one. Not every
// browser has the second, nor can the compiler write it, so the build lists the places of the first.
const SATURATING_SCALE = [0xFD, 0x82, 0x01];
const RELAXED_SCALE = [0xFD, 0x91, 0x02];

// Tries a module whose one function applies the instruction to its two vectors.
function knows(instruction) {
    const header = [0, 0x61, 0x73, 0x6D, 1, 0, 0, 0];
    const types = [1, 7, 1, 0x60, 2, 0x7B, 0x7B, 1, 0x7B];
    const functions = [3, 2, 1, 0];
    const code = [10, 11, 1, 9, 0, 0x20, 0, 0x20, 1, ...instruction, 0x0B];
    return typeof WebAssembly === 'object' &&
        WebAssembly.validate(new Uint8Array([...header, ...types, ...functions, ...code]));
}

async function fetchWhole(name) {
    const response = await fetch(name);
    if (!response.ok) {
        throw new Error(`${name} could not be fetched (${response.status})`);
    }
    return response;
}

async function bytesOf(response, onProgress) {
    // A compressed file's stated length is not that of what is read.
    const length = response.headers.has('Content-Encoding') ? 0 : response.headers.get('Content-Length');
    const reader = response.clone().body.getReader();
    for (let got = 0, part; !(part = await reader.read()).done;) {
        got += part.value.length;
        onProgress(length > 0 ? Math.min(1, got / length) : 0);
    }
    return new Uint8Array(await response.arrayBuffer());
}

async function fetchModule(name, onProgress) {
    if (!knows(SATURATING_SCALE)) {
        throw new Error('this browser lacks WebAssembly SIMD, which Chrome 91, Firefox 89 and Safari 16.4 have');
    }
    const [module, list] = await Promise.all([fetchWhole(`${name}.wasm`), fetchWhole(`${name}.json`)]);
    const bytes = await bytesOf(module, onProgress);
    const places = await list.json();
    // A cache may hold the list of another build.
    const fits = places.every((place) => SATURATING_SCALE.every((byte, i) => bytes[place + i] === byte));
    if (fits && knows(RELAXED_SCALE)) {
        places.forEach((place) => bytes.set(RELAXED_SCALE, place));
    }
    return bytes;
}
