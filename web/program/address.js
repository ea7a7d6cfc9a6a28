// The page's address: following it, and putting a link into it.

import { fetchInPieces } from "./download.js";
import { element } from "./elements.js";
import { causeOf } from "./reports.js";

/** @typedef {import("./frames.js").Frames} Frames */

const LARGEST_LECTURE_MB = 50;

export function siteAddress() {
  return location.origin + location.pathname;
}

/** @param {Frames} frames */
export async function followAddress(frames) {
  const query = new URLSearchParams(location.search);
  const [packed, lesson, lecture] = [location.hash.slice(1), query.get("lesson"), query.get("lecture")];
  if (packed) {
    frames.use((viewer) => viewer.followLink(packed));
  } else if (lesson) {
    frames.use((viewer) => viewer.followLesson(lesson));
  } else if (lecture && /[./]/.test(lecture)) {
    await followFile(frames, lecture);
  } else if (lecture) {
    frames.use((viewer) => viewer.followLecture(lecture));
  }
}

/**
 * @param {Frames} frames
 * @param {string} path
 */
async function followFile(frames, path) {
  /** @param {number} bytes */
  const checkSize = (bytes) => {
    if (bytes > LARGEST_LECTURE_MB * 1e6) throw new Error(`it is over the limit of ${LARGEST_LECTURE_MB} MB`);
  };
  try {
    const address = new URL(path, location.href);
    if (address.origin !== location.origin) throw new Error("only a file from this same site can be opened");
    if (!/\.ron$/i.test(address.pathname)) throw new Error("its name does not end in .ron");
    const name = decodeURIComponent(address.pathname.slice(address.pathname.lastIndexOf("/") + 1));
    // A lecturer may have corrected it since the last visit.
    const file = await fetchInPieces(address, checkSize, "no-cache");
    const contents = new Uint8Array(await file.arrayBuffer());
    frames.use((viewer) => viewer.followFile(name, contents));
  } catch (thrown) {
    const trouble = `the lecture ${path.slice(0, 100)} could not be fetched: ${causeOf(thrown)}`;
    frames.use((viewer) => viewer.complain(`${trouble}. Check the address; what you see is not what was linked`));
  }
}

/** @param {string} address */
function showAddress(address) {
  try {
    history.replaceState(null, "", address);
  } catch {
    // Safari limits how often this may be done. The link is copied all the same.
  }
}

/** Once the scene has changed, a reload should bring back that and not the link. */
export function clearAddress() {
  showAddress(siteAddress());
}

/**
 * Returns whether the browser allowed it.
 * @param {string} text
 */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // The older way also works in another site's frame, and without https.
    /** @param {ClipboardEvent} event */
    const supply = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return isCopied;
  }
}

/**
 * @param {Frames} frames
 * @param {{ address: string, news: string }} link
 */
export async function copyLink(frames, { address, news }) {
  showAddress(address);
  if (await copyText(address)) return frames.use((viewer) => viewer.tell(news));
  const field = element("link", HTMLTextAreaElement);
  field.value = address;
  element("by-hand", HTMLDialogElement).showModal();
  field.select();
}
