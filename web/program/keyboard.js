// Keys and text. While one of the program's fields takes text, an unseen field of the page has the focus. That
// brings up a phone's keyboard, and lets accents, suggestions and pasting work.

import { element, picture } from "./elements.js";

/** @typedef {import("./frames.js").Frames} Frames */

const typing = element("typing", HTMLTextAreaElement);
/** Android reports a Backspace only by removing something, so the unseen field is never empty. */
const PADDING = " ".repeat(64);
/** With Control or ⌘. Every other such shortcut is the browser's. */
const SHORTCUTS = /^([aeosyz+=-]|Arrow.*|Backspace|Delete|Home|End)$/i;
/** Its search and its tools. */
const BROWSERS_KEYS = ["F3", "F6", "F12"];

/** What the program has been sent of the unseen field. */
let known = PADDING;
let wasEscape = false;
/**
 * What each key that is down was pressed as, by its place on the keyboard.
 * @type {Map<string, string>}
 */
const held = new Map();

/** @param {Frames} frames */
export function listenToKeyboard(frames) {
  for (const target of /** @type {HTMLElement[]} */ ([picture, typing])) {
    target.addEventListener("keydown", (event) => press(frames, event));
    target.addEventListener("keyup", (event) => {
      release(frames, event.code);
      // macOS reports no key going up while ⌘ is down.
      if (event.key === "Meta") releaseAll(frames);
      sendModifiers(frames, event);
    });
  }
  typing.addEventListener("input", (event) => sendTyped(frames, /** @type {InputEvent} */ (event)));
  typing.addEventListener("paste", (event) => {
    event.preventDefault();
    frames.send({ paste: event.clipboardData?.getData("text/plain") ?? "" });
  });
  // A phone's keyboard that is put away ends the entry, as Enter would.
  typing.addEventListener("blur", (event) => {
    if (!event.relatedTarget && document.hasFocus()) frames.use((viewer) => viewer.leaveField());
  });
  addEventListener("blur", () => releaseAll(frames));
}

/**
 * @param {Frames} frames
 * @param {KeyboardEvent | MouseEvent} event
 */
export function sendModifiers(frames, event) {
  frames.send({ modifiers: { command: isCommand(event), shift: event.shiftKey, alt: event.altKey } });
}

/**
 * Windows reports AltGr as Control and Alt.
 * @param {KeyboardEvent | MouseEvent} event
 */
function isCommand(event) {
  return (event.ctrlKey && !event.altKey) || event.metaKey;
}

/**
 * Presses a key and lets it go.
 * @param {Frames} frames
 * @param {string} name
 */
export function strike(frames, name) {
  frames.send({ key: { name, isDown: true } });
  frames.send({ key: { name, isDown: false } });
}

/**
 * @param {Frames} frames
 * @param {KeyboardEvent} event
 */
function press(frames, event) {
  const BEING_COMPOSED = 229;
  if (event.isComposing || event.keyCode === BEING_COMPOSED) return;
  const name = event.key;
  const isInField = event.target === typing;
  // The program takes Tab to go round its controls, so there must be a way out.
  const isLeaving = name === "Tab" && wasEscape;
  if (name !== "Shift") wasEscape = name === "Escape";
  sendModifiers(frames, event);
  if (isLeaving || BROWSERS_KEYS.includes(name) || (event.altKey && !isInField)) return;
  if (isCommand(event) && isInField && /^[cx]$/i.test(name)) {
    event.preventDefault();
    frames.send(name.toLowerCase() === "c" ? "copy" : "cut");
    return frames.actNow();
  }
  // A letter reaches a field by way of the unseen one.
  if (isCommand(event) ? !SHORTCUTS.test(name) : isInField && isLetter(name)) return;
  // A held key must not go on acting after it has been let go.
  if (event.repeat && frames.use((viewer) => viewer.hasInputWaiting())) return event.preventDefault();

  if (held.get(event.code) !== name) release(frames, event.code);
  // The program may be about to give a field the focus.
  const isText = isLetter(name) && !isCommand(event);
  if (isText) frames.send({ text: name });
  if (!frames.send({ key: { name, isDown: true } }) && !isText) return;
  held.set(event.code, name);
  event.preventDefault();
  forgetTyped();
}

/** @param {string} name */
function isLetter(name) {
  return [...name].length === 1;
}

/**
 * @param {Frames} frames
 * @param {string} code
 */
function release(frames, code) {
  const name = held.get(code);
  held.delete(code);
  if (name) frames.send({ key: { name, isDown: false } });
}

/** @param {Frames} frames */
function releaseAll(frames) {
  for (const code of [...held.keys()]) release(frames, code);
  frames.send({ modifiers: { command: false, shift: false, alt: false } });
}

/**
 * Sends the change in the unseen field, as Backspaces and new text.
 * @param {Frames} frames
 * @param {InputEvent} event
 */
function sendTyped(frames, event) {
  const [before, after] = [[...known], [...typing.value]];
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared += 1;
  before.slice(shared).forEach(() => strike(frames, "Backspace"));
  for (const [place, text] of after.slice(shared).join("").split("\n").entries()) {
    if (place > 0) strike(frames, "Enter");
    if (text) frames.send({ text });
  }
  known = typing.value;
  if (!event.isComposing && known.length < PADDING.length) forgetTyped();
}

function forgetTyped() {
  known = PADDING;
  typing.value = PADDING;
}

/** @param {import("./frames.js").Pair | null} caret */
export function followCaret(caret) {
  if (caret) {
    typing.style.left = `${Math.min(caret[0], picture.clientWidth - typing.offsetWidth)}px`;
    typing.style.top = `${Math.min(caret[1], picture.clientHeight - typing.offsetHeight)}px`;
  }
  if (caret && document.activeElement === picture) {
    forgetTyped();
    typing.focus();
  } else if (!caret && document.activeElement === typing) {
    picture.focus({ preventScroll: true });
  }
}
