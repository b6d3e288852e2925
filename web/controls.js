// Real buttons and text for what the canvas shows, for screen readers and for Tab: see src/app/ui/screen_reader/page.rs.

const stage = document.getElementById("stage");
const controls = document.getElementById("controls");
const news = document.getElementById("news");
/** Each element by its kind and its name, which outlast the numbers of the program's nodes. */
let elements = new Map();
/** The element of the control that has the program's own focus. */
let focusedInside;
/** The control that has opened the present menu or dialog. */
let opener;
/** Whether the last input was a key, or a screen reader's click. A pointer needs no focus. */
let followsFocus = false;
/** The control from which a key last took the focus to the canvas. Tab goes on from there. */
let departed;
/** Whether a menu or a dialog is open. */
let isPopupOpen = false;
/** The first control of the open menu. A menu's controls come after all others, whereas a dialog's are the only ones. */
let firstOfMenu;
/** The name of the control that gets the focus back, once Escape has closed what it opened. */
let returnsTo;
let isForwarding = false;
const requests = [];

function ask(request) {
    requests.push(request);
    globalThis.host.wake();
}

const buttons = () => [...controls.querySelectorAll("button")];

function create({ isControl }) {
    const element = document.createElement(isControl ? "button" : "p");
    if (isControl) {
        element.onfocus = () => ask(`focus ${element.dataset.id}`);
        element.onclick = () => {
            followsFocus = true;
            opener ??= element;
            ask(`click ${element.dataset.id}`);
        };
    }
    return element;
}

/** Moves as few elements as it can, since a move takes the focus away, and has a live text read again. */
function arrange(parent, children) {
    [...parent.children].filter((child) => !children.includes(child)).forEach((child) => child.remove());
    children.forEach((child, index) => parent.children[index] !== child && parent.insertBefore(child, parent.children[index] ?? null));
}

function show({ items, focus, hasPopup, hasDialog }) {
    const active = controls.contains(document.activeElement) ? document.activeElement : null;
    const known = elements;
    const fresh = [];
    elements = new Map();
    focusedInside = undefined;
    for (const item of items) {
        let key = `${item.isControl} ${item.isLive} ${item.name}`;
        while (elements.has(key)) key += "'";
        const element = known.get(key) ?? create(item);
        elements.set(key, element);
        if (item.isControl && !known.has(key)) fresh.push(element);
        if (item.id === focus) focusedInside = element;
        Object.assign(element.dataset, { id: item.id, isLive: item.isLive, isField: item.isField });
        const text = item.detail ? `${item.name}: ${item.detail}` : item.name;
        if (element.textContent !== text) element.textContent = text;
        element.ariaPressed = item.isPressed;
    }
    const [live, others] = ["true", "false"].map((isLive) => [...elements.values()].filter((element) => element.dataset.isLive === isLive));
    arrange(news, live);
    arrange(controls, others);

    const called = (name) => buttons().find((element) => element.textContent === name);
    const named = called(opener?.textContent);
    isPopupOpen = hasPopup;
    firstOfMenu = hasPopup && !hasDialog ? (firstOfMenu?.isConnected ? firstOfMenu : fresh[0]) : undefined;
    if (hasPopup && followsFocus && fresh.length > 0) fresh[0].focus();
    else if (!hasPopup && returnsTo) called(returnsTo)?.focus();
    else if (active?.isConnected) active.focus();
    else if (active) (hasPopup ? stage : (opener !== active && named) || stage).focus();
    if (!hasPopup) returnsTo = undefined;
    if (!hasPopup && requests.length === 0 && fresh.length > 0) opener = undefined;
}

// winit cancels every key that reaches the canvas, and Tab would then never leave it.
stage.parentElement.addEventListener("keydown", (event) => {
    followsFocus = true;
    document.body.classList.add("by-keyboard");
    if (event.key === "Tab" && event.target === stage) {
        event.stopPropagation();
        (focusedInside ?? departed)?.focus();
    }
}, true);
addEventListener("pointerdown", () => {
    followsFocus = false;
    document.body.classList.remove("by-keyboard");
}, true);

// A button keeps the keys that press it or leave it. All others are the program's.
controls.addEventListener("keydown", (event) => {
    const isField = event.target.dataset.isField === "true";
    const step = { Tab: event.shiftKey ? -1 : 1, ...(!isField && { ArrowUp: -1, ArrowDown: 1 }) }[event.key];
    // The focus goes round and round an open menu or dialog, until Escape closes it.
    if (isPopupOpen && step) {
        const stops = buttons().slice(Math.max(0, buttons().indexOf(firstOfMenu)));
        stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
        return event.preventDefault();
    }
    if ((isField ? ["Tab", "Shift"] : ["Tab", "Shift", "Enter", " "]).includes(event.key)) return;
    if (isPopupOpen && event.key === "Escape") returnsTo = opener?.textContent;
    departed = event.target;
    isForwarding = true;
    stage.focus();
    isForwarding = false;
    if (!stage.dispatchEvent(new KeyboardEvent("keydown", event))) event.preventDefault();
});
controls.addEventListener("focusout", (event) => !isForwarding && !controls.contains(event.relatedTarget) && ask("blur"));

export const host = {
    show_controls: (json) => show(JSON.parse(json)),
    take_requests: () => requests.splice(0),
};
