// What stands in the picture's place while there is none.

import { element } from "./elements.js";

const cover = element("cover", HTMLElement);
const message = element("message", HTMLElement);
const progress = element("progress", HTMLProgressElement);
const remedies = element("remedies", HTMLElement);

/**
 * @param {number} bytes
 * @param {number} total
 */
export function showProgress(bytes, total) {
  progress.value = bytes / total;
  if (bytes >= total) message.textContent = "Starting…";
}

export function uncover() {
  cover.hidden = true;
}

/** @param {string} text */
export function showTrouble(text) {
  message.textContent = text;
  cover.hidden = false;
  progress.hidden = true;
  remedies.hidden = false;
}

/**
 * For a scene that would stop the program again.
 * @param {() => Promise<void>} forgetScene
 */
export function offerFreshStart(forgetScene) {
  const button = element("afresh", HTMLButtonElement);
  button.hidden = false;
  button.onclick = () => forgetScene().finally(() => location.replace(location.pathname));
}
