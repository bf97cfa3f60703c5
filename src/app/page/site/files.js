// Files that are dropped or chosen, each as {path, file}. Folders are followed down.

const ask = (method) => new Promise((resolve, reject) => method(resolve, reject));

async function filesUnder(entry) {
    if (entry.isFile) {
        return [{path: entry.fullPath.slice(1), file: await ask(entry.file.bind(entry))}];
    }
    const reader = entry.createReader();
    const found = [];
    // A long listing comes in parts.
    for (let part; (part = await ask(reader.readEntries.bind(reader))).length > 0;) {
        found.push(...(await Promise.all(part.map(filesUnder))).flat());
    }
    return found;
}

export function chosenFiles(list) {
    return [...list].map((file) => ({path: file.name, file}));
}

export async function droppedFiles(transfer) {
    const entries = [...transfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
    const hasFolder = entries.some((entry) => entry.isDirectory);
    return hasFolder ? (await Promise.all(entries.map(filesUnder))).flat() : chosenFiles(transfer.files);
}

export function offerDownload(name, bytes) {
    const anchor = document.createElement('a');
    anchor.href = URL.createObjectURL(new Blob([bytes]));
    anchor.download = name;
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), 60000);
}
