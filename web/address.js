// The page's address and its history: see src/app/ui/address.rs.

const RESTART = "lanesort/restart";
/** A page that loses its graphics again within this time of a restart would only go on restarting. */
const LEAST_LIFE_MILLISECONDS = 5000;

const subjectOf = (hash) => hash.replace(/&slide=\d+/, "");
let known = location.hash;
let hasNavigated = false;
let hasCopied = false;
let restartFragment = "";
let restartTime;
try {
    restartTime = JSON.parse(sessionStorage.getItem(RESTART)) ?? undefined;
    sessionStorage.removeItem(RESTART);
} catch {
    // Without storage, a restart begins at tick 0.
}
const hasRestarted = restartTime !== undefined;

function show(fragment, isNewEntry) {
    const address = fragment ? `#${fragment}` : location.pathname + location.search;
    try {
        if (location.hash.slice(1) !== fragment) history[isNewEntry ? "pushState" : "replaceState"](null, "", address);
    } catch {
        // Safari limits how often the address may change.
    }
    known = location.hash;
}

function showForCopying(link) {
    const dialog = document.getElementById("link");
    dialog.querySelector("input").value = link;
    dialog.showModal();
    dialog.querySelector("input").select();
}

export const host = {
    fragment() {
        try {
            return decodeURIComponent(location.hash.slice(1));
        } catch {
            return location.hash.slice(1);
        }
    },
    show_address: show,
    /** True once, after Back or Forward has gone to another slide of the same talk. */
    has_navigated: () => hasNavigated && !(hasNavigated = false),
    copy_link(fragment) {
        show(fragment, false);
        const link = `${location.href.split("#")[0]}#${fragment}`;
        // Plain http has no clipboard, and a frame may be refused it.
        (navigator.clipboard?.writeText(link) ?? Promise.reject()).then(
            () => {
                hasCopied = true;
                globalThis.host.wake();
            },
            () => showForCopying(link),
        );
    },
    /** True once, after a link has reached the clipboard. */
    has_copied: () => hasCopied && !(hasCopied = false),
    /** What a restart is to open, or nothing if the address says that. */
    keep_for_restart(fragment) {
        restartFragment = fragment;
    },
    /** Once after a restart, the clock's time before it. */
    restarted_at() {
        const time = restartTime;
        restartTime = undefined;
        return time;
    },
};

/** Loads the page again where it was, with its clock at `time`. The engine cannot go on once its graphics are lost. */
export function restart(time) {
    if (hasRestarted && performance.now() < LEAST_LIFE_MILLISECONDS) return complain("The browser keeps taking away lanesort's graphics. Close other tabs, and reload.");
    if (restartFragment) show(restartFragment, false);
    try {
        sessionStorage.setItem(RESTART, time);
    } catch {
        // Without storage, a restart begins at tick 0.
    }
    if (document.hidden) document.addEventListener("visibilitychange", () => location.reload());
    else location.reload();
}

addEventListener("hashchange", () => {
    if (subjectOf(location.hash) !== subjectOf(known)) return location.reload();
    known = location.hash;
    hasNavigated = true;
    globalThis.host.wake();
});
