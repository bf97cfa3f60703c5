// The mouse and pens. SDL numbers the buttons left, middle, right from 1.

const PIXELS_A_NOTCH = 100;
const LINES_A_NOTCH = 3;

// The browser's bits are left, right, middle.
function heldButtons(event) {
    return (event.buttons & 1) | (event.buttons & 4) >> 1 | (event.buttons & 2) << 1;
}

function notchesOf(event) {
    return -event.deltaY / [PIXELS_A_NOTCH, LINES_A_NOTCH, 1][event.deltaMode];
}

export function watchMouse(canvas, call) {
    let last = {x: 0, y: 0};
    const placeOf = (event) => ({x: Math.round(event.offsetX), y: Math.round(event.offsetY)});
    canvas.addEventListener('pointerdown', (event) => {
        canvas.focus();
        if (!document.pointerLockElement) {
            canvas.setPointerCapture(event.pointerId);
        }
    });
    // Unlike pointerdown, this counts clicks, and comes for a second button too.
    canvas.addEventListener('mousedown', (event) => {
        last = placeOf(event);
        call('button', last.x, last.y, event.button + 1, event.detail);
    });
    canvas.addEventListener('pointermove', (event) => {
        if (event.pointerType === 'touch') {
            return;
        }
        const at = placeOf(event);
        const moved = document.pointerLockElement ?
            [event.movementX, event.movementY] : [at.x - last.x, at.y - last.y];
        last = at;
        call('move', at.x, at.y, ...moved, heldButtons(event));
    });
    canvas.addEventListener('wheel', (event) => {
        event.preventDefault();
        call('wheel', notchesOf(event));
    }, {passive: false});
    canvas.addEventListener('mouseleave', () => call('leave'));
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    document.addEventListener('pointerlockchange',
        () => call('pointer_locked', document.pointerLockElement === canvas));
}
