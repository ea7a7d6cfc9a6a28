// The full screen, and buttons for turning slides where there is no keyboard.

import { element, picture } from "./elements.js";
import { strike } from "./keyboard.js";

/** @typedef {import("./frames.js").Frames} Frames */

const remote = element("remote", HTMLElement);
let wasFullscreenWanted = false;
let isTouched = false;

/** @param {Frames} frames */
export function listenToRemote(frames) {
  picture.addEventListener("pointerdown", (event) => (isTouched = event.pointerType !== "mouse"));
  for (const button of remote.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      strike(frames, button.value);
      picture.focus();
    });
  }
  document.addEventListener("fullscreenchange", () => {
    // The browser keeps the Escape that leaves the full screen to itself.
    if (!document.fullscreenElement && wasFullscreenWanted) strike(frames, "Escape");
  });
}

/**
 * A phone, or a frame without `allowfullscreen`, presents in the room that it has.
 * @param {Frames} frames
 * @param {import("./frames.js").Wishes} wishes
 */
export function followPresentation(frames, { isPresenting, isFullscreen }) {
  remote.hidden = !(isPresenting && isTouched);
  if (isFullscreen === wasFullscreenWanted) return;
  wasFullscreenWanted = isFullscreen;
  const noteWindowed = () => frames.use((viewer) => viewer.noteWindowed());
  if (isFullscreen && document.fullscreenEnabled) {
    document.documentElement.requestFullscreen().catch(noteWindowed);
  } else if (document.fullscreenElement) {
    document.exitFullscreen();
  }
}
