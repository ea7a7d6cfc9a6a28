// A Web Worker: another copy of the program, which does one task at a time for the page.

import start, { Jobs, readMesh } from "./diskfall.js";
import { files, listeners } from "./files.js";
import { film } from "./film.js";
import { causeOf, tellPage } from "./reports.js";

/** @type {Jobs | undefined} */
let jobs;

/** @type {Record<import("./background.js").Order["task"], (question: Uint8Array) => Uint8Array | Promise<Uint8Array>>} */
const TASKS = {
  job: (question) => (jobs ??= new Jobs()).run(question),
  mesh: readMesh,
  film,
};

listeners.onChange = (key, bytes) => {
  if (bytes) tellPage({ written: [key, bytes] });
};

/** @param {MessageEvent<import("./background.js").Order>} message */
onmessage = async ({ data: { program, task, question, given } }) => {
  try {
    await start({ module_or_path: program });
    files.clear();
    for (const [key, bytes] of given) files.set(key, bytes);
    tellPage({ answer: await TASKS[task](question) });
  } catch (thrown) {
    tellPage({ failure: causeOf(thrown) });
  }
};

onmessageerror = () =>
  tellPage({ failure: "the browser could not hand the program to a background task; try another" });
