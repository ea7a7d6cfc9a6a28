// The mouse, a pen and fingers. One finger is a pointer, and two pinch.

import { picture } from "./elements.js";
import { sendModifiers } from "./keyboard.js";

/** @typedef {import("./frames.js").Frames} Frames */
/** @typedef {import("./frames.js").Pair} Pair */

const PIXELS_PER_LINE = 40;
/** A touchpad's pinch comes as scrolling with Control. This much of that doubles the size. */
const PIXELS_TO_DOUBLE = 100;

/**
 * Where each pointer that is down is.
 * @type {Map<number, Pair>}
 */
const down = new Map();
/** From when a second finger lands until the last one lifts. */
let isPinching = false;

/**
 * @param {MouseEvent} event
 * @returns {Pair}
 */
function placeOf(event) {
  const { left, top } = picture.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Between the first two fingers. */
function span() {
  const [[x0, y0], [x1, y1]] = down.values();
  /** @type {Pair} */
  const middle = [(x0 + x1) / 2, (y0 + y1) / 2];
  return { middle, length: Math.max(Math.hypot(x1 - x0, y1 - y0), 1) };
}

/** @param {Frames} frames */
export function listenToPointers(frames) {
  picture.addEventListener("pointerdown", (event) => press(frames, event));
  picture.addEventListener("pointermove", (event) => move(frames, event));
  picture.addEventListener("pointerup", (event) => release(frames, event));
  picture.addEventListener("pointercancel", (event) => release(frames, event));
  picture.addEventListener("pointerleave", () => down.size === 0 && frames.send("leave"));
  picture.addEventListener("wheel", (event) => scroll(frames, event), { passive: false });
  // The browser would move the focus from the field that takes text, and so close a phone's keyboard.
  picture.addEventListener("mousedown", (event) => event.preventDefault());
  picture.addEventListener("contextmenu", (event) => down.size > 0 && event.preventDefault());
}

/**
 * @param {Frames} frames
 * @param {PointerEvent} event
 */
function press(frames, event) {
  if (event.button !== 0) return;
  const [at, isTouch] = [placeOf(event), event.pointerType === "touch"];
  if (!document.hasFocus() || document.activeElement === document.body) picture.focus({ preventScroll: true });
  picture.setPointerCapture(event.pointerId);
  down.set(event.pointerId, at);
  if (down.size === 1) {
    sendModifiers(frames, event);
    frames.send({ move: { at } });
    frames.send({ button: { at, isDown: true, isTouch } });
  } else if (!isPinching) {
    isPinching = true;
    const [first] = down.values();
    frames.send({ button: { at: first, isDown: false, isTouch } });
    frames.send({ move: { at: span().middle } });
  }
}

/**
 * @param {Frames} frames
 * @param {PointerEvent} event
 */
function move(frames, event) {
  const at = placeOf(event);
  const before = down.size > 1 ? span().length : undefined;
  if (down.has(event.pointerId)) down.set(event.pointerId, at);
  if (before) {
    frames.send({ zoom: { factor: span().length / before } });
  } else if (!isPinching) {
    frames.send({ move: { at } });
  }
}

/**
 * @param {Frames} frames
 * @param {PointerEvent} event
 */
function release(frames, event) {
  const [at, isTouch] = [down.get(event.pointerId), event.pointerType === "touch"];
  if (!at) return;
  down.delete(event.pointerId);
  if (!isPinching) frames.send({ button: { at, isDown: false, isTouch } });
  isPinching &&= down.size > 0;
  frames.actNow();
}

/**
 * @param {Frames} frames
 * @param {WheelEvent} event
 */
function scroll(frames, event) {
  // In a course page, the wheel scrolls that page until diskfall has been clicked.
  if (self !== top && !document.hasFocus()) return;
  event.preventDefault();
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
  sendModifiers(frames, event);
  if (event.ctrlKey) {
    frames.send({ zoom: { factor: 2 ** ((-unit * event.deltaY) / PIXELS_TO_DOUBLE) } });
  } else {
    frames.send({ scroll: { by: [-unit * event.deltaX, -unit * event.deltaY] } });
  }
}
