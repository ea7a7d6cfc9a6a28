// The built page in Chromium: its download, its start, a solve, and its frame rate and memory while it plays.
// Usage, on Linux, after `scripts/package web`: node web/benchmark.js [MINUTES]

import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { launch } from "./tests/support/browser.js";
import { serve } from "./tests/support/site.js";
import { Visitor } from "./tests/support/visitor.js";

const minutes = Number(process.argv[2] ?? 5);
const [site, browser] = await Promise.all([serve(), launch()]);
const system = await browser.newBrowserCDPSession();
const visitor = new Visitor(await browser.newPage({ viewport: { width: 1280, height: 800 } }));
const { page } = visitor;

/** The memory in use by Chromium's processes of one type, with shared pages divided among their users. */
async function megabytes(/** @type {string} */ type) {
  const { processInfo } = await system.send("SystemInfo.getProcessInfo");
  let total = 0;
  for (const { id } of processInfo.filter((process) => process.type === type)) {
    total += Number((await readFile(`/proc/${id}/smaps_rollup`, "utf8")).match(/Pss: +(\d+)/)?.[1]) / 1024;
  }
  return Math.round(total);
}

function framesDrawn() {
  return page.evaluate(async () => {
    const script = /** @type {HTMLScriptElement} */ (document.querySelector("script"));
    return (await import(new URL("main.js", script.src).href)).frames.count;
  });
}

await visitor.go(site.address);
const start = await page.evaluate(() => ({
  seconds: performance.measure("start", "downloaded", "drawn").duration / 1000,
  bytes: performance
    .getEntriesByType("resource")
    .reduce((sum, entry) => sum + /** @type {PerformanceResourceTiming} */ (entry).encodedBodySize, 0),
}));
console.log(`${(start.bytes / 1e6).toFixed(1)} MB to download, and the spiral ${start.seconds.toFixed(1)} s later`);

await visitor.sees("solver", /^Final/);
const began = performance.now();
await visitor.enter("Curvature", "1.9");
await visitor.sees("solver", /^(?!Final)/);
let most = 0;
while (!(await page.locator("#solver").textContent())?.startsWith("Final")) {
  most = Math.max(most, await megabytes("renderer"));
  await sleep(200);
}
const solved = ((performance.now() - began) / 1000).toFixed(1);
console.log(`Paused, the draft and the standard matrix for a new curvature: ${solved} s, and at most ${most} MB`);

await visitor.reload();
await visitor.click("Play");
for (let minute = 1; minute <= minutes; minute += 1) {
  const before = await framesDrawn();
  await sleep(60_000);
  const rate = ((await framesDrawn()) - before) / 60;
  const memory = `${await megabytes("renderer")} MB in the page, ${await megabytes("GPU")} MB in the graphics process`;
  console.log(`Minute ${minute}: ${rate.toFixed(1)} frames/s, ${memory}`);
}
await browser.close();
site.close();
