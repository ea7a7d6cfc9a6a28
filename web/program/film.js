// An export, in a worker. The program draws the frames and lays out the file, and the browser compresses an MP4's.

import { drawOn } from "./canvas.js";
import { Filming, planFilm } from "./diskfall.js";
import { tellPage } from "./reports.js";

/** @typedef {VideoEncoderConfig & { framerate: number }} Settings */

/** More frames than this never wait for the encoder, so memory stays level. */
const MOST_WAITING = 3;
const SECONDS_BETWEEN_KEYFRAMES = 2;
/** @type {VideoColorSpaceInit} */
const COLOURS = { primaries: "bt709", transfer: "iec61966-2-1", matrix: "bt709", fullRange: false };

/**
 * Has the page download the film, and returns the remarks on it.
 * @param {Uint8Array} order
 */
export async function film(order) {
  /** @type {{ name: string, encoder: Settings | null }} */
  const plan = JSON.parse(planFilm(order));
  const settings = plan.encoder && (await supported(plan.encoder));
  const graphics = "OffscreenCanvas" in self ? drawOn(new OffscreenCanvas(1, 1)) : null;
  if (!graphics) throw new Error("this browser cannot draw in the background; update it, or use the desktop program");

  const filming = new Filming(order);
  const parts = settings ? await encodeMp4(filming, settings) : [filming.encodePictures()];
  // Its pictures would be black from then on.
  if (graphics.isContextLost()) throw new Error("the browser took its graphics away; try again, or a smaller size");
  tellPage({ download: [plan.name, new Blob(parts)] });
  return filming.remarks();
}

/**
 * @param {Settings} wanted
 * @returns {Promise<Settings>}
 */
async function supported(wanted) {
  const remedy = "export a GIF, or use the desktop program";
  if (!isSecureContext) throw new Error(`browsers offer their video encoder only to https addresses; ${remedy}`);
  if (!("VideoEncoder" in self)) throw new Error(`this browser has no video encoder; ${remedy}`);
  /** @type {Settings} */
  const settings = { ...wanted, avc: { format: "annexb" } };
  if ((await VideoEncoder.isConfigSupported(settings)).supported) return settings;
  throw new Error(`this browser cannot encode H.264 at ${wanted.width}x${wanted.height}; try another size, ${remedy}`);
}

/**
 * @param {Filming} filming
 * @param {Settings} settings
 * @returns {Promise<BlobPart[]>}
 */
async function encodeMp4(filming, settings) {
  /** @type {EncodedVideoChunk[]} */
  const chunks = [];
  /** @type {Error | undefined} */
  let fault;
  const encoder = new VideoEncoder({ output: (chunk) => chunks.push(chunk), error: (error) => (fault = error) });
  encoder.configure(settings);

  const betweenKeyframes = Math.ceil(SECONDS_BETWEEN_KEYFRAMES * settings.framerate);
  let count = 0;
  for (let planes = filming.nextPlanes(); planes && !fault; planes = filming.nextPlanes()) {
    const frame = frameOf(planes, count, settings);
    encoder.encode(frame, { keyFrame: count % betweenKeyframes === 0 });
    frame.close();
    count += 1;
    do {
      await new Promise((resolve) => setTimeout(resolve));
    } while (encoder.encodeQueueSize > MOST_WAITING && !fault);
  }
  if (!fault) await encoder.flush().catch((error) => (fault ??= error));

  const isInOrder = chunks.every((chunk, place) => place === 0 || chunk.timestamp > chunks[place - 1].timestamp);
  if (fault || chunks.length !== count || !isInOrder) {
    const cause = fault?.message ?? "it dropped or reordered frames";
    throw new Error(`the browser's encoder failed (${cause}); try another size, or use the desktop program`);
  }
  const frames = chunks.map((chunk) => filming.addEncoded(bytesOf(chunk)));
  return [filming.head(), ...frames];
}

/**
 * @param {Uint8Array} planes
 * @param {number} number
 * @param {Settings} settings
 */
function frameOf(planes, number, { width, height, framerate }) {
  const microseconds = 1e6 / framerate;
  return new VideoFrame(planes, {
    format: "I420",
    codedWidth: width,
    codedHeight: height,
    colorSpace: COLOURS,
    timestamp: Math.round(number * microseconds),
    duration: Math.round(microseconds),
  });
}

/** @param {EncodedVideoChunk} chunk */
function bytesOf(chunk) {
  const bytes = new Uint8Array(chunk.byteLength);
  chunk.copyTo(bytes);
  return bytes;
}
