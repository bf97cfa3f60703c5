// The keyboard, as SDL numbers it: by the USB usage of a key's place, whatever is printed on it.

const RUNS = [
    [4, [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `Key${letter}`)],
    [30, [...'1234567890'].map((digit) => `Digit${digit}`)],
    [40, ['Enter', 'Escape', 'Backspace', 'Tab', 'Space', 'Minus', 'Equal', 'BracketLeft',
        'BracketRight', 'Backslash']],
    [51, ['Semicolon', 'Quote', 'Backquote', 'Comma', 'Period', 'Slash']],
    [58, Array.from({length: 12}, (_, index) => `F${index + 1}`)],
    [74, ['Home', 'PageUp', 'Delete', 'End', 'PageDown', 'ArrowRight', 'ArrowLeft', 'ArrowDown',
        'ArrowUp']],
    [88, ['NumpadEnter']],
];
const CODES = new Map(RUNS.flatMap(([first, names]) => names.map((name, i) => [name, first + i])));
const MODIFIERS = {shiftKey: 0x1, ctrlKey: 0x40, altKey: 0x100, metaKey: 0x400};
// With Ctrl these move slowly. Its other shortcuts stay the browser's.
const MOVING = /^(Key[WASDQEZX]|Arrow)/;

function forward(call, event) {
    const code = CODES.get(event.code) || 0;
    const letter = event.key.length === 1 ? event.key.toLowerCase().charCodeAt(0) : 0;
    const held = Object.entries(MODIFIERS).reduce((sum, [name, bit]) => sum | (event[name] && bit), 0);
    const isBrowsers = event.altKey || event.metaKey || (event.ctrlKey && !MOVING.test(event.code));
    if (code !== 0 && !isBrowsers) {
        event.preventDefault();
    }
    call('key', code, letter, held, event.type === 'keydown');
}

export function watchKeys(canvas, call) {
    canvas.addEventListener('keydown', (event) => forward(call, event));
    canvas.addEventListener('keyup', (event) => forward(call, event));
    canvas.addEventListener('blur', () => call('blur'));
}

export function tapKey(call, name) {
    call('key', CODES.get(name), 0, 0, true);
    call('key', CODES.get(name), 0, 0, false);
}
