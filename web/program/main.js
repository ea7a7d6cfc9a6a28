// Starts the program on the page.

import { followAddress, siteAddress } from "./address.js";
import { prepareWorkers } from "./background.js";
import { drawOn } from "./canvas.js";
import { showProgress, showTrouble } from "./cover.js";
import start, { Viewer } from "./diskfall.js";
import { canRunProgram, fetchProgram } from "./download.js";
import { listenForFiles } from "./dropping.js";
import { picture } from "./elements.js";
import { listeners } from "./files.js";
import { Frames, reportCrash } from "./frames.js";
import { listenToKeyboard } from "./keyboard.js";
import { listenToPointers } from "./pointer.js";
import { listenToRemote } from "./presenting.js";
import { causeOf } from "./reports.js";
import { restore, store } from "./store.js";

/**
 * For the tests, which find a control by its name.
 * @type {Frames | undefined}
 */
export let frames;

/** @param {number} programBytes */
export async function main(programBytes) {
  const graphics = drawOn(picture);
  if (!graphics) {
    const remedy = "Turn on graphics acceleration in its settings, try another browser, or use the desktop program.";
    return showTrouble(`diskfall needs WebGL 2, which this browser does not offer. ${remedy}`);
  }
  if (!canRunProgram()) {
    const needed = "It needs Chrome 91, Firefox 114 or Safari 16.4, or a later one, with WebAssembly turned on.";
    return showTrouble(`This browser cannot run diskfall. ${needed} Update it, or use the desktop program.`);
  }

  const restored = restore();
  let program;
  try {
    program = await fetchProgram((bytes) => showProgress(bytes, programBytes));
  } catch (thrown) {
    return showTrouble(`diskfall could not be downloaded: ${causeOf(thrown)}. Check the connection, and reload.`);
  }
  performance.mark("downloaded");
  await restored;
  try {
    await start({ module_or_path: program });
    frames = new Frames(new Viewer(siteAddress()), graphics);
    await run(frames, program);
  } catch (thrown) {
    reportCrash(thrown);
  }
}

/**
 * @param {Frames} frames
 * @param {WebAssembly.Module} program
 */
async function run(frames, program) {
  prepareWorkers(program, () => frames.takeInWork());
  listeners.onChange = (key, bytes) => {
    store(key, bytes).catch(() => bytes && frames.use((viewer) => viewer.noteNotStored(key)));
  };
  await followAddress(frames);
  addEventListener("hashchange", () => followAddress(frames));
  listenToPointers(frames);
  listenToKeyboard(frames);
  listenToRemote(frames);
  listenForFiles(frames);
  frames.begin();
  // In a frame, taking the focus would scroll the page around it.
  if (self === top) picture.focus();
}
