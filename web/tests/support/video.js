// What FFmpeg makes of a download.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

/**
 * Fails on any complaint.
 * @param {string} program
 * @param {string[]} words
 */
function run(program, words) {
  const { status, stdout, stderr } = spawnSync(program, ["-v", "error", ...words], { maxBuffer: 1e9 });
  assert.deepEqual([status, String(stderr)], [0, ""]);
  return stdout;
}

/** @param {string} path */
export function decode(path) {
  const [stream] = JSON.parse(String(run("ffprobe", ["-show_streams", "-of", "json", path]))).streams;
  const bytes = run("ffmpeg", ["-i", path, "-fps_mode", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]);
  const size = 3 * stream.width * stream.height;
  const frames = Array.from({ length: bytes.length / size }, (_, k) => bytes.subarray(k * size, (k + 1) * size));
  return { stream, frames };
}

/**
 * The peak signal-to-noise ratio.
 * @param {Uint8Array} a
 * @param {Uint8Array} b
 */
export function decibels(a, b) {
  const squares = a.reduce((sum, value, place) => sum + (value - b[place]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * a.length) / squares);
}

/**
 * The share of pixels that have the disk's orange.
 * @param {Uint8Array} frame
 */
export function warmShare(frame) {
  const warm = frame.filter((red, place) => place % 3 === 0 && red > frame[place + 2] + 60);
  return (3 * warm.length) / frame.length;
}

/**
 * @param {import("playwright-core").Page} page
 * @returns {Promise<Uint8Array>}
 */
export async function pixelsOf(page) {
  const words = ["-v", "error", "-i", "-", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"];
  return spawnSync("ffmpeg", words, { input: await page.screenshot(), maxBuffer: 1e9 }).stdout;
}
