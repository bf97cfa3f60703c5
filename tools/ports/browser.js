// Headless Chromium, driven through its debugging pipe. Input sent that way is trusted, as a user's is.
const {spawn} = require('child_process');
const fs = require('fs');
const os = require('os');
const path = require('path');

const FLAGS = ['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync',
    '--disable-background-networking', '--disable-component-update', '--remote-debugging-pipe'];
const PATIENCE_MS = Number(process.env.HITHER_PATIENCE_MS || 180000);

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Waits for `probe` to give something truthy, and returns that.
async function until(what, probe, interval = 50) {
    for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await pause(interval)) {
        const found = await probe();
        if (found) {
            return found;
        }
    }
    throw new Error(`gave up waiting for ${what}`);
}

class Browser {
    constructor() {
        this.folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hither-browser-'));
        const own = [`--user-data-dir=${this.folder}/profile`, ...(process.getuid() === 0 ? ['--no-sandbox'] : [])];
        this.process = spawn(process.env.CHROMIUM || 'chromium', [...FLAGS, ...own],
            {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});
        this.waiting = new Map();
        this.lastId = 0;
        let partial = '';
        this.process.stdio[4].setEncoding('utf8').on('data', (text) => {
            const messages = (partial + text).split('\0');
            partial = messages.pop();
            messages.map((message) => JSON.parse(message)).forEach((message) => this.hear(message));
        });
    }

    hear({id, result, error, method, params}) {
        if (id !== undefined) {
            const {resolve, reject} = this.waiting.get(id);
            this.waiting.delete(id);
            return error ? reject(new Error(error.message)) : resolve(result);
        }
        if (method === 'Runtime.consoleAPICalled') {
            this.printed.push(params.args.map(({value}) => value).join(' '));
        } else if (method === 'Runtime.exceptionThrown') {
            this.exceptions.push(params.exceptionDetails);
        }
        return undefined;
    }

    send(method, params = {}, sessionId = this.session) {
        const id = ++this.lastId;
        this.process.stdio[3].write(JSON.stringify({id, method, params, sessionId}) + '\0');
        return new Promise((resolve, reject) => this.waiting.set(id, {resolve, reject}));
    }

    // In a new tab, in place of the last.
    async visit(url, screen) {
        this.session = undefined;
        if (this.tab) {
            await this.send('Target.closeTarget', {targetId: this.tab});
        }
        Object.assign(this, {printed: [], exceptions: []});
        await this.send('Browser.setDownloadBehavior', {behavior: 'allow', downloadPath: this.folder});
        this.tab = (await this.send('Target.createTarget', {url: 'about:blank'})).targetId;
        this.session = (await this.send('Target.attachToTarget', {targetId: this.tab, flatten: true})).sessionId;
        await this.send('Runtime.enable');
        await this.resize(screen);
        await this.send('Page.navigate', {url});
    }

    resize({width, height, density = 1}) {
        return this.send('Emulation.setDeviceMetricsOverride',
            {width, height, deviceScaleFactor: density, mobile: false});
    }

    async evaluate(expression) {
        const {result} = await this.send('Runtime.evaluate', {expression, returnByValue: true, awaitPromise: true});
        return result.value;
    }

    until(expression, interval) {
        return until(expression, () => this.evaluate(expression), interval);
    }

    key(type, code) {
        return this.send('Input.dispatchKeyEvent', {type, code, key: code.replace(/^(Key|Digit)/, '')});
    }

    async press(...codes) {
        for (const code of codes) {
            await this.key('keyDown', code);
            await this.key('keyUp', code);
        }
    }

    mouse(type, x, y, more = {}) {
        return this.send('Input.dispatchMouseEvent', {type, x, y, ...more});
    }

    touch(type, ...places) {
        return this.send('Input.dispatchTouchEvent', {type, touchPoints: places.map(([x, y], id) => ({x, y, id}))});
    }

    async drop(files) {
        const data = {items: [], files, dragOperationsMask: 1};
        for (const type of ['dragEnter', 'dragOver', 'drop']) {
            await this.send('Input.dispatchDragEvent', {type, x: 50, y: 50, data});
        }
    }

    async screenshot(file) {
        fs.writeFileSync(file, (await this.send('Page.captureScreenshot')).data, 'base64');
    }

    async close() {
        const ended = new Promise((resolve) => this.process.on('exit', resolve));
        this.session = undefined;
        this.send('Browser.close');
        await ended;
        fs.rmSync(this.folder, {recursive: true, force: true, maxRetries: 5});
    }
}

// Serves the site on a free port. The result has `url` and `stop`.
function serve(site, ...flags) {
    const server = spawn(process.execPath, [path.join(__dirname, 'serve.js'), site, '--port', '0', ...flags],
        {stdio: ['ignore', 'pipe', 'inherit']});
    return new Promise((resolve) => server.stdout.once('data',
        (line) => resolve({url: String(line).trim(), stop: () => server.kill()})));
}

module.exports = {Browser, pause, serve, until};
