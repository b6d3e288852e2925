// A page's files: those that were chosen, dropped, saved or linked, and its own notes in the browser's storage.

const STORAGE = "storage:";
const LARGEST_FILE = 64 << 20;
const DOWNLOAD_MILLISECONDS = 60_000;

/** By their paths. A file that was chosen or dropped has only its name. */
const files = new Map();
/** For each such file that has been read under a longer path, that path. */
const pathsByName = new Map();
const choices = [];

const nameOf = (path) => path.split("/").pop();
const tidied = (path) => path.replace(/(^|\/)(\.\/)+/g, "$1");

/** A talk may come with its scenes and pictures, and is then the one that opens. */
async function take(list, purpose) {
    let first = null;
    pathsByName.clear();
    for (const file of list) {
        const bytes = new Uint8Array(await file.slice(0, LARGEST_FILE + 1).arrayBuffer());
        files.set(file.name, bytes);
        const isScene = /\.ron$/i.test(file.name);
        if (!first || (isScene && (!/\.ron$/i.test(first) || /\bslides\s*:/.test(new TextDecoder().decode(bytes))))) first = file.name;
    }
    if (first) choices.push([purpose, first]);
    globalThis.host.wake();
}

/** A chosen file stands in for one path with its name, and never for two. */
function find(path) {
    const name = nameOf(path);
    if (files.has(path) || !files.has(name)) return files.get(path);
    if (!pathsByName.has(name)) pathsByName.set(name, path);
    return pathsByName.get(name) === path ? files.get(name) : undefined;
}

function download(name, bytes) {
    const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([bytes])) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}

export const host = {
    read(path) {
        if (!path.startsWith(STORAGE)) return find(tidied(path));
        try {
            const text = localStorage.getItem(`lanesort/${nameOf(path)}`);
            return text === null ? undefined : new TextEncoder().encode(text);
        } catch {
            return undefined;
        }
    },
    hold(path, bytes) {
        files.set(tidied(path), bytes.slice());
    },
    /** Gives the cause if it fails. */
    write(path, bytes) {
        try {
            if (path.startsWith(STORAGE)) return localStorage.setItem(`lanesort/${nameOf(path)}`, new TextDecoder().decode(bytes));
            host.hold(path, bytes);
            return download(nameOf(path), bytes.slice());
        } catch (error) {
            return error.message;
        }
    },
    /** Safari ignores an input that is not part of the page. */
    choose(purpose) {
        const picker = document.getElementById("picker");
        picker.value = "";
        picker.onchange = () => take([...picker.files], purpose);
        picker.click();
    },
    /** The purpose and the name of the next file that was chosen or dropped. */
    chosen: () => choices.shift(),
};

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
    event.preventDefault();
    take([...event.dataTransfer.files], "Open");
});
