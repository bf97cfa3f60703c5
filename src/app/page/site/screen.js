// The canvas, and the plates that lie over it.

// A dense screen would ask for several times as many pixels as a CPU can draw.
const MOST_PIXELS = 1920 * 1080;
const NOTICE_MS = 4000;

export const element = (id) => document.getElementById(id);
export const canvas = element('canvas');
const context = canvas.getContext('2d', {alpha: false});
let noticeTimer = 0;

// `size` is WxH from the link, or null to follow the window.
export function watchSize(size, call) {
    const fixed = /^(\d+)x(\d+)$/.exec(size);
    if (fixed) {
        Object.assign(canvas.style, {width: `${fixed[1]}px`, height: `${fixed[2]}px`});
    }
    function report() {
        const {clientWidth: width, clientHeight: height} = canvas;
        const density = fixed ? 1 : Math.min(devicePixelRatio, Math.max(1, Math.sqrt(MOST_PIXELS / (width * height))));
        call('resize', Math.round(width * density), Math.round(height * density), height,
            Boolean(document.fullscreenElement));
    }
    window.addEventListener('resize', report);
    document.addEventListener('fullscreenchange', report);
    report();
}

export function paint(buffer, width, height) {
    if (canvas.width !== width || canvas.height !== height) {
        Object.assign(canvas, {width, height});
    }
    context.putImageData(new ImageData(new Uint8ClampedArray(buffer), width, height), 0, 0);
}

// A bar that moved by itself would take time from the work that it stands for.
export function showProgress(work, share) {
    element('progress').hidden = false;
    element('work').textContent = work;
    element('percent').textContent = share > 0 ? `${Math.round(100 * share)}%` : '';
    element('bar').value = share;
}

export function hideProgress() {
    element('progress').hidden = true;
}

// In place of the picture, for good.
export function showText(text) {
    hideProgress();
    element('tools').hidden = true;
    element('text').textContent = text;
    element('message').hidden = false;
}

export function showNotice(text) {
    element('notice').textContent = text;
    element('notice').hidden = false;
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => element('notice').hidden = true, NOTICE_MS);
}
