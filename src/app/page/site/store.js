// The worker's file system, which lies in memory: what the user drops, and what Hither saves.
/* exported OWN_FOLDER, keepFiles, takeSavedFiles */

const OWN_FOLDER = '/saved';
const DROPPED_FOLDER = '/dropped';
const MOST_BYTES = 2 ** 30;
// Of several files, the one to open. Any other kind is tried last, so that Hither can say what it is.
const MODELS = ['scene', 'gltf', 'glb', 'vrm', 'obj', '3mf', 'ply', 'stl', 'dxf', 'off', 'zip', 'fbx', 'dae'];

function rankOf(path) {
    const place = MODELS.indexOf(path.split('.').pop().toLowerCase());
    return (place < 0 ? MODELS.length : place) * 1000 + path.split('/').length;
}

function removeTree(FS, path) {
    if (!FS.isDir(FS.stat(path).mode)) {
        FS.unlink(path);
        return;
    }
    FS.readdir(path).filter((name) => !/^\.\.?$/.test(name)).forEach((name) => removeTree(FS, `${path}/${name}`));
    FS.rmdir(path);
}

// Replaces the files that were dropped before, and returns the name of the model among them. It does
// not return to the worker's loop meanwhile, or each file would wait for a frame.
function keepFiles(FS, files, onProgress) {
    const total = files.reduce((sum, {file}) => sum + file.size, 0);
    if (files.length === 0 || total > MOST_BYTES) {
        throw new Error(files.length === 0 ? 'There was no file in that.' :
            'That is more than the 1 GB that this page takes. The desktop program has no such limit.');
    }
    if (FS.analyzePath(DROPPED_FOLDER).exists) {
        removeTree(FS, DROPPED_FOLDER);
    }
    let done = 0;
    for (const {path, file} of files) {
        const name = `${DROPPED_FOLDER}/${path}`;
        FS.mkdirTree(name.slice(0, name.lastIndexOf('/')));
        FS.writeFile(name, new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)), {canOwn: true});
        onProgress((done += file.size) / total);
    }
    const paths = files.map(({path}) => path).sort();
    return `${DROPPED_FOLDER}/${paths.reduce((best, path) => rankOf(path) < rankOf(best) ? path : best)}`;
}

// Each is left behind empty, so that the next screenshot gets the next number.
function takeSavedFiles(FS) {
    const names = FS.readdir(OWN_FOLDER).filter((name) => !name.startsWith('.'));
    const saved = names.map((name) => [name, FS.readFile(`${OWN_FOLDER}/${name}`)]);
    names.forEach((name) => FS.truncate(`${OWN_FOLDER}/${name}`, 0));
    return saved.filter(([, bytes]) => bytes.length > 0);
}
