// Keeps the files between visits, in IndexedDB. Without it everything works, and is forgotten with the page.

import { files } from "./files.js";

const DATABASE = "diskfall";
const TABLE = "files";
/** Some browsers neither open a store nor refuse to. */
const PATIENCE_MS = 3000;
/** Beyond these, the oldest files go. Those in `state/` never do. */
const LIMITS = [
  { folder: "cache/", count: 500, bytes: 5e6 },
  { folder: "user/", count: 30, bytes: 100e6 },
];
const LARGEST_FILE = 50e6;

/** @typedef {{ key: string, bytes: import("./files.js").Bytes, written: number }} Stored */

/** @type {IDBDatabase | undefined} */
let database;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
    setTimeout(() => reject(new Error("the store did not answer")), PATIENCE_MS);
  });
}

/** Fills `files` with what was stored. */
export async function restore() {
  try {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE, { keyPath: "key" });
    const opened = await answerTo(opening);
    /** @type {Stored[]} */
    const stored = await answerTo(opened.transaction(TABLE).objectStore(TABLE).getAll());
    for (const { key, bytes } of stored.sort((a, b) => a.written - b.written)) files.set(key, bytes);
    // Only now, so that nothing is ever written over work that could not be read.
    database = opened;
    await dropOldest();
  } catch {
    // Each later change reports that it was not stored.
  }
}

async function dropOldest() {
  for (const limit of LIMITS) {
    const newestFirst = [...files].filter(([key]) => key.startsWith(limit.folder)).reverse();
    let total = 0;
    for (const [place, [key, bytes]] of newestFirst.entries()) {
      total += bytes.length;
      if (place < limit.count && total <= limit.bytes) continue;
      files.delete(key);
      await store(key, undefined);
    }
  }
}

/**
 * Stores a file, or without bytes removes it. Fails if the store is full or forbidden.
 * @param {string} key
 * @param {import("./files.js").Bytes | undefined} bytes
 * @returns {Promise<void>}
 */
export function store(key, bytes) {
  return new Promise((resolve, reject) => {
    if (!database) throw new Error("there is no store");
    const transaction = database.transaction(TABLE, "readwrite");
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
    const table = transaction.objectStore(TABLE);
    if (bytes && bytes.length <= LARGEST_FILE) {
      table.put({ key, bytes, written: Date.now() });
    } else {
      table.delete(key);
    }
    // The page may be closing.
    transaction.commit();
  });
}
