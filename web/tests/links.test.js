import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { closeBrowserAfterwards, inBrowser } from "./support/browser.js";
import { ROOT, serve } from "./support/site.js";

closeBrowserAfterwards();

/** @param {string} scene */
const linkTo = (scene) => `#scene1.${deflateSync(scene).toString("base64url")}.end`;

inBrowser("a copied link opens the same scene, and a reload keeps what was done since", async ({ site, visit }) => {
  const lecturer = await visit("?lesson=helix");
  assert.equal(await lecturer.copyLink("Copy link"), `${site.address}?lesson=helix`);
  await lecturer.click("Dismiss");
  await lecturer.enter("Pitch", "33");
  await lecturer.sees("notice", /^$/);
  const link = await lecturer.copyLink("Copy link");
  assert.equal(lecturer.page.url(), link);
  const scene = await lecturer.scene();
  await lecturer.enter("Pitch", "44");
  await lecturer.sees("description", /pitch 44°/);
  await lecturer.page.close();

  const student = await visit(link);
  assert.equal(await student.scene(), scene);
  await student.enter("Roll", "55");
  await student.sees("description", /pitch 33° and roll 55°/);
  assert.equal(student.page.url(), site.address);
  await student.reload();
  await student.sees("description", /pitch 33° and roll 55°/);
});

inBrowser("an unsaved lecture survives a reload, goes into a link, and outlives another link", async ({ visit }) => {
  const visitor = await visit("?lesson=helix");
  await visitor.click("My lecture", "Add this scene");
  await visitor.enter("Pitch", "33");
  await visitor.click("Add this scene");
  await visitor.find("Slide 2", "Button");
  await visitor.reload();
  await visitor.find("Slide 2", "Button");
  const link = await visitor.copyLink("Copy link", "To my lecture");
  await visitor.click("Add this scene");
  await visitor.find("Slide 3", "Button");

  await visitor.go(link);
  await visitor.sees("notice", /kept as unsaved-lecture-1\.ron/);
  assert(!(await visitor.controls()).some((control) => control.name === "Slide 3"));
  await visitor.click("File", /^Open a scene/, "unsaved-lecture-1.ron", "Open");
  await visitor.find("Slide 3", "Button");
});

inBrowser("the first format's links still open", async ({ visit }) => {
  const [scene, lecture] = (await readFile(join(ROOT, "tests/data/links-v1.txt"), "utf8")).split("\n");
  const visitor = await visit(`#${scene}`);
  await visitor.find("linked-scene.ron");
  await visitor.go(new URL(`#${lecture}`, visitor.page.url()).href);
  await visitor.find("Slide 2", "Button");
});

inBrowser("a bad address says what is wrong with it", async ({ site, visit }) => {
  const whole = linkTo("(disks: [(pitch: 20)])");
  const visitor = await visit();
  for (const [address, message] of /** @type {const} */ ([
    [whole.slice(0, -9), /cut off/],
    [whole.replace(".e", ".AAe"), /damaged/],
    [`#scene1.${"A".repeat(500_000)}.end`, /over the limit/],
    [linkTo("(disks: [(pich: 20)])"), /did you mean `pitch`/],
    ["?lesson=helics", /nearest is `helix`/],
    ["?lecture=week9.ron", /week9\.ron could not be fetched.*404/],
  ])) {
    await visitor.go(site.address + address);
    await visitor.sees("notice", message);
  }
});

inBrowser("a link's text stays text, and fetches nothing from another site", async ({ site, visit }) => {
  const other = await serve();
  try {
    const markup = `<img src='${other.address}icon.svg'>`;
    const visitor = await visit(linkTo(`(title: "${markup}", caption: "${markup}")`));
    await visitor.sees("title", /^<img src=/);
    assert.equal(await visitor.page.locator("main img").count(), 0);

    site.extras.set("moved.ron", (response) => response.writeHead(302, { Location: `${other.address}a.ron` }).end());
    for (const [address, message] of /** @type {const} */ ([
      [`?lecture=${other.address}a.ron`, /same site/],
      [`?lecture=${other.address.replace("http:", "")}a.ron`, /same site/],
      ["?lecture=moved.ron", /moved\.ron could not be fetched/],
      [linkTo(`(measured: (file: "${other.address}runs.csv"))`), /does not hold/],
    ])) {
      await visitor.go(site.address + address);
      await visitor.sees("notice", message);
    }
    assert.deepEqual(other.requests, []);
  } finally {
    other.close();
  }
});

inBrowser("a lecture's file opens from the same site", async ({ site, visit }) => {
  const lecture = await readFile(join(ROOT, "tests/data/lecture-v1.ron"));
  site.extras.set("week3.ron", (response) => response.end(lecture));
  const visitor = await visit("?lecture=week3.ron");
  await visitor.find("Slide 2", "Button");
  assert.equal((await visitor.download("Save lecture…", "Save")).name, "week3.ron");
});
