// Chromium, and a fresh profile and site for each test.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "./site.js";
import { Visitor } from "./visitor.js";

/** @typedef {Awaited<ReturnType<typeof serve>>} Site */
/** @typedef {{ site: Site, context: import("playwright-core").BrowserContext, visit: (address?: string) => Promise<Visitor> }} Setting */

const FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"];

export function launch() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert(executablePath, "Chromium was not found; install it, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** @type {ReturnType<typeof launch> | undefined} */
let browser;

/** Call this once in each file of tests. */
export function closeBrowserAfterwards() {
  after(async () => (await browser)?.close());
}

/**
 * A test that also fails on any error in a page's scripts, and on any request beyond this computer's sites.
 * @param {string} name
 * @param {(setting: Setting) => Promise<void>} body
 * @param {import("playwright-core").BrowserContextOptions} options
 */
export function inBrowser(name, body, options = {}) {
  test(name, async () => {
    const site = await serve();
    const context = await (
      await (browser ??= launch())
    ).newContext({ viewport: { width: 1000, height: 640 }, ...options });
    context.setDefaultTimeout(Visitor.PATIENCE_MS);
    /** @type {string[]} */
    const faults = [];
    context.on("weberror", (fault) => faults.push(fault.error().message));
    context.on("request", (request) => {
      if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) faults.push(`It asked for ${request.url()}`);
    });
    const visit = async (address = "") => {
      const visitor = new Visitor(await context.newPage());
      await visitor.go(new URL(address, site.address).href);
      return visitor;
    };
    try {
      await body({ site, context, visit });
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      site.close();
    }
  });
}
