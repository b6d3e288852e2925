"use strict";

const POINTER_MILLISECONDS = 2500;
const SWIPE_PIXELS = 50;
const ZOOMED_SCALE = 1.05;

/** Commands by key. Clickers send Page Up, Page Down, F5 and a full stop. */
const KEYS = new Map([
  ["arrowright", "next"], ["arrowdown", "next"], ["pagedown", "next"], [" ", "next"], ["enter", "next"],
  ["arrowleft", "previous"], ["arrowup", "previous"], ["pageup", "previous"], ["backspace", "previous"],
  ["home", "first"], ["end", "last"],
  ["r", "replay"], ["k", "pause"],
  ["f", "fullScreen"], ["f5", "fullScreen"],
  ["s", "presenter"], ["l", "spot"], ["n", "notes"], ["b", "blank"], [".", "blank"], ["?", "help"], ["escape", "dismiss"],
]);

const modes = document.documentElement.classList;
modes.add("live");

let steps = [];
/** The step that was last asked for, which is shown as soon as its picture is decoded. */
let wanted = -1;
let shown = null;
let wasPlayingBeforeBlank = false;
let pointerTimer = 0;
/** Where one finger went down, or null during a pinch and while zoomed in. */
let touchStart = null;

function clipUrl(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at += 1) bytes[at] = text.charCodeAt(at);
  return URL.createObjectURL(new Blob([bytes], { type: "video/mp4" }));
}

function loadClip(step) {
  const clip = step.querySelector(".clip");
  if (!clip || step.querySelector("video")) return;
  const video = document.createElement("video");
  video.muted = true;
  video.playsInline = true;
  video.preload = "auto";
  video.addEventListener("error", () => step.classList.add("failed"));
  video.src = clipUrl(clip.textContent);
  step.append(video);
}

function unloadClip(step) {
  const video = step.querySelector("video");
  if (!video) return;
  const url = video.src;
  video.remove();
  video.removeAttribute("src");
  video.load();
  URL.revokeObjectURL(url);
}

/** Browsers allow only so many videos at once, so just the step and its neighbours have one. */
function loadAround(index) {
  steps.forEach((step, other) => (Math.abs(other - index) <= 1 ? loadClip(step) : unloadClip(step)));
}

function shownVideo() {
  return shown?.querySelector("video");
}

function play() {
  const step = shown;
  shownVideo()?.play().then(
    () => step.classList.remove("failed"),
    // Leaving a step aborts its clip, which is no failure.
    (error) => step.classList.toggle("failed", error.name !== "AbortError"),
  );
}

function rewind() {
  const video = shownVideo();
  if (!video) return;
  video.pause();
  video.currentTime = 0;
}

/** Resolves when the step's clip stands on its last frame, or has failed. */
function skipToEnd(step) {
  loadClip(step);
  const video = step.querySelector("video");
  if (!video || video.error) return Promise.resolve();
  return new Promise((resolve) => {
    const seek = () => { video.currentTime = video.duration; };
    for (const ending of ["seeked", "error", "emptied"]) video.addEventListener(ending, resolve, { once: true });
    if (video.readyState > 0) seek();
    else video.addEventListener("loadedmetadata", seek, { once: true });
  });
}

function wordsOf(step) {
  return step.querySelector(".text")?.innerText ?? `${step.getAttribute("aria-label")}. ${step.querySelector("img").alt}`;
}

/** Until the new step can be painted the old one stays, so nothing flashes between them. */
async function go(index, { atEnd = false } = {}) {
  const target = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[target];
  if (!step) return;
  try {
    history.replaceState(null, "", `#${target + 1}`);
  } catch {
    // In a notebook's frame the deck has no address of its own.
  }
  if (target === wanted) return;
  wanted = target;
  await step.querySelector(".first, .still")?.decode().catch(() => step.classList.add("failed"));
  if (atEnd) await skipToEnd(step);
  if (wanted !== target) return;
  rewind();
  shown?.classList.remove("shown");
  shown = step;
  step.classList.add("shown");
  modes.remove("blanked");
  document.getElementById("counter").textContent = `${target + 1} / ${steps.length}`;
  document.getElementById("notes").replaceChildren(...step.querySelector("aside").cloneNode(true).children);
  document.getElementById("words").textContent = wordsOf(step);
  showToPresenter();
  loadClip(step);
  if (!atEnd) play();
  setTimeout(() => loadAround(steps.indexOf(shown)));
}

function toggleBlank() {
  const video = shownVideo();
  if (modes.toggle("blanked")) {
    wasPlayingBeforeBlank = Boolean(video) && !video.paused;
    video?.pause();
  } else if (wasPlayingBeforeBlank) {
    play();
  }
}

/** A press during a run finishes it, so that the audience sees how it ends. */
function next() {
  const video = shownVideo();
  const isRunning = steps[wanted] === shown && shown.querySelector(".run") && video && !video.paused && !video.ended;
  if (!isRunning) return go(wanted + 1);
  video.pause();
  return skipToEnd(shown);
}

const COMMANDS = {
  next,
  presenter: openPresenter,
  pauseClock: () => setClock({ earlier: timeSpent(), since: clock.since === null ? Date.now() : null }),
  resetClock: () => setClock({ earlier: 0, since: null }),
  spot: () => modes.toggle("spotting"),
  previous: () => go(wanted - 1, { atEnd: true }),
  first: () => go(0),
  last: () => go(steps.length - 1, { atEnd: true }),
  replay: () => { rewind(); play(); },
  pause: () => (shownVideo()?.paused ? play() : shownVideo()?.pause()),
  fullScreen: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.().catch(() => {})),
  notes: () => modes.toggle("with-notes"),
  blank: toggleBlank,
  help: () => modes.toggle("with-help"),
  dismiss: () => modes.remove("with-help"),
};

/** On a blank screen every command only brings the step back, so the audience misses none. */
function run(command) {
  COMMANDS[modes.contains("blanked") ? "blank" : command]();
}

function onKey(event) {
  const key = event.key.toLowerCase();
  const pressesButton = event.target.closest?.("button") && (key === " " || key === "enter");
  if (event.ctrlKey || event.metaKey || event.altKey || pressesButton) return;
  // On a keyboard without Latin letters, the key's place tells which letter it would be.
  const letter = /^[^ -~]$/.test(key) ? event.code.replace("Key", "").toLowerCase() : key;
  const command = key === " " && event.shiftKey ? "previous" : KEYS.get(letter);
  if (!command) return;
  event.preventDefault();
  run(command);
}

function onClick(event) {
  const button = event.target.closest("button");
  if (button) {
    // After a real click, Space should go on to the next step and not press the button again.
    if (event.detail > 0) button.blur();
    run(button.dataset.command);
  } else if (modes.contains("with-help")) {
    run("dismiss");
  } else if (!event.target.closest("nav, #notes") && getSelection().isCollapsed) {
    run("next");
  }
}

function onPointer(event) {
  if (event) Object.assign(document.getElementById("spot").style, { left: `${event.clientX}px`, top: `${event.clientY}px` });
  modes.add("pointing");
  clearTimeout(pointerTimer);
  pointerTimer = setTimeout(() => modes.remove("pointing"), POINTER_MILLISECONDS);
}

function onTouchStart(event) {
  const isSwipe = event.touches.length === 1 && !modes.contains("zoomed");
  touchStart = isSwipe ? event.touches[0].clientX : null;
}

function onTouchEnd(event) {
  if (touchStart === null) return;
  const travel = event.changedTouches[0].clientX - touchStart;
  if (Math.abs(travel) > SWIPE_PIXELS) run(travel < 0 ? "next" : "previous");
}

function followLink() {
  go((Number.parseInt(location.hash.slice(1), 10) || 1) - 1);
}

addEventListener("DOMContentLoaded", () => {
  steps = [...document.querySelectorAll("section")];
  addEventListener("keydown", onKey);
  addEventListener("click", onClick);
  // Quick clicks go through the steps, and select no words.
  addEventListener("mousedown", (event) => { if (event.detail > 1) event.preventDefault(); });
  addEventListener("pointermove", onPointer);
  addEventListener("touchstart", onTouchStart);
  visualViewport?.addEventListener("resize", () => modes.toggle("zoomed", visualViewport.scale > ZOOMED_SCALE));
  addEventListener("touchend", onTouchEnd);
  addEventListener("hashchange", followLink);
  followLink();
  onPointer();
});
