import assert from "node:assert/strict";
import { closeBrowserAfterwards, inBrowser } from "./support/browser.js";
import { serve } from "./support/site.js";
import { decibels, pixelsOf } from "./support/video.js";
import { Visitor, eventually } from "./support/visitor.js";

closeBrowserAfterwards();

const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };

inBrowser(
  "on an upright phone the picture is above the plane and the sliders, and fingers work them",
  async ({ context, visit }) => {
    const visitor = await visit("?lesson=spiral");
    const { page } = visitor;
    const device = await context.newCDPSession(page);
    /** @param {[number, number][][]} steps Where the fingers are, in turn. */
    const stroke = async (...steps) => {
      for (const [place, fingers] of steps.entries()) {
        const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
        await device.send("Input.dispatchTouchEvent", { type: place ? "touchMove" : "touchStart", touchPoints });
        await visitor.controls();
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const tap = async (/** @type {string} */ name) => page.touchscreen.tap(...(await visitor.find(name)).at());

    const [stage, plane] = [await visitor.find("3D view"), await visitor.find("Phase plane area")];
    const slider = await visitor.find("Pitch", "Slider");
    assert(stage.bottom <= plane.top && plane.bottom <= slider.top);
    for (const { name, sides } of await visitor.controls()) assert(sides[0] >= 0 && sides[2] <= 390, name);

    await stroke([slider.at(0.4)], [slider.at(0.5)], [slider.at(0.7)]);
    await visitor.sees("description", /pitch 1[23]\d/);
    const spread = [0.1, 0.15, 0.2].map((half) => [stage.at(0.5 - half, 0.9), stage.at(0.5 + half, 0.9)]);
    await stroke(...spread);

    await tap("Roll value");
    assert.equal(await page.evaluate(() => document.activeElement?.id), "typing");
    // As Android's keyboard does it: a word is composed, changed and then committed, with no keys.
    await device.send("Input.imeSetComposition", { text: "19", selectionStart: 2, selectionEnd: 2 });
    await device.send("Input.insertText", { text: "12" });
    await page.keyboard.press("Enter");
    await visitor.sees("description", /roll 12°/);
    const zoom = Number((await visitor.scene()).match(/zoom: ([\d.]+)/)?.[1]);
    assert(Math.abs(zoom - 2) < 0.1, `${zoom}`);

    await visitor.go(new URL("?lecture=why", page.url()).href);
    await tap("Present");
    await page.getByRole("button", { name: "Next slide" }).tap();
    await visitor.sees("title", /Why syrup/);
    await page.getByRole("button", { name: "Stop presenting" }).tap();
    await visitor.find("Lessons");
  },
  PHONE,
);

inBrowser("it works in another site's frame", async ({ site, context }) => {
  const course = await serve();
  try {
    const html = `<h1>Week 3</h1><iframe src="${site.address}?lesson=flat" width="900" height="520"></iframe>`;
    course.extras.set("week.html", (response) => response.writeHead(200, { "Content-Type": "text/html" }).end(html));
    const visitor = new Visitor(await context.newPage());
    await visitor.page.goto(`${course.address}week.html`);
    visitor.frame = visitor.page.frames()[1];
    await visitor.arrive();
    await visitor.enter("Pitch", "33");
    await visitor.sees("description", /pitch 33°/);
    await visitor.sees("solver", /^(Draft|Final)/);
    assert((await visitor.copyLink("Copy link")).startsWith(`${site.address}#scene1.`));
  } finally {
    course.close();
  }
});

inBrowser("the picture returns after the browser has taken its graphics away", async ({ visit }) => {
  const visitor = await visit();
  await visitor.drop({ "quick.ron": "(solver: (method: boundary_integral))" });
  await visitor.sees("solver", /^Final matrix \(boundary/);
  await visitor.pause();
  await visitor.page.mouse.move(0, 0);
  await visitor.controls();
  const before = await pixelsOf(visitor.page);
  const switcher = await visitor.page.evaluateHandle(() =>
    document.querySelector("canvas")?.getContext("webgl2")?.getExtension("WEBGL_lose_context"),
  );
  await switcher.evaluate((switcher) => switcher?.loseContext());
  await visitor.sees("message", /taken away its graphics/);
  await switcher.evaluate((switcher) => switcher?.restoreContext());
  await eventually(
    async () => decibels(before, await pixelsOf(visitor.page)) > 35,
    () => "The picture did not return.",
  );
});

inBrowser("without WebGL 2, or if a download fails, the page says so", async ({ site, context }) => {
  const visitor = new Visitor(await context.newPage());
  /** @type {[string, import("./support/site.js").Answer, RegExp][]} */
  const faults = [
    [".wasm.gz", (response) => response.writeHead(503).end(), /could not be downloaded.*503/],
    [".wasm.gz", (response) => response.end("<html>Sign in to the network</html>"), /arrived damaged/],
    [".wasm.gz", (response) => response.write("x", () => response.destroy()), /connection failed/],
    ["/frames.js", (response) => response.writeHead(404).end(), /Part of diskfall could not be downloaded/],
  ];
  for (const [ending, answer, message] of faults) {
    site.extras.set(ending, answer);
    await visitor.page.goto(site.address);
    await visitor.sees("message", message);
  }
  site.extras.clear();
  await context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await visitor.page.goto(site.address);
  await visitor.sees("message", /needs WebGL 2.*desktop program/);
});
