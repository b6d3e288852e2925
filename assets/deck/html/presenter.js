
// The presenter's window is a blank page that this one fills, which browsers allow even where the deck is a file.

const CLOCK_MILLISECONDS = 1000;
let presenter = null;
const CLOCK_KEY = `lanesort clock ${location.pathname}`;
/** The milliseconds spent until the clock last stopped, and since when it has run again. Both are null before it starts. */
let clock = { earlier: null, since: null };
try {
  clock = JSON.parse(sessionStorage.getItem(CLOCK_KEY)) ?? clock;
} catch {
  // A sandboxed frame has no storage, so there a reload starts the clock again.
}

function openPresenter() {
  if (presenter && !presenter.closed) return presenter.focus();
  presenter = open("", "_blank", "popup,width=1100,height=640");
  if (!presenter) return alert("The browser has blocked the presenter's window. Allow pop-ups for this page.");
  const page = presenter.document;
  page.write("<!DOCTYPE html><body class='presenter'>");
  page.close();
  page.title = `Presenter: ${document.title}`;
  page.documentElement.lang = document.documentElement.lang;
  page.head.append(...[...document.querySelectorAll("style")].map((style) => style.cloneNode(true)));
  page.body.append(document.getElementById("presenter").content.cloneNode(true));
  page.getElementById("slides").append(...steps.filter(opensSlide).map(linkToSlide));
  page.addEventListener("keydown", onKey);
  page.querySelector("header").addEventListener("click", (event) => event.target.closest("button") && onClick(event));
  presenter.setInterval(showClock, CLOCK_MILLISECONDS);
  addEventListener("pagehide", () => presenter.close());
  modes.remove("with-notes");
  setClock(clock.earlier === null ? { earlier: 0, since: Date.now() } : clock);
  return showToPresenter();
}

function opensSlide(step, index) {
  return step.dataset.slide !== steps[index - 1]?.dataset.slide;
}

function linkToSlide(step) {
  const item = document.createElement("li");
  const button = item.appendChild(document.createElement("button"));
  button.textContent = `${step.dataset.slide}. ${step.getAttribute("aria-label")}`;
  button.dataset.slide = step.dataset.slide;
  button.addEventListener("click", () => { button.blur(); go(steps.indexOf(step)); });
  return item;
}

/** A copy of the step's text or poster, without its clip. */
function preview(step) {
  if (!step) return "The end";
  const copy = step.cloneNode(false);
  copy.append(step.querySelector(".text, .poster, .still").cloneNode(true));
  return copy;
}

function showToPresenter() {
  if (!presenter || presenter.closed) return;
  const page = presenter.document;
  const index = steps.indexOf(shown);
  page.getElementById("place").textContent = `Slide ${shown.dataset.slide} · Step ${index + 1} of ${steps.length}`;
  page.querySelector("#now div").replaceChildren(preview(shown));
  page.querySelector("#coming div").replaceChildren(preview(steps[index + 1]));
  const notes = page.getElementById("spoken");
  if (notes.dataset.slide !== shown.dataset.slide) {
    notes.dataset.slide = shown.dataset.slide;
    notes.replaceChildren(...shown.querySelector("aside").cloneNode(true).children);
    notes.scrollTop = 0;
  }
  for (const button of page.querySelectorAll("#slides button")) {
    button.ariaCurrent = button.dataset.slide === shown.dataset.slide ? "true" : null;
    if (button.ariaCurrent) button.scrollIntoView({ block: "nearest" });
  }
}

function timeSpent() {
  return clock.earlier + (clock.since === null ? 0 : Date.now() - clock.since);
}

function showClock() {
  const seconds = Math.floor(timeSpent() / 1000);
  presenter.document.getElementById("reset").hidden = clock.since !== null;
  presenter.document.getElementById("clock").textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function setClock(state) {
  clock = state;
  showClock();
  try {
    sessionStorage.setItem(CLOCK_KEY, JSON.stringify(clock));
  } catch {
    // A sandboxed frame has no storage, so there the clock is not kept for a reload.
  }
}
