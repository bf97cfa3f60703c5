// The first gamepad with the standard layout. Browsers send no events for it, so it is polled.

// SDL's number for each of the browser's buttons. The triggers are axes to SDL.
const BUTTONS = [0, 1, 2, 3, 9, 10, null, null, 4, 6, 7, 8, 11, 12, 13, 14];
const TRIGGERS = [6, 7];
const FULL_TILT = 32767;

function readingOf(pad) {
    const axes = [...pad.axes.slice(0, 4), ...TRIGGERS.map((index) => pad.buttons[index].value)];
    return {
        axes: axes.map((tilt) => Math.round(FULL_TILT * tilt)),
        buttons: BUTTONS.map((_, index) => pad.buttons[index].pressed),
    };
}

function sendChanges(call, before, now) {
    now.axes.forEach((value, axis) => {
        if (value !== before.axes[axis]) {
            call('gamepad_axis', axis, value);
        }
    });
    now.buttons.forEach((isDown, index) => {
        if (BUTTONS[index] !== null && isDown !== Boolean(before.buttons[index])) {
            call('gamepad_button', BUTTONS[index], isDown);
        }
    });
}

export function watchGamepad(call) {
    let last = null;
    function poll() {
        const pad = [...navigator.getGamepads()].find((any) => any && any.mapping === 'standard');
        if (Boolean(pad) !== Boolean(last)) {
            call('gamepad_present', Boolean(pad));
        }
        const now = pad ? readingOf(pad) : null;
        if (now) {
            sendChanges(call, last || {axes: [], buttons: []}, now);
            requestAnimationFrame(poll);
        }
        last = now;
    }
    window.addEventListener('gamepadconnected', () => last || poll());
}
