// Loads the program, and is its operating system: see src/support/platform/browser.rs.
import start from "./lanesort.js";
import { cancel, stop_search, submit } from "./workers.js";

const STORAGE = "storage:";
const LARGEST_FILE = 64 << 20;
const DOWNLOAD_MILLISECONDS = 60_000;

const cover = document.getElementById("cover");
/** The files that were chosen, dropped, saved or linked, by name. A page has no folders. */
const files = new Map();
const choices = [];
let module = null;
let wake = () => {};

const nameOf = (path) => path.split("/").pop();

function complain(text) {
  cover.hidden = false;
  cover.querySelector("progress").hidden = true;
  cover.querySelector("p").textContent = text;
}

/** A talk may come with its scenes and pictures, and is then the one that opens. */
async function take(list, purpose) {
  let first = null;
  for (const file of list) {
    const bytes = new Uint8Array(await file.slice(0, LARGEST_FILE + 1).arrayBuffer());
    files.set(file.name, bytes);
    const isScene = /\.ron$/i.test(file.name);
    if (!first || (isScene && (!/\.ron$/i.test(first) || /\bslides\s*:/.test(new TextDecoder().decode(bytes))))) first = file.name;
  }
  if (first) choices.push([purpose, first]);
  wake();
}

function download(name, bytes) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([bytes])) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}

globalThis.host = {
  frames: 0,
  is_worker: () => false,
  submit: (bytes, listen) => submit(module, bytes, listen),
  stop_search,
  cancel,
  on_wake(waking) { wake = waking; },
  read(path) {
    if (!path.startsWith(STORAGE)) return files.get(nameOf(path));
    try {
      const text = localStorage.getItem(`lanesort/${nameOf(path)}`);
      return text === null ? undefined : new TextEncoder().encode(text);
    } catch {
      return undefined;
    }
  },
  hold(path, bytes) { files.set(nameOf(path), bytes.slice()); },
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
  choose(purpose) {
    const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    picker.onchange = () => take(picker.files, purpose);
    picker.click();
  },
  /** The purpose and the name of the next file that was chosen or dropped. */
  chosen: () => choices.shift(),
  fragment() {
    try {
      return decodeURIComponent(location.hash.slice(1));
    } catch {
      return location.hash.slice(1);
    }
  },
  copy_link(fragment) {
    history.replaceState(null, "", `#${fragment}`);
    // Where the clipboard is refused, the address bar still has it.
    navigator.clipboard?.writeText(location.href).catch(() => {});
  },
  /** For tests, which find controls by name. */
  lists_controls: () => location.search === "?controls",
  has_drawn() {
    host.frames += 1;
    cover.hidden = true;
  },
};

async function load() {
  const response = await fetch(new URL("lanesort_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const counted = new TransformStream({
    transform(chunk, out) {
      cover.querySelector("progress").value += chunk.length;
      out.enqueue(chunk);
    },
  });
  // With a type of our own, it does not matter which one the host gives.
  module = await WebAssembly.compileStreaming(new Response(response.body.pipeThrough(counted), { headers: { "Content-Type": "application/wasm" } }));
  await start({ module_or_path: module });
}

addEventListener("hashchange", () => location.reload());
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => { event.preventDefault(); take([...event.dataTransfer.files], "Open"); });
addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && complain("lanesort has stopped, by a fault of its own. Reload the page; your edits are kept."));

if (document.createElement("canvas").getContext("webgl2")) {
  load().catch((error) => complain(`lanesort could not be loaded: ${error.message}`));
} else {
  complain("lanesort needs WebGL2, which this browser lacks or has turned off.");
}
