// The one canvas that the program draws on: the page's, or that of a worker that films.

/** @type {HTMLCanvasElement | OffscreenCanvas | undefined} */
let inUse;

/**
 * Returns null without WebGL 2.
 * @param {HTMLCanvasElement | OffscreenCanvas} canvas
 */
export function drawOn(canvas) {
  inUse = canvas;
  // The program smooths edges and tests depth in pictures of its own, and only copies the result here.
  const context = canvas.getContext("webgl2", { antialias: false, depth: false });
  return /** @type {WebGL2RenderingContext | null} */ (context);
}

export function canvasInUse() {
  return inUse;
}
