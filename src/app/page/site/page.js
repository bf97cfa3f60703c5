// The page's half: it passes input to the worker, where Hither runs, and shows what comes back.
import {chosenFiles, droppedFiles, offerDownload} from './files.js';
import {watchGamepad} from './gamepad.js';
import {tapKey, watchKeys} from './keys.js';
import {argumentsFrom, isCommand, queryFor} from './link.js';
import {watchMouse} from './mouse.js';
import {canvas, element, hideProgress, paint, showNotice, showProgress, showText, watchSize}
    from './screen.js';
import {watchTouch} from './touch.js';

const NARROW_PIXELS = 600;

const words = argumentsFrom(location.search);
const hasThreads = Boolean(window.crossOriginIsolated);
const printed = [];
let state = {scene: undefined, menuIsOpen: false};
let worker = null;

const tell = (kind, ...values) => worker.postMessage({kind, values});
const call = (name, ...values) => tell('call', name, values);

async function shareView(flags) {
    if (state.scene === null) {
        showNotice('A link cannot carry your own file.');
        return;
    }
    history.replaceState(null, '', queryFor(state.scene, flags));
    try {
        await navigator.clipboard.writeText(location.href);
        showNotice('The link to this view is copied.');
    } catch (refusal) {
        showNotice('The address bar now links to this view.');
    }
}

async function setFullscreen(isWanted) {
    try {
        await (isWanted ? document.documentElement.requestFullscreen() : document.exitFullscreen());
    } catch (refusal) {
        showNotice('This browser does not allow full screen here.');
    }
}

const handlers = {
    frame(buffer, width, height) {
        paint(buffer, width, height);
        hideProgress();
        // The worker draws only into buffers that have come back, so a hidden page rests.
        requestAnimationFrame(() => worker.postMessage({kind: 'buffer', values: [buffer]}, [buffer]));
    },
    state(now) {
        if (state.scene && now.scene !== state.scene) {
            history.replaceState(null, '', now.scene ? queryFor(now.scene, '') : location.pathname);
        }
        state = now;
        document.body.dataset.state = now.isLoading ? 'loading' : 'running';
        element('tools').hidden = now.menuIsOpen;
    },
    progress(work, share) {
        showProgress(work, share);
        // Without threads the worker hears nothing until it has finished.
        element('stop').hidden = state.scene === undefined;
    },
    output(line) {
        console.log(line);
        printed.push(line);
        if (line.startsWith('--') && !isCommand(words)) {
            shareView(line);
        }
    },
    complaint(line) {
        console.warn(line);
        printed.push(line);
    },
    ended(status) {
        document.body.dataset.state = `ended ${status}`;
        showText((isCommand(words) ? printed : printed.slice(-1)).join('\n'));
    },
    title: (text) => document.title = text,
    notice: showNotice,
    download: offerDownload,
    fullscreen: setFullscreen,
    lockPointer: (isWanted) => isWanted ? canvas.requestPointerLock() : document.exitPointerLock(),
    escape: () => element('menu').focus(),
};

function watchTools() {
    const onClick = (id, action) => element(id).addEventListener('click', () => {
        canvas.focus();
        action();
    });
    onClick('menu', () => tapKey(call, 'Enter'));
    onClick('open', () => element('files').click());
    onClick('link', () => tapKey(call, 'KeyG'));
    onClick('fullscreen', () => setFullscreen(!document.fullscreenElement));
    onClick('about-button', () => element('about').showModal());
    onClick('stop', () => location.reload());
    element('fullscreen').hidden = !document.fullscreenEnabled;
    element('threads').textContent = hasThreads ? 'It runs on all your cores, up to 8.' :
        'It runs on one core, because this host does not send the headers that threads need.';
}

function watchFiles() {
    element('files').addEventListener('change', (event) => {
        tell('files', chosenFiles(event.target.files));
        event.target.value = '';
    });
    window.addEventListener('dragover', (event) => event.preventDefault());
    window.addEventListener('drop', (event) => {
        event.preventDefault();
        canvas.focus();
        droppedFiles(event.dataTransfer).then((files) => tell('files', files),
            (error) => showNotice(`That could not be read: ${error.message}`));
    });
}

function start() {
    worker = new Worker('worker.js');
    worker.onmessage = ({data}) => handlers[data.kind](...data.values);
    worker.onerror = (error) => {
        printed.push(`Hither has stopped: ${error.message || 'its worker could not be loaded'}`);
        handlers.ended(1);
    };
    watchSize(new URLSearchParams(location.search).get('size'), call);
    // On a phone the full HUD would cover half the picture.
    const hud = innerWidth < NARROW_PIXELS && !isCommand(words) && !words.includes('--hud') ? ['--hud', 'compact'] : [];
    tell('start', {words: [...words, ...hud], hasThreads, hasWindow: !isCommand(words)});
    watchKeys(canvas, call);
    watchMouse(canvas, call);
    watchTouch(canvas, call, () => state.menuIsOpen);
    watchGamepad(call);
    watchTools();
    watchFiles();
    canvas.focus();
}

start();
