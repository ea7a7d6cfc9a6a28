// A plain static host on this computer, with no special headers.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const FOLDER = "/course/week-3/";
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** @typedef {(response: import("node:http").ServerResponse) => unknown} Answer */

/** Serves `dist/web` from a sub-folder. */
export async function serve() {
  /**
   * Answers in place of files, by how their paths end.
   * @type {Map<string, Answer>}
   */
  const extras = new Map();
  /** @type {string[]} */
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    requests.push(path);
    const extra = [...extras].find(([ending]) => path.endsWith(ending));
    if (extra) return extra[1](response);
    const name = path.startsWith(FOLDER) ? path.slice(FOLDER.length) || "index.html" : "missing";
    try {
      const contents = await readFile(join(ROOT, "dist/web", name));
      response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(contents);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${port}${FOLDER}`, extras, requests, close };
}
