// Files that are dropped on the page, or chosen in the browser's chooser.

import { listeners, writeFile } from "./files.js";

/** @typedef {import("./frames.js").Frames} Frames */

/** The program has lower limits for each kind of file. This one keeps a stray film from being read at all. */
const LARGEST_MB = 500;

/** @param {Frames} frames */
export function listenForFiles(frames) {
  listeners.onChoice = (chosen) => open(frames, chosen);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    open(frames, [...(event.dataTransfer?.files ?? [])]);
  });
}

/**
 * @param {Frames} frames
 * @param {File[]} given
 */
async function open(frames, given) {
  for (const file of given) {
    const trouble = await hold(file);
    if (trouble) return frames.use((viewer) => viewer.complain(trouble));
  }
  frames.use((viewer) => viewer.openFiles(given.map((file) => file.name)));
}

/**
 * Returns what went wrong, if anything.
 * @param {File} file
 */
async function hold(file) {
  if (file.size > LARGEST_MB * 1e6) return `${file.name} is over the limit of ${LARGEST_MB} MB; is it the right file?`;
  try {
    writeFile(`user/${file.name}`, new Uint8Array(await file.arrayBuffer()));
    return undefined;
  } catch {
    return `${file.name} could not be read; choose a file, not a folder, that is on this device`;
  }
}
