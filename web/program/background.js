// The page's end of a Web Worker, for `src/viewer/host/web/background.rs`.

import { download, files, writeFile } from "./files.js";

/** @typedef {import("./files.js").Bytes} Bytes */

/**
 * @typedef {object} Order What the page sends.
 * @property {WebAssembly.Module} program
 * @property {"job" | "mesh" | "film"} task
 * @property {Bytes} question
 * @property {[string, Bytes][]} given The files that it may read.
 */

/**
 * @typedef {object} Report What a worker sends. A task ends with an answer or a failure.
 * @property {{ fraction: number, isRendering: boolean }} [progress]
 * @property {[string, Bytes]} [written]
 * @property {[string, Blob]} [download]
 * @property {Uint8Array} [answer]
 * @property {string} [failure]
 */

/** @type {WebAssembly.Module} */
let program;
let onNews = () => {};

/**
 * @param {WebAssembly.Module} compiled Every worker runs the page's own program.
 * @param {() => void} listener Called when a task has ended.
 */
export function prepareWorkers(compiled, listener) {
  program = compiled;
  onNews = listener;
}

export class Background {
  fraction = 0;
  isRendering = false;
  /** @type {string | undefined} */
  failure;
  /** @type {Uint8Array | undefined} */
  #answer;
  /** @type {Worker | undefined} */
  #worker;

  constructor() {
    const failure = "the browser could not start a background task; check the connection, or reload the page";
    try {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      this.#worker.onmessage = (message) => this.#hear(message.data);
      this.#worker.onerror = () => this.#hear({ failure });
    } catch {
      this.failure = failure;
    }
  }

  /**
   * @param {Order["task"]} task
   * @param {Bytes} question
   * @param {string[]} keys Of the files that it needs besides the cache.
   */
  begin(task, question, keys) {
    this.fraction = 0;
    const given = [...files].filter(([key]) => key.startsWith("cache/") || keys.includes(key));
    this.#worker?.postMessage(/** @satisfies {Order} */ ({ program, task, question, given }));
  }

  takeAnswer() {
    const answer = this.#answer;
    this.#answer = undefined;
    return answer;
  }

  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  /** @param {Report} report */
  #hear(report) {
    if (!this.#worker) return;
    Object.assign(this, report.progress);
    if (report.written) writeFile(...report.written);
    if (report.download) download(...report.download);
    this.#answer ??= report.answer;
    this.failure ??= report.failure;
    if (report.answer || report.failure) onNews();
  }
}
