// What the program says while it is busy, or as it stops.

const BETWEEN_REPORTS_MS = 100;

let lastReport = 0;
/** @type {string | undefined} */
let panic;

/**
 * In a worker.
 * @param {number} fraction
 * @param {boolean} isRendering
 */
export function reportProgress(fraction, isRendering) {
  if (performance.now() - lastReport < BETWEEN_REPORTS_MS) return;
  lastReport = performance.now();
  tellPage({ progress: { fraction, isRendering } });
}

/** @param {import("./background.js").Report} report */
export function tellPage(report) {
  postMessage(report, { transfer: report.answer ? [report.answer.buffer] : [] });
}

/** @param {string} message */
export function reportPanic(message) {
  panic ??= message;
}

/**
 * Why something was thrown, as the start of a message. The program itself throws strings.
 * @param {unknown} thrown
 */
export function causeOf(thrown) {
  if (panic) return `it stopped on an internal error (${panic})`;
  // The program stops without a word only when it is refused memory.
  if (thrown instanceof WebAssembly.RuntimeError) {
    return "the browser ran out of memory; ask for less, as with a lower quality, or use the desktop program";
  }
  return thrown instanceof Error ? thrown.message : String(thrown);
}
