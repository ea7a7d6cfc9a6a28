import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { closeBrowserAfterwards, inBrowser } from "./support/browser.js";
import { ROOT } from "./support/site.js";

closeBrowserAfterwards();

const QUICK = "solver: (method: boundary_integral, quality: draft)";

/** A ball with more triangles than a scene keeps, so that it must be simplified. */
function ball() {
  const [rings, sectors] = [110, 110];
  const lines = [];
  for (let ring = 0; ring <= rings; ring += 1) {
    const [height, radius] = [Math.cos, Math.sin].map((part) => 10 * part((Math.PI * ring) / rings));
    for (let sector = 0; sector < sectors; sector += 1) {
      const turn = (2 * Math.PI * sector) / sectors;
      lines.push(`v ${[radius * Math.cos(turn), radius * Math.sin(turn), height].map((x) => x.toFixed(5)).join(" ")}`);
      const [own, next] = [sector, (sector + 1) % sectors].map((place) => ring * sectors + place + 1);
      if (ring > 0) lines.push(`f ${own - sectors} ${own} ${next} ${next - sectors}`);
    }
  }
  const isFace = (/** @type {string} */ line) => Number(line.startsWith("f"));
  return lines.sort((a, b) => isFace(a) - isFace(b)).join("\n");
}

inBrowser("a mesh that is dropped is simplified and solved, and obeys Stokes's law", async ({ visit }) => {
  const visitor = await visit();
  await visitor.drop({ "empty.stl": "" });
  await visitor.sees("notice", /empty\.stl: the file is empty/);
  await visitor.drop({ "ball.obj": ball() });
  await visitor.sees("description", /is ball\.obj/);
  await visitor.pause();
  await visitor.sees("solver", /^Final matrix \(boundary-elements/);
  const { matrix } = JSON.parse(await (await visitor.download("File", "Save the matrix as JSON…", "Save")).text());
  assert(Math.abs(matrix[2][2] / (6 * Math.PI) - 1) < 0.005, `${matrix[2][2]}`);
});

inBrowser("a chosen workbook is fitted, returns after a reload, and goes into the saved scene", async ({ visit }) => {
  const visitor = await visit();
  await visitor.drop({ "quick.ron": `(${QUICK})` });
  await visitor.sees("solver", /boundary-integral, draft/);
  const chooser = visitor.page.waitForEvent("filechooser");
  await visitor.click("File", "Open measurements…", "Choose a file…");
  await (await chooser).setFiles(join(ROOT, "tests/data/runs.xlsx"));
  await visitor.click("Use these runs");
  await visitor.find(/misfit/);
  await visitor.reload();
  assert.match(await visitor.scene(), /runs\.xlsx[^]*pitch \(deg\),roll \(deg\)/);
});

inBrowser("a scene finds its table among the files that are dropped with it", async ({ visit }) => {
  const visitor = await visit();
  const scene = `(title: "Runs", measured: (file: "data/runs.csv"), ${QUICK})`;
  await visitor.drop({ "lab.ron": scene });
  await visitor.sees("notice", /runs\.csv.*drop it on the page/);
  await visitor.drop({ "runs.csv": await readFile(join(ROOT, "assets/synthetic-runs.csv")), "lab.ron": scene });
  await visitor.sees("title", /^Runs$/);
  await visitor.sees("solver", /^Final/);
  const table = await visitor.download("File", "Save the trajectory as CSV…", "Save");
  const plot = await visitor.download("File", "Save a plot as SVG…", "Save");
  assert.deepEqual([table.name, plot.name], ["lab.csv", "lab.svg"]);
  assert((await table.text()).split("\n").length > 100);
  assert.match(await plot.text(), /^<svg[^]*runs\.csv/);
});

/** @type {Record<string, () => void>} */
const BAD_STORES = {
  forbidden: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Forbidden", "SecurityError");
    };
  },
  full: () => {
    IDBObjectStore.prototype.put = function (value) {
      const request = this.add({ ...value, key: crypto.randomUUID() });
      this.transaction.abort();
      return request;
    };
  },
};

for (const [fault, cause] of Object.entries(BAD_STORES)) {
  inBrowser(`a ${fault} store costs only a warning about the lecture`, async ({ context, visit }) => {
    await context.addInitScript(cause);
    const visitor = await visit();
    await visitor.drop({ "quick.ron": `(${QUICK})` });
    await visitor.sees("solver", /^Final matrix \(boundary-integral, draft/);
    await visitor.sees("notice", /^$/);
    await visitor.click("My lecture", "Add this scene");
    await visitor.sees("notice", /will not survive a reload unless you save it/);
    assert.match(await (await visitor.download("Save lecture…", "Save")).text(), /slides: \[/);
  });
}
