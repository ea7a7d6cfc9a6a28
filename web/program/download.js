// Fetching the program, and finding out first whether this browser can run it.

/** A module with one vector instruction: `(func (result v128) i32.const 0 i8x16.splat)`. */
const USES_VECTORS = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0],
  ...[1, 5, 1, 96, 0, 1, 123],
  ...[3, 2, 1, 0],
  ...[10, 8, 1, 6, 0, 65, 0, 253, 15, 11],
);
const GZIP_SIGNATURE = [0x1f, 0x8b];
/** A download that has brought nothing for so long is given up. */
const PATIENCE_MS = 60_000;

export function canRunProgram() {
  return "WebAssembly" in self && "DecompressionStream" in self && WebAssembly.validate(USES_VECTORS);
}

/**
 * The file is compressed beforehand, since a plain host may not compress it.
 * @param {(bytes: number) => void} onProgress
 * @returns {Promise<WebAssembly.Module>}
 */
export async function fetchProgram(onProgress) {
  const file = await fetchInPieces(new URL("diskfall.wasm.gz", import.meta.url), onProgress);
  const start = new Uint8Array(await file.slice(0, GZIP_SIGNATURE.length).arrayBuffer());
  // Some hosts have the browser unpack it.
  const isPacked = GZIP_SIGNATURE.every((byte, place) => start[place] === byte);
  try {
    const stream = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
    return await WebAssembly.compile(await new Response(stream).arrayBuffer());
  } catch (cause) {
    throw new Error("the file arrived damaged, or this browser cannot run it", { cause });
  }
}

/**
 * From this site only, even by way of a redirection.
 * @param {URL} address
 * @param {(bytes: number) => void} onProgress It may throw, to stop the download.
 * @param {RequestCache} cache
 * @returns {Promise<Blob>}
 */
export async function fetchInPieces(address, onProgress, cache = "default") {
  const stopper = new AbortController();
  const giveUp = () => stopper.abort(new Error("the site stopped answering"));
  let timer = setTimeout(giveUp, PATIENCE_MS);
  try {
    const response = await fetch(address, { mode: "same-origin", cache, signal: stopper.signal });
    if (!response.ok || !response.body) throw new Error(`the site answered with status ${response.status}`);
    const reader = response.body.getReader();
    const pieces = [];
    let bytes = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      clearTimeout(timer);
      timer = setTimeout(giveUp, PATIENCE_MS);
      pieces.push(piece.value);
      bytes += piece.value.length;
      onProgress(bytes);
    }
    return new Blob(pieces);
  } catch (cause) {
    stopper.abort();
    throw cause instanceof TypeError ? new Error("the connection failed", { cause }) : cause;
  } finally {
    clearTimeout(timer);
  }
}
