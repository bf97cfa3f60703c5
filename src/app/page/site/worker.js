// Runs Hither away from the page, which so stays alive through a slow frame or a long load.
/* global createHither, fetchModule, keepFiles, takeSavedFiles, OWN_FOLDER */
importScripts('module.js', 'store.js');

const tell = (kind, ...values) => postMessage({kind, values});
// Two frames may be on their way: one that is shown, and the next.
const buffers = [new ArrayBuffer(0), new ArrayBuffer(0)];
const earlyMessages = [];
let hither = null;
let lastState = '';
let timer = 0;
let waitsFor = 'start';

// A timer of no length would still wait four milliseconds.
const promptly = new MessageChannel();
promptly.port1.onmessage = step;

function schedule(milliseconds) {
    waitsFor = milliseconds < 0 ? 'event' : 'time';
    if (Math.abs(milliseconds) < 1) {
        promptly.port2.postMessage(null);
    } else {
        timer = setTimeout(step, Math.abs(milliseconds));
    }
}

function wake(cause) {
    if (waitsFor === cause) {
        clearTimeout(timer);
        schedule(0);
    }
}

function step() {
    waitsFor = 'buffer';
    if (buffers.length === 0) {
        return;
    }
    waitsFor = 'nothing';
    const rest = hither._page_step();
    if (Number.isNaN(rest)) {
        end(1);
    } else {
        schedule(rest);
    }
}

function offerSavedFiles() {
    for (const [name, bytes] of takeSavedFiles(hither.FS)) {
        tell('download', name, bytes);
    }
}

function end(status) {
    offerSavedFiles();
    tell('ended', status);
}

const page = {
    tell,
    showFrame(pixels, width, height) {
        const spare = buffers.pop();
        const buffer = spare && spare.byteLength === pixels.length ? spare : new ArrayBuffer(pixels.length);
        new Uint8Array(buffer).set(pixels);
        postMessage({kind: 'frame', values: [buffer, width, height]}, [buffer]);
    },
    noteState(state) {
        if (JSON.stringify(state) !== lastState) {
            lastState = JSON.stringify(state);
            tell('state', state);
        }
    },
};

function complain(line) {
    tell('complaint', line);
    if (line.startsWith('hither: saved ')) {
        offerSavedFiles();
    }
}

async function load(name) {
    const wasmBinary = await fetchModule(name, (share) => tell('progress', 'Fetching Hither', share));
    tell('progress', 'Starting', 0);
    importScripts(`${name}.js`);
    return createHither({
        wasmBinary,
        page,
        cores: navigator.hardwareConcurrency || 1,
        mainScriptUrlOrBlob: `${name}.js`,
        print: (line) => tell('output', line),
        printErr: complain,
    });
}

// Emscripten's own callMain keeps the status to itself, or ends the runtime.
function callMain({_main, _malloc, allocateUTF8, setValue}, words) {
    const strings = ['hither', ...words].map(allocateUTF8);
    const list = _malloc(4 * (strings.length + 1));
    [...strings, 0].forEach((string, index) => setValue(list + 4 * index, string, 'i32'));
    return _main(strings.length, list);
}

function runMain(words) {
    hither.FS.mkdir(OWN_FOLDER);
    hither.FS.chdir(OWN_FOLDER);
    return callMain(hither, words);
}

const handlers = {
    async start({words, hasThreads, hasWindow}) {
        hither = await load(hasThreads ? 'hither-threads' : 'hither');
        earlyMessages.splice(0).forEach(receive);
        tell('progress', hasWindow ? 'Loading' : `Running hither ${words.join(' ')}`, 0);
        const status = runMain(words);
        if (status === 0 && hasWindow) {
            schedule(0);
        } else {
            end(status);
        }
    },
    call(name, values) {
        hither[`_page_${name}`](...values);
        wake('event');
    },
    buffer(buffer) {
        buffers.push(buffer);
        wake('buffer');
    },
    files(files) {
        try {
            const model = keepFiles(hither.FS, files, (share) => tell('progress', 'Reading', share));
            hither.ccall('page_drop', null, ['string'], [model]);
        } catch (error) {
            tell('notice', error.message);
        }
        hither._page_leave();
        wake('event');
    },
};

async function receive(message) {
    if (hither === null && message.kind !== 'start') {
        earlyMessages.push(message);
        return;
    }
    try {
        await handlers[message.kind](...message.values);
    } catch (error) {
        tell('complaint', `Hither has stopped: ${error.message}`);
        tell('ended', 1);
    }
}

onmessage = ({data}) => receive(data);
