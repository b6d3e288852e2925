// Loads the program, and is its operating system: see src/support/platform/browser.rs.

import * as address from "./address.js";
import * as controls from "./controls.js";
import * as files from "./files.js";
import start from "./lanesort.js";
import { cancel, stop_search, submit } from "./workers.js";

/** The first frames only set things up, so the cover stays until this many are drawn. */
const SETTING_UP_FRAMES = 3;
/** After an error, the page counts as stopped if no frame comes within this time. */
const SILENCE_MILLISECONDS = 2000;
/** After a change of size, frames are asked for at these delays, since a phone takes a moment to turn. */
const TURNING_MILLISECONDS = [0, 150, 500];

const cover = document.getElementById("cover");
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
let module = null;
let wake = () => {};
let time = 0;
let fillsScreen = false;

globalThis.host = {
    ...files.host,
    ...address.host,
    ...controls.host,
    frames: 0,
    is_worker: () => false,
    submit: (bytes, listen) => submit(module, bytes, listen),
    stop_search,
    cancel,
    on_wake(waking) {
        wake = waking;
    },
    wake: () => wake(),
    /** For tests, which find controls by name. */
    lists_controls: () => location.search === "?controls",
    is_visible: () => host.frames > SETTING_UP_FRAMES && !document.hidden,
    prefers_reduced_motion: () => reducedMotion.matches,
    /** Without a full screen that Escape can leave, the presenter needs its buttons. */
    can_hide_controls: () => Boolean(document.fullscreenElement) && !matchMedia("(any-pointer: coarse)").matches,
    /** An iPhone has no full screen, and a frame may be refused one. The talk is then shown in the page. */
    fill_screen(isOn) {
        if (isOn && !fillsScreen) document.documentElement.requestFullscreen?.().catch(() => {});
        if (!isOn && fillsScreen && document.fullscreenElement) document.exitFullscreen();
        fillsScreen = isOn;
        return true;
    },
    has_drawn(clock) {
        time = clock;
        host.frames += 1;
        if (host.frames === SETTING_UP_FRAMES) cover.hidden = true;
        if (host.frames <= SETTING_UP_FRAMES + 1) wake();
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

function checkForFrames(error) {
    const frames = host.frames;
    const hasStopped = () => complain(`lanesort has stopped (${error}). Reload the page; your edits and tries are kept.`);
    if (error instanceof WebAssembly.RuntimeError) return hasStopped();
    setTimeout(() => frames === host.frames && !document.hidden && hasStopped(), SILENCE_MILLISECONDS);
    try {
        wake();
    } catch {
        hasStopped();
    }
}

const redraw = () => TURNING_MILLISECONDS.forEach((delay) => setTimeout(() => wake(), delay));
addEventListener("resize", redraw);
reducedMotion.addEventListener("change", redraw);
document.addEventListener("fullscreenchange", redraw);
document.addEventListener("visibilitychange", redraw);
addEventListener("error", ({ error }) => error && checkForFrames(error));
addEventListener("unhandledrejection", ({ reason }) => checkForFrames(reason));
// winit cancels every key that reaches the canvas, and the browser would then not paste.
addEventListener("keydown", (event) => (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "v" && event.stopPropagation(), true);
document.getElementById("stage").addEventListener("webglcontextlost", () => address.restart(time));

if (document.createElement("canvas").getContext("webgl2")) {
    load().catch((error) => complain(`lanesort could not be loaded: ${error.message}`));
} else {
    complain("lanesort needs WebGL2, which this browser lacks or has turned off.");
}
