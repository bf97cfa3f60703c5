// Fingers, as the mouse that they stand for: one is its left button, two are its right, and a pinch
// is its wheel. In the menu, a finger scrolls.

const SLACK_PIXELS = 8;
const DOUBLE_TAP_MS = 350;
const NOTCHES_A_DOUBLING = 6;
const PIXELS_A_NOTCH = 60;
const LEFT = {button: 1, bit: 1};
const RIGHT = {button: 3, bit: 4};

function gripOf(canvas, touches) {
    const frame = canvas.getBoundingClientRect();
    const [a, b = a] = touches;
    return {
        x: Math.round((a.clientX + b.clientX) / 2 - frame.left),
        y: Math.round((a.clientY + b.clientY) / 2 - frame.top),
        span: Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY),
        hand: a === b ? LEFT : RIGHT,
    };
}

function drag(call, from, to) {
    call('move', to.x, to.y, to.x - from.x, to.y - from.y, to.hand.bit);
    if (from.span > 0 && to.span > 0) {
        call('wheel', NOTCHES_A_DOUBLING * Math.log2(to.span / from.span));
    }
}

export function watchTouch(canvas, call, menuIsOpen) {
    let grip = null;
    let isDragging = false;
    let mayBeTap = false;
    let tappedAt = -Infinity;

    function regrip(event) {
        // Or the browser would follow it with a mouse's events.
        event.preventDefault();
        const fingers = event.targetTouches;
        if (event.type === 'touchend' && mayBeTap) {
            call('button', grip.x, grip.y, LEFT.button, event.timeStamp - tappedAt < DOUBLE_TAP_MS ? 2 : 1);
            tappedAt = event.timeStamp;
        }
        mayBeTap = event.type === 'touchstart' && fingers.length === 1;
        isDragging = false;
        grip = fingers.length > 0 ? gripOf(canvas, fingers) : null;
    }

    function move(event) {
        const now = gripOf(canvas, event.targetTouches);
        if (mayBeTap && Math.hypot(now.x - grip.x, now.y - grip.y) < SLACK_PIXELS) {
            return;
        }
        mayBeTap = false;
        if (menuIsOpen()) {
            call('wheel', (now.y - grip.y) / PIXELS_A_NOTCH);
        } else {
            if (!isDragging) {
                call('button', grip.x, grip.y, grip.hand.button, 1);
            }
            isDragging = true;
            drag(call, grip, now);
        }
        grip = now;
    }

    for (const type of ['touchstart', 'touchend', 'touchcancel']) {
        canvas.addEventListener(type, regrip, {passive: false});
    }
    canvas.addEventListener('touchmove', move, {passive: false});
}
