// The files that the program can read, by keys such as `cache/NAME`, `state/NAME` and `user/NAME`.
// `src/files/web.rs` is the other side. The page and each worker have their own.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/**
 * The oldest first.
 * @type {Map<string, Bytes>}
 */
export const files = new Map();

export const listeners = {
  /** @type {(key: string, bytes: Bytes | undefined) => void} */
  onChange: () => {},
  /** @type {(chosen: File[]) => void} */
  onChoice: () => {},
};

/** @param {string} key */
export function fileSize(key) {
  return files.get(key)?.length;
}

/** @param {string} key */
export function readFile(key) {
  return files.get(key);
}

export function fileKeys() {
  return [...files.keys()];
}

/**
 * @param {string} key
 * @param {Bytes} bytes
 */
export function writeFile(key, bytes) {
  files.delete(key);
  files.set(key, bytes);
  listeners.onChange(key, bytes);
}

/** @param {string} key */
export function removeFile(key) {
  files.delete(key);
  listeners.onChange(key, undefined);
}

/**
 * @param {string} name
 * @param {Bytes | Blob} contents
 */
export function download(name, contents) {
  const TIME_TO_START_MS = 60_000;
  // With any other type, a browser may add an ending to the name, or show the file in the page's place.
  const address = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), TIME_TO_START_MS);
}

/** @param {string} accepted Endings, with commas between them. */
export function chooseFiles(accepted) {
  // iOS greys out the files whose endings it does not know, so a touch screen is offered them all.
  const accept = navigator.maxTouchPoints > 0 ? "" : accepted;
  const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple: true, hidden: true });
  input.addEventListener("change", () => listeners.onChoice([...(input.files ?? [])]));
  document.querySelector("input[type=file]")?.remove();
  document.body.appendChild(input).click();
}
