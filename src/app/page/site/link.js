// A link's query is the command line: ?scene=hall&eye=0,2,5 stands for `hither hall --eye 0,2,5`.

const COMMANDS = ['bench', 'explain', 'list', 'render'];
// What sites add to the links that pass through them.
const TRACKING = /^(utm_\w+|fbclid|gclid|ref|si)$/;

export function argumentsFrom(query) {
    const words = [];
    const scenes = [];
    for (const [name, value] of new URLSearchParams(query)) {
        if (name === 'command' && COMMANDS.includes(value)) {
            words.unshift(value);
        } else if (name === 'scene') {
            scenes.push(value);
        } else if (!TRACKING.test(name)) {
            words.push(`--${name}`, ...(value === '' ? [] : [value]));
        }
    }
    return [...words, ...scenes];
}

export function isCommand(words) {
    return COMMANDS.includes(words[0]) || words.includes('--help') || words.includes('--version');
}

function escaped(text) {
    return encodeURIComponent(text).replace(/%2C/g, ',');
}

// `flags` is a line as the G key prints it.
export function queryFor(scene, flags) {
    const pairs = flags.split(/(?:^| )--/).filter(Boolean).map((flag) => flag.trim().split(' '));
    return '?' + [['scene', scene], ...pairs].map((pair) => pair.map(escaped).join('=')).join('&');
}
