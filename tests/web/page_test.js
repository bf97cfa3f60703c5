// node page_test.js SITE HITHER: uses the page as a visitor would, and holds its pictures to those
// that the desktop program HITHER draws.
const assert = require('assert');
const {execFileSync} = require('child_process');
const fs = require('fs');
const path = require('path');
const {Browser, pause, serve, until} = require('../../tools/ports/browser.js');

const [site, hither] = process.argv.slice(2);
const seeds = path.join(__dirname, '../fuzz/seeds');
const SCREEN = {width: 480, height: 320};
const TETRA = 'v 0 0 0\nv 2 0 0\nv 0 2 0\nv 0 0 2\nvt 0 0\nvt 1 0\nvt 0 1\n' +
    'f 1/1 3/2 2/3\nf 1/1 2/2 4/3\nf 1/1 4/2 3/3\nf 2/1 3/2 4/3\n';
const browser = new Browser();

const text = (id) => browser.evaluate(`document.getElementById('${id}').textContent`);
const reaches = (state) => browser.until(`document.body && document.body.dataset.state === '${state}'`);
const shows = (title) => browser.until(`document.title === ${JSON.stringify(`${title} - Hither`)}`);
const says = (pattern) => until(pattern, () => browser.printed.some((line) => pattern.test(line)));

async function open(host, query) {
    await browser.visit(host.url + query, SCREEN);
    await reaches('running');
}

async function view() {
    const views = () => browser.printed.filter((line) => line.startsWith('--'));
    const count = views().length;
    await browser.press('KeyG');
    return until('the view', () => views()[count]);
}

function viewAtRest() {
    return until('rest', async () => {
        const before = await view();
        await pause(300);
        return await view() === before && before;
    });
}

// Runs in the page.
async function canvasEquals(png) {
    const canvas = document.getElementById('canvas');
    const file = new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]);
    const picture = await createImageBitmap(file, {colorSpaceConversion: 'none'});
    const other = new OffscreenCanvas(picture.width, picture.height);
    other.getContext('2d').drawImage(picture, 0, 0);
    const [a, b] = [canvas, other].map((any) => any.getContext('2d').getImageData(0, 0, any.width, any.height).data);
    return a.length === b.length && a.every((level, i) => level === b[i]) && new Set(a).size > 8;
}

function desktopPicture(scene, flags) {
    const words = ['render', scene, ...flags.split(' '), '-o', '-'];
    return execFileSync(hither, words, {stdio: ['ignore', 'pipe', 'ignore']});
}

// It waits for the window's notices to fade.
async function matchesDesktop(scene, flags) {
    const png = desktopPicture(scene, flags).toString('base64');
    await until(`the picture of ${scene} ${flags}`, () => browser.evaluate(`(${canvasEquals})('${png}')`));
}

async function moves(action) {
    const before = await viewAtRest();
    await action();
    assert.notStrictEqual(await viewAtRest(), before);
}

async function hold(code) {
    await browser.key('keyDown', code);
    await pause(200);
    await browser.key('keyUp', code);
}

async function swipe(from, to) {
    await browser.touch('touchStart', ...from);
    await browser.touch('touchMove', ...from.map((place, i) => place.map((at, axis) => (at + to[i][axis]) / 2)));
    await browser.touch('touchMove', ...to);
    await browser.touch('touchEnd');
}

function write(name, content) {
    const file = path.join(browser.folder, name);
    fs.mkdirSync(path.dirname(file), {recursive: true});
    fs.writeFileSync(file, content);
    return file;
}

// The glTF sample is animated, and so is paused.
async function opensDropped(model, ...files) {
    await browser.drop(files.length > 0 ? files : [model]);
    await shows(path.basename(model));
    if (model.endsWith('.glb')) {
        await browser.press('Space');
    }
    await matchesDesktop(model, await viewAtRest());
}

const STILL = '?scene=knot&eye=3,2,6&at=0,1,0&time=1&hud=off';

const cases = {
    async 'a link names the scene and the view, and the picture is the desktop\'s'(host) {
        await open(host, STILL);
        await browser.press('Space');
        const flags = await viewAtRest();
        assert.match(flags, /--size 480x320 .*--eye 3,2,6/);
        await matchesDesktop('knot', flags);
        assert.match(await text('threads'), host.hasThreads ? /all your cores/ : /one core/);
    },
    async 'keys move the camera, and the address then links to the same picture'() {
        await moves(() => hold('KeyW'));
        await moves(() => hold('ArrowLeft'));
        const flags = await viewAtRest();
        await matchesDesktop('knot', flags);
        const query = new URLSearchParams(await browser.evaluate('location.search'));
        await matchesDesktop(query.get('scene'),
            ['--size 480x320', ...[...query].slice(1).map(([name, value]) => `--${name} ${value}`.trim())].join(' '));
    },
    async 'dropped files open, with their textures and letters of any script'() {
        const model = write('мир/ça 世界.obj', `mtllib a.mtl\nusemtl a\n${TETRA}`);
        write('мир/a.mtl', 'newmtl a\nmap_Kd maps/a.png\n');
        write('мир/maps/a.png', desktopPicture('projections', '--size 64x64'));
        await opensDropped(model, path.dirname(model));
        assert(!browser.printed.some((line) => /a\.png/.test(line)));
    },
    async 'the benchmark runs from the menu'() {
        await browser.press('Enter', 'ArrowUp', 'ArrowUp', 'Enter', 'ArrowDown', 'Enter');
        await says(/^Score \d.* wasm/);
        await browser.press('Escape');
    },
};

const onceCases = {
    async 'the mouse and fingers move the camera'() {
        await moves(async () => {
            await browser.mouse('mousePressed', 200, 150, {button: 'left', buttons: 1, clickCount: 1});
            await browser.mouse('mouseMoved', 240, 160, {button: 'left', buttons: 1});
            await browser.mouse('mouseReleased', 240, 160, {button: 'left', clickCount: 1});
        });
        await moves(() => browser.mouse('mouseWheel', 200, 150, {deltaX: 0, deltaY: -100}));
        await moves(() => swipe([[200, 150]], [[260, 150]]));
        await moves(() => swipe([[200, 150], [240, 150]], [[170, 150], [270, 150]]));
    },
    async 'it follows the window, and a dense screen'() {
        await browser.resize({width: 301, height: 203, density: 2});
        await until('the new size', async () => (await view()).includes('--size 602x406'));
        await browser.resize(SCREEN);
        await until('the old size', async () => (await view()).includes('--size 480x320'));
    },
    async 'each kind of model opens'() {
        for (const name of ['gltf/meshopt.glb', 'ply/everything.ply', 'stl/viscam.stl', 'zip/deflated-zip64.3mf']) {
            await opensDropped(path.join(seeds, name));
        }
    },
    async 'the inspector draws as on the desktop, and a screenshot is downloaded'() {
        await browser.press('KeyI');
        const flags = await viewAtRest();
        assert.match(flags, /--stage/);
        await browser.press('F12');
        const file = path.join(browser.folder, 'hither-001.png');
        await until('the download', () => fs.existsSync(file));
        await matchesDesktop(path.join(seeds, 'zip/deflated-zip64.3mf'), flags);
        assert(await browser.evaluate(`(${canvasEquals})('${fs.readFileSync(file, 'base64')}')`));
    },
    async 'what it cannot open gets a reason, and the page goes on'() {
        await browser.drop([path.join(seeds, 'gltf/draco.glb')]);
        await says(/draco\.glb.*Draco: this build of Hither lacks/);
        await browser.drop([write('a.fbx', 'Kaydara FBX Binary  \0\x1A\0\xE8\x7F')]);
        await says(/a\.fbx: this build of Hither lacks assimp/);
        assert.match(await view(), /--eye/);
    },
    async 'a bad link says what is wrong, as text'(host) {
        await browser.visit(`${host.url}?scene=knot&eye=<b>x</b>`, SCREEN);
        await reaches('ended 2');
        assert.match(await text('text'), /--eye.*<b>x<\/b>/);
    },
};

async function run(host, name, body) {
    const title = `${name}, ${host.hasThreads ? 'with' : 'without'} threads`;
    try {
        await body(host);
        assert.deepStrictEqual(browser.exceptions, []);
        console.log(`ok ${title}`);
    } catch (error) {
        console.log(`not ok ${title}\n${error.stack}\n${browser.printed.slice(-5).join('\n')}`);
        throw error;
    }
}

// Each case goes on from where the last one left the page, so the first failure ends the run.
async function main() {
    const hosts = [{hasThreads: false, ...await serve(site, '--no-threads')}, {hasThreads: true, ...await serve(site)}];
    try {
        for (const host of hosts) {
            for (const [name, body] of Object.entries({...cases, ...host.hasThreads && onceCases})) {
                await run(host, name, body);
            }
        }
    } catch (failure) {
        process.exitCode = 1;
    }
    await browser.close();
    hosts.forEach((host) => host.stop());
}

main();
