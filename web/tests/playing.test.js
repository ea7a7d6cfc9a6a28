import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { closeBrowserAfterwards, inBrowser } from "./support/browser.js";
import { ROOT } from "./support/site.js";
import { decibels, pixelsOf, warmShare } from "./support/video.js";
import { eventually } from "./support/visitor.js";

closeBrowserAfterwards();

/** It comes after the last lesson. */
const FILM_TITLE = "A spiral from no twist: a short film";

inBrowser("the spiral is drawn, and follows a slider while that is still held", async ({ visit }) => {
  const visitor = await visit();
  const { mouse } = visitor.page;
  await visitor.sees("description", /right-handed/);
  assert.match(await visitor.page.title(), /sinks in a spiral – diskfall$/);
  const before = await pixelsOf(visitor.page);
  assert(warmShare(before) > 0.005);

  const slider = await visitor.find("Pitch", "Slider");
  await mouse.move(...slider.at(0.42));
  await mouse.down();
  await mouse.move(...slider.at(0.65), { steps: 4 });
  await visitor.sees("description", /pitch 1[12]\d.*left-handed/);
  assert(decibels(before, await pixelsOf(visitor.page)) < 30);
  await mouse.up();

  await mouse.click(...(await visitor.find("Phase plane area")).at(0.25, 0.75));
  await visitor.sees("description", /pitch 4\d(\.5)?° and roll 4\d(\.5)?°/);
  await visitor.enter("Roll", "0.4pi");
  await visitor.sees("description", /roll 72°/);
});

inBrowser("lessons open by address, by button and in Present", async ({ visit }) => {
  const visitor = await visit("?lecture=why");
  await visitor.sees("title", /sinks in a spiral/);
  await visitor.click("Next");
  await visitor.sees("title", /Why syrup/);
  await visitor.click("Present");
  await visitor.page.keyboard.press("ArrowRight");
  await visitor.sees("title", /What do you expect/);
  assert.doesNotMatch((await visitor.sees("description", /.+/))[0], /drifter/);
  await visitor.page.keyboard.press("ArrowRight");
  await visitor.sees("title", /flat disk glides/);
  assert(!(await visitor.controls()).some((control) => control.name === "Lessons"));
  await visitor.page.keyboard.press("Escape");
  await visitor.find("Lessons");
});

inBrowser("every lesson is drawn without a complaint", async ({ visit }) => {
  const visitor = await visit("?lesson=welcome");
  let count = 0;
  for (let last = ""; ; count += 1) {
    const names = (await visitor.controls()).map((control) => control.name);
    const place = names.find((name) => /^\d+ of \d+$/.test(name)) ?? "";
    assert.notEqual(place, last);
    assert(!names.includes("Dismiss") && !names.includes("Try again"), `${names}`);
    assert(await visitor.page.locator("#cover").isHidden(), `${names}`);
    if (names.includes(FILM_TITLE)) break;
    last = place;
    if (names.includes("Reveal")) await visitor.click("Reveal");
    await visitor.page.keyboard.press("PageDown");
  }
  assert(count > 45);
});

inBrowser("the finite elements agree with the reference, and are cached across a reload", async ({ visit }) => {
  const table = (await readFile(join(ROOT, "tests/data/resistance.csv"), "utf8")).split("\n");
  const reference = (table.find((row) => row.startsWith("0.5,1,")) ?? "").split(",").slice(2).map(Number);
  const visitor = await visit("?lesson=spiral");
  for (const source of ["solved", "cache"]) {
    await visitor.sees("solver", /^Final matrix \(augmented, standard\)/);
    const saved = await visitor.download("File", "Save the matrix as JSON…", "Save");
    const { matrix, ...report } = JSON.parse(await saved.text());
    assert.deepEqual([saved.name, report.source], ["spiral.json", source]);
    for (const k of [0, 1, 2, 3, 4, 5]) assert(Math.abs(matrix[k][k] / reference[k] - 1) < 1e-3, `${matrix[k][k]}`);
    assert(Math.abs(matrix[3][1] / reference[6] - 1) < 0.01 && Math.abs(matrix[4][0] / reference[7] - 1) < 0.01);
    await visitor.reload();
  }
});

inBrowser("a solve that is no longer wanted is stopped, and no worker stays behind", async ({ visit }) => {
  const visitor = await visit("?lesson=spiral");
  await visitor.drop({ "fine.ron": "(disks: [(radius: 0.7)], solver: (quality: fine))" });
  await visitor.sees("description", /curvature 1.43/);
  await visitor.sees("solver", /^Draft/);
  const [solver] = visitor.page.workers();
  const stopped = solver.waitForEvent("close");
  await visitor.drop({ "quick.ron": "(disks: [(radius: 1)], solver: (method: boundary_integral))" });
  await stopped;
  await visitor.sees("solver", /^Final matrix \(boundary-integral/);
  await eventually(
    async () => visitor.page.workers().length === 0,
    () => "A worker is still there.",
  );
  await visitor.click("Solver");
  await visitor.drop({ "fine.ron": "(disks: [(radius: 0.7)], solver: (quality: fine))" });
  await visitor.sees("solver", /^Draft/);
});

inBrowser("the flow comes back from the worker, and is drawn", async ({ visit }) => {
  const visitor = await visit();
  const scene = "disks: [(radius: 0.5)], solver: (quality: draft), view: (phase_plane: false)";
  const pictures = [];
  for (const more of ["", "flow: (show: speed)"]) {
    await visitor.drop({ "flow.ron": `(title: "With ${more.length}", ${scene}, ${more})` });
    await visitor.sees("title", new RegExp(`With ${more.length}`));
    await visitor.pause();
    await visitor.page.keyboard.press("r");
    await eventually(
      async () => !(await visitor.controls()).some((control) => /Refining|Try again/.test(control.name)),
      () => "The work did not end well.",
    );
    pictures.push(await pixelsOf(visitor.page));
  }
  assert(decibels(pictures[0], pictures[1]) < 22);
});
